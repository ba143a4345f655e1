package dev.refrain;

import dev.refrain.internal.base.regex.SpanFinder;
import dev.refrain.internal.job.search.SelectedLines;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;

/**
 * The lines that a {@link LineSearcher} finds in one text, in order. The search goes on as {@link #next} is called. The
 * other methods tell of the line that it last moved to, and throw {@link IllegalStateException} if there is none. A
 * line never includes the byte that ends it. For one thread.
 */
public final class FoundLines implements Closeable {
    private static final int MAX_ARRAY = Integer.MAX_VALUE - 16;
    private static final int FIRST_BUFFER = 1 << 8;

    private final SelectedLines lines;
    private final LineSearcher searcher;
    private boolean atLine;
    private boolean closed;

    // The line in which matches are being found, and whether the finder stands at one.
    private byte[] buffer = new byte[FIRST_BUFFER];
    private boolean loaded;
    private boolean atMatch;

    FoundLines(SelectedLines lines, LineSearcher searcher) {
        this.lines = lines;
        this.searcher = searcher;
    }

    /**
     * Moves to the next line.
     *
     * @return whether there is one
     * @throws IOException if the text cannot be read, or the search passes the limit on memory. The lines before the
     *     fault have then been given, and the search is closed
     * @throws IllegalStateException if the search is closed
     */
    public boolean next() throws IOException {
        if (closed) {
            throw new IllegalStateException("the search is closed");
        }
        atLine = false;
        loaded = false;
        atMatch = false;
        try {
            atLine = lines.next();
        } catch (IOException e) {
            close();
            throw e;
        }
        return atLine;
    }

    /** {@return where the line starts in the text, from 0} */
    public long offset() {
        return line().offset();
    }

    /** {@return the line's length in bytes} */
    public long length() {
        return line().length();
    }

    /** {@return whether the line is only context, and not selected} */
    public boolean isContext() {
        return line().isContext();
    }

    /**
     * Finds the line's number.
     *
     * @return the number, from 1
     * @throws IOException if lines before it have to be counted, and a page cannot be loaded
     */
    public long number() throws IOException {
        return line().number();
    }

    /**
     * Reads the line.
     *
     * @return its bytes, in a new array
     * @throws IOException if a page cannot be loaded, or the line has 2 GiB or more than half of the memory
     */
    public byte[] bytes() throws IOException {
        byte[] bytes = allocate();
        lines.read(offset(), bytes, 0, bytes.length);
        return bytes;
    }

    /**
     * Writes the line, however long it is.
     *
     * @param out the stream, which is left open
     * @throws IOException if a page cannot be loaded or the stream fails
     */
    public void writeTo(OutputStream out) throws IOException {
        line().writeTo(out);
    }

    /**
     * Moves to the pattern's next match in the line, as {@code grep -o} finds them: the leftmost, and of those the
     * longest. Empty matches are passed over.
     *
     * @return whether there is one
     * @throws IOException as {@link #bytes} does
     */
    public boolean nextMatch() throws IOException {
        if (!loaded) {
            buffer = length() <= buffer.length ? buffer : allocate();
            lines.read(offset(), buffer, 0, (int) length());
            searcher.spans().reset(buffer, (int) length());
            loaded = true;
        }
        atMatch = searcher.spans().next();
        return atMatch;
    }

    /** {@return where the match starts in the line, from 0} */
    public int matchStart() {
        return match().start();
    }

    /** {@return where the match ends in the line} */
    public int matchEnd() {
        return match().end();
    }

    /**
     * Gives up the work that other threads were doing ahead. The archive or stream stays open.
     *
     * @throws IOException if a decoder cannot be closed
     */
    @Override
    public void close() throws IOException {
        closed = true;
        atLine = false;
        atMatch = false;
        lines.close();
    }

    private SelectedLines line() {
        if (!atLine) {
            throw new IllegalStateException("there is no current line");
        }
        return lines;
    }

    private SpanFinder match() {
        if (!atMatch) {
            throw new IllegalStateException("there is no current match");
        }
        return searcher.spans();
    }

    private byte[] allocate() throws IOException {
        long length = length();
        if (length > MAX_ARRAY) {
            throw new LimitExceededException(
                    "a line is held in memory only if it has under 2 GiB, and one has " + length + " bytes");
        }
        if (length > FIRST_BUFFER * FIRST_BUFFER) {
            searcher.budget().requireMemory(2 * length, "a line of " + length + " bytes");
        }
        return new byte[(int) length];
    }
}
