package dev.refrain.spark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.refrain.Text;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;

/**
 * What ends a line, as in Spark's text source.
 *
 * @param separator the bytes that do, each as a char; none for LF, CR or CR LF
 * @param wholeText whether nothing does, so that each member is one line
 */
record LineBreaks(String separator, boolean wholeText) implements Serializable {
    static final LineBreaks USUAL = new LineBreaks("", false);
    static final LineBreaks NONE = new LineBreaks("", true);

    private static final int READ_BYTES = 1 << 12;

    static LineBreaks at(byte[] separator) {
        return new LineBreaks(new String(separator, ISO_8859_1), false);
    }

    boolean isUsual() {
        return equals(USUAL);
    }

    /** Whether every LF ends a line, as it does for the search. */
    boolean isSearchable() {
        return isUsual() || separator.equals("\n");
    }

    byte[] bytes() {
        return separator.getBytes(ISO_8859_1);
    }

    /**
     * The lines that belong to a range of a member: from the first border at or after its start to the first at or after
     * its end. Ranges that touch thus share no line and miss none.
     */
    Lines within(Text member, long from, long to) throws IOException {
        long begin = border(member, from, to);
        return new Lines(member, begin, begin >= to ? begin : border(member, to, member.length()));
    }

    /** The first place from a position on where a line surely starts, or the limit if there is none before it. */
    private long border(Text member, long position, long limit) throws IOException {
        if (position == 0 || position >= limit || (isSearchable() && member.startsLine(position))) {
            return position;
        }
        if (wholeText) {
            return limit;
        }
        byte[] sought = bytes();
        int before = Math.max(1, 2 * sought.length - 1);
        for (long start = position; start < limit; start += READ_BYTES) {
            HadoopFiles.checkInterrupt();
            long base = Math.max(0, start - before);
            byte[] window = member.read(base, (int) (Math.min(limit, start + READ_BYTES) - base));
            for (int at = (int) (start - base); at < window.length; at++) {
                if (sought.length == 0 ? followsUsualEnd(window, at) : followsSeparator(window, at, sought)) {
                    return base + at;
                }
            }
        }
        return limit;
    }

    private static boolean followsUsualEnd(byte[] window, int at) {
        return window[at - 1] == '\n' || (window[at - 1] == '\r' && window[at] != '\n');
    }

    /** Where separators overlap, as "||" does in "|||", only one that overlaps no earlier one is known to count. */
    private static boolean followsSeparator(byte[] window, int at, byte[] separator) {
        if (!endsAt(window, at, separator)) {
            return false;
        }
        for (int back = 1; back < separator.length; back++) {
            if (endsAt(window, at - back, separator)) {
                return false;
            }
        }
        return true;
    }

    static boolean endsAt(byte[] window, int end, byte[] separator) {
        return end >= separator.length
                && window[end - 1] == separator[separator.length - 1]
                && Arrays.equals(window, end - separator.length, end, separator, 0, separator.length);
    }
}
