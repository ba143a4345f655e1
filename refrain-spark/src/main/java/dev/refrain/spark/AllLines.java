package dev.refrain.spark;

import dev.refrain.Options;
import dev.refrain.Text;
import java.io.IOException;
import java.util.Arrays;
import org.apache.spark.unsafe.types.UTF8String;

/** Every line, found by expanding the text through a window that grows to hold the longest. */
final class AllLines implements LineCursor {
    private static final int WINDOW_BYTES = 1 << 16;

    private final Text member;
    private final long end;
    private final boolean wholeText;
    private final byte[] separator;
    private final Options options;
    private byte[] window;
    private long windowOffset;
    private int filled;

    // In the window: the current line, and the first byte that has not been looked at.
    private int start;
    private int stop;
    private int position;

    AllLines(Lines lines, LineBreaks ends, Options options) throws IOException {
        this.member = lines.member();
        this.end = lines.to();
        this.wholeText = ends.wholeText();
        this.separator = ends.bytes();
        this.options = options;
        // Spark's text source keeps a byte-order mark in a whole text.
        this.windowOffset = wholeText ? lines.from() : lines.withoutMark().from();
        long length = end - windowOffset;
        if (wholeText) {
            Lines.requireRoom(length, options);
        }
        this.window = new byte[(int) (wholeText ? length : Math.min(WINDOW_BYTES, length))];
    }

    @Override
    public boolean next() throws IOException {
        start = position;
        if (wholeText) {
            refill();
            position = filled;
        } else if (separator.length == 0 ? passUsualEnd() : passSeparator()) {
            return true;
        }
        stop = position;
        return stop > start;
    }

    @Override
    public long offset() {
        return windowOffset + start;
    }

    @Override
    public UTF8String value() {
        return UTF8String.fromBytes(wholeText ? window : Arrays.copyOfRange(window, start, stop));
    }

    private boolean passUsualEnd() throws IOException {
        do {
            byte[] bytes = window;
            int at = position;
            while (at < filled && (bytes[at] > '\r' || (bytes[at] != '\n' && bytes[at] != '\r'))) {
                at++;
            }
            position = at;
        } while (position + 1 >= filled && refill()); // The byte after a CR must be in the window too.
        if (position == filled) {
            return false;
        }
        stop = position;
        boolean pair = window[position] == '\r' && position + 1 < filled && window[position + 1] == '\n';
        position += pair ? 2 : 1;
        return true;
    }

    private boolean passSeparator() throws IOException {
        do {
            while (position < filled) {
                position++;
                if (position - start >= separator.length && LineBreaks.endsAt(window, position, separator)) {
                    stop = position - separator.length;
                    return true;
                }
            }
        } while (refill());
        return false;
    }

    /** Moves the current line to the window's start and reads on; false at the end. */
    private boolean refill() throws IOException {
        long left = end - (windowOffset + filled);
        if (left == 0) {
            return false;
        }
        HadoopFiles.checkInterrupt();
        int kept = filled - start;
        byte[] target = window;
        if (kept == window.length) {
            int endBytes = Math.max(2, separator.length);
            Lines.requireRoom(kept - endBytes + 1L, options);
            target = new byte[(int) Math.min((long) Lines.MAX_LINE_BYTES + endBytes, kept + Math.min(kept, left))];
        }
        System.arraycopy(window, start, target, 0, kept);
        window = target;
        windowOffset += start;
        position -= start;
        start = 0;
        int count = (int) Math.min(window.length - kept, left);
        member.read(windowOffset + kept, window, kept, count);
        filled = kept + count;
        return true;
    }
}
