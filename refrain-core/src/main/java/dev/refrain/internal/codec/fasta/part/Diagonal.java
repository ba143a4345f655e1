package dev.refrain.internal.codec.fasta.part;

/**
 * How a copy pairs positions with their sources, packed in a long. On the same strand it is the distance back. On the
 * other strand it is the sum of a position and its source. Either stays the same along a copy and across substitutions.
 */
public final class Diagonal {
    public static final long NONE = 0;

    private Diagonal() {}

    public static long of(long position, long source, boolean reverse) {
        return reverse ? (position + source) << 1 | 1 : (position - source) << 1;
    }

    public static boolean isReverse(long diagonal) {
        return (diagonal & 1) != 0;
    }

    /** Whether the sources are {@link FarPosition}s. */
    public static boolean isFar(long diagonal) {
        return isReverse(diagonal) ? diagonal < 0 : diagonal >> 1 > FastaLimits.VOLUME_TEXT;
    }

    public static long source(long diagonal, long position) {
        return isReverse(diagonal) ? (diagonal >> 1) - position : position - (diagonal >> 1);
    }

    /** The diagonal on which the source resumes after {@code inserted} new symbols; a deletion is negative. */
    public static long shifted(long diagonal, long inserted) {
        return diagonal + 2 * inserted;
    }

    /** The inverse of {@link #shifted}, or Long.MAX_VALUE if the strands differ. */
    public static long shift(long from, long to) {
        return from == NONE || isReverse(from ^ to) ? Long.MAX_VALUE : (to - from) / 2;
    }

    /** Makes a diagonal the first of the recent ones, dropping its older entry or else the last. */
    public static void promote(long[] recent, long diagonal) {
        int at = 0;
        while (at < recent.length - 1 && recent[at] != diagonal) {
            at++;
        }
        for (; at > 0; at--) {
            recent[at] = recent[at - 1];
        }
        recent[0] = diagonal;
    }
}
