package dev.refrain;

import dev.refrain.internal.Budget;
import dev.refrain.internal.equality.lce.TextComparison;
import dev.refrain.internal.job.search.LineIndex;
import dev.refrain.internal.job.search.Planner;
import dev.refrain.internal.job.search.SelectedLines;
import dev.refrain.internal.job.search.StringPlanner;
import dev.refrain.internal.job.search.StringSearch;
import dev.refrain.internal.job.search.TextSearch;
import dev.refrain.internal.job.search.TextStream;
import dev.refrain.internal.model.grammar.Grammar;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.SeekableByteChannel;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A text of up to 2<sup>62</sup> bytes in compressed form, which is read, searched and edited as it is. Immutable and
 * thread-safe; usable for as long as the archives that it came from are open.
 *
 * <p>Offsets count bytes from 0, and a range excludes its end. Lines count from 1 and end with a newline (byte 10) or
 * with the text. An offset or range outside the text throws {@link IndexOutOfBoundsException}.
 *
 * <p>A read or an edit takes time logarithmic in the length, once the pages that it touches are loaded. An edit shares
 * the rest with its original (Rytter, "Application of Lempel-Ziv factorization to the approximation of grammar-based
 * compression"). A search takes time that follows the compressed size, plus what it reports; interrupting its thread
 * cancels it.
 */
public final class Text {
    /** A text this short is searched as a copy, which spares scanning the whole of the pages that it lies in. */
    private static final int SHORT_TEXT = 1 << 16;

    /** Takes the occurrences of a string, in ascending order. */
    @FunctionalInterface
    public interface OccurrenceHandler {
        /**
         * Takes one occurrence.
         *
         * @param offset where it starts
         * @return whether the search is to go on
         * @throws IOException to end the search with it
         */
        boolean accept(long offset) throws IOException;
    }

    /** Takes the selected lines, in order. */
    @FunctionalInterface
    public interface LineHandler {
        /**
         * Takes one line.
         *
         * @param offset where it starts
         * @param length its bytes, without the newline
         * @param number its number, from 1
         * @return whether the search is to go on
         * @throws IOException to end the search with it
         */
        boolean accept(long offset, long length, long number) throws IOException;
    }

    /** Takes the bytes in which two texts differ, in order. */
    @FunctionalInterface
    public interface DifferenceHandler {
        /**
         * Takes one difference.
         *
         * @param offset where it is
         * @param first this text's byte, from 0 to 255
         * @param second the other text's
         * @return whether the comparison is to go on
         * @throws IOException to end the comparison with it
         */
        boolean accept(long offset, int first, int second) throws IOException;
    }

    private final Grammar grammar;
    private final Budget budget;
    private @Nullable LineIndex lines;

    Text(Grammar grammar, Budget budget) {
        this.grammar = grammar;
        this.budget = budget;
    }

    /**
     * Makes a text from bytes, without compressing them. It is searched under the default options.
     *
     * @param bytes the content, which is copied
     * @return the text
     */
    public static Text of(byte[] bytes) {
        return new Text(Grammar.of(bytes.clone()), Budget.standard());
    }

    /** {@return the length in bytes} */
    public long length() {
        return grammar.length();
    }

    /**
     * Reads a range into an array.
     *
     * @param offset where the range starts
     * @param target the array
     * @param targetOffset where in the array the first byte goes
     * @param count the bytes to read, all of which must lie in the text
     * @throws IOException if a page cannot be loaded
     */
    public void read(long offset, byte[] target, int targetOffset, int count) throws IOException {
        grammar.read(offset, target, targetOffset, count);
    }

    /**
     * Reads a range.
     *
     * @param offset where the range starts
     * @param count the bytes to read, all of which must lie in the text
     * @return the bytes
     * @throws IOException if a page cannot be loaded
     */
    public byte[] read(long offset, int count) throws IOException {
        Objects.checkFromIndexSize(offset, count, length());
        byte[] bytes = new byte[count];
        grammar.read(offset, bytes, 0, count);
        return bytes;
    }

    /**
     * Writes the whole text, expanded. Whole volumes are decoded on several threads, and their checksums verified.
     *
     * @param out the stream, which is left open
     * @throws IOException if a page cannot be loaded or the stream fails
     */
    public void writeTo(OutputStream out) throws IOException {
        try (TextStream in = new TextStream(grammar, budget)) {
            in.transferTo(out);
        }
    }

    /** {@return a new read-only channel at offset 0} Closing it leaves the archive open. */
    public SeekableByteChannel newChannel() {
        return new TextChannel(grammar);
    }

    /**
     * Counts the lines.
     *
     * @return the number of newlines, plus 1 if bytes follow the last
     * @throws IOException if a page cannot be loaded
     */
    public long lineCount() throws IOException {
        return lines().lineCount();
    }

    /**
     * Finds where a line starts. Volumes that record their newlines are not decoded; the others are counted once.
     *
     * @param number a line from 1, or one past the last
     * @return its offset; the text's length for one past the last
     * @throws IOException if a page cannot be loaded
     */
    public long lineOffset(long number) throws IOException {
        long offset = number < 1 ? -1 : lines().offsetAfter(number - 1);
        if (offset < 0 && number != lineCount() + 1) {
            throw new IndexOutOfBoundsException("no line " + number + " in a text of " + lineCount() + " lines");
        }
        return offset < 0 ? length() : offset;
    }

    /**
     * Finds the line that holds a byte. A newline belongs to the line that it ends.
     *
     * @param offset the byte's offset
     * @return the line's number, from 1
     * @throws IOException if a page cannot be loaded
     */
    public long lineNumber(long offset) throws IOException {
        return lines().newlinesBefore(Objects.checkIndex(offset, length())) + 1;
    }

    /**
     * Tells whether a line starts at an offset. At the start of a {@link VolumeInfo} this seldom decodes anything.
     *
     * @param offset from 0 to the length
     * @return whether the offset is 0 or follows a newline
     * @throws IOException if a page cannot be loaded
     */
    public boolean startsLine(long offset) throws IOException {
        Objects.checkFromToIndex(0, offset, length());
        return LineIndex.startsLine(grammar, offset);
    }

    /**
     * Takes the last lines, as {@code tail -n} does, without reading the text before them.
     *
     * @param lines how many; the whole text if it has no more
     * @return those lines as a text
     * @throws IOException if a page cannot be loaded
     * @throws IllegalArgumentException if the number is negative
     */
    public Text tail(long lines) throws IOException {
        if (lines < 0) {
            throw new IllegalArgumentException("the number of lines is negative");
        }
        return slice(lines().offsetOfLast(lines), length());
    }

    /**
     * Counts the occurrences of a string, overlapping ones too.
     *
     * @param pattern at least one byte
     * @return the count
     * @throws IOException if a page cannot be loaded
     */
    public long count(byte[] pattern) throws IOException {
        return StringPlanner.count(searchable(), pattern.clone(), budget);
    }

    /**
     * Lists the occurrences of a string, overlapping ones too, searching no further than the handler lets it.
     *
     * @param pattern at least one byte
     * @param handler what takes them, on this thread
     * @return false if the handler stopped the search
     * @throws IOException if a page cannot be loaded, or from the handler
     */
    public boolean find(byte[] pattern, OccurrenceHandler handler) throws IOException {
        return StringPlanner.list(searchable(), pattern.clone(), budget, new Forwarder(handler));
    }

    /**
     * Counts the occurrences of another text, overlapping ones too. Neither is expanded, unless one is stored as FASTA:
     * then the pattern is, which takes 5 bytes of memory for each of its at most 2<sup>29</sup> bytes.
     *
     * @param pattern at least one byte
     * @return the count
     * @throws IOException if a page cannot be loaded, or the search passes a limit on memory or on the pattern
     */
    public long count(Text pattern) throws IOException {
        return TextSearch.count(grammar, sought(pattern), budget);
    }

    /**
     * Lists the occurrences of another text, overlapping ones too, expanding no more than {@link #count(Text)} does.
     *
     * @param pattern at least one byte
     * @param handler what takes them, on this thread
     * @return false if the handler stopped the search
     * @throws IOException if a page cannot be loaded, the search passes a limit, or from the handler
     */
    public boolean find(Text pattern, OccurrenceHandler handler) throws IOException {
        return TextSearch.list(grammar, sought(pattern), budget, new Forwarder(handler));
    }

    /**
     * Counts the lines that a pattern selects. No line need fit in memory.
     *
     * @param pattern the pattern
     * @return the count
     * @throws IOException if a page cannot be loaded, or the search passes the limit on memory
     */
    public long countLines(LinePattern pattern) throws IOException {
        return new Planner(pattern.regex(), pattern.inverted(), budget).count(searchable(), Planner.Request.EVERY_LINE);
    }

    /**
     * Lists the lines that a pattern selects, searching little further than the handler lets it. A {@link LineSearcher}
     * also gives their bytes, without decoding them again.
     *
     * @param pattern the pattern
     * @param handler what takes them, on this thread
     * @return false if the handler stopped the search
     * @throws IOException if a page cannot be loaded, the search passes the limit on memory, or from the handler
     */
    public boolean findLines(LinePattern pattern, LineHandler handler) throws IOException {
        Planner planner = new Planner(pattern.regex(), pattern.inverted(), budget);
        try (SelectedLines found = planner.list(searchable(), Planner.Request.EVERY_LINE)) {
            while (found.next()) {
                if (!handler.accept(found.offset(), found.length(), found.number())) {
                    return false;
                }
            }
            return true;
        }
    }

    /**
     * Finds the first difference from another text, exactly, and whatever their schemes.
     *
     * @param other the other text
     * @return -1 if they are equal; otherwise the first offset at which they differ, or at which one has ended
     * @throws IOException if a page cannot be loaded, or the comparison passes the limit on memory
     */
    public long mismatch(Text other) throws IOException {
        return TextComparison.mismatch(grammar, other.grammar, budget);
    }

    /**
     * Lists every byte in which another text differs, as far as the shorter of the two goes.
     *
     * @param other the other text
     * @param handler what takes the differences, on this thread
     * @return false if the handler stopped the comparison
     * @throws IOException if a page cannot be loaded, the comparison passes the limit on memory, or from the handler
     */
    public boolean findDifferences(Text other, DifferenceHandler handler) throws IOException {
        return TextComparison.listDifferences(grammar, other.grammar, budget, handler::accept);
    }

    /**
     * Takes a range.
     *
     * @param from where it starts
     * @param to where it ends
     * @return the range as a text
     */
    public Text slice(long from, long to) {
        return new Text(grammar.slice(from, to), budget);
    }

    /**
     * Joins two texts, which may come from different archives.
     *
     * @param next what follows this text
     * @return the joined text
     * @throws IllegalArgumentException if it would be longer than 2<sup>62</sup> bytes
     */
    public Text concat(Text next) {
        return new Text(grammar.concat(next.grammar), budget);
    }

    /**
     * Inserts a text.
     *
     * @param offset where it goes, from 0 to the length
     * @param inserted what goes there
     * @return the edited text
     * @throws IllegalArgumentException if it would be longer than 2<sup>62</sup> bytes
     */
    public Text insert(long offset, Text inserted) {
        return splice(offset, offset, inserted.grammar);
    }

    /**
     * Inserts bytes.
     *
     * @param offset where they go, from 0 to the length
     * @param inserted what goes there, which is copied
     * @return the edited text
     * @throws IllegalArgumentException if it would be longer than 2<sup>62</sup> bytes
     */
    public Text insert(long offset, byte[] inserted) {
        return replace(offset, offset, inserted);
    }

    /**
     * Deletes a range.
     *
     * @param from where it starts
     * @param to where it ends
     * @return the edited text
     */
    public Text delete(long from, long to) {
        return splice(from, to, Grammar.EMPTY);
    }

    /**
     * Replaces a range with a text.
     *
     * @param from where the range starts
     * @param to where it ends
     * @param replacement what takes its place
     * @return the edited text
     * @throws IllegalArgumentException if it would be longer than 2<sup>62</sup> bytes
     */
    public Text replace(long from, long to, Text replacement) {
        return splice(from, to, replacement.grammar);
    }

    /**
     * Replaces a range with bytes.
     *
     * @param from where the range starts
     * @param to where it ends
     * @param replacement what takes its place, which is copied
     * @return the edited text
     * @throws IllegalArgumentException if it would be longer than 2<sup>62</sup> bytes
     */
    public Text replace(long from, long to, byte[] replacement) {
        return splice(from, to, Grammar.of(replacement.clone()));
    }

    /** {@return a description with the length, and none of the content} */
    @Override
    public String toString() {
        return "Text of " + length() + " bytes";
    }

    Grammar grammar() {
        return grammar;
    }

    Budget budget() {
        return budget;
    }

    private Text splice(long from, long to, Grammar middle) {
        Objects.checkFromToIndex(from, to, length());
        return new Text(grammar.slice(0, from).concat(middle).concat(grammar.slice(to, length())), budget);
    }

    private static Grammar sought(Text pattern) {
        if (pattern.length() == 0) {
            throw new IllegalArgumentException("the pattern is empty");
        }
        return pattern.grammar;
    }

    private Grammar searchable() throws IOException {
        return length() > SHORT_TEXT ? grammar : Grammar.of(read(0, (int) length()));
    }

    private synchronized LineIndex lines() throws IOException {
        if (lines == null) {
            lines = new LineIndex(searchable(), budget);
        }
        return lines;
    }

    /** Not a lambda, which would cost a short program more time than its search. */
    private record Forwarder(OccurrenceHandler handler) implements StringSearch.Sink {
        @Override
        public boolean accept(long offset) throws IOException {
            return handler.accept(offset);
        }
    }
}
