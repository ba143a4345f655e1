package dev.refrain.markup.internal;

/**
 * Sets of (size, colour) points as two words: a row of nine colours for each of the eleven sizes,
 * with seven rows in the low word and four in the high one. The root colour is last in its row,
 * and the root size is the last row.
 */
final class Grid {
    static final int ROW = 9;
    static final int LOW_BITS = 7 * ROW;

    private static final long FULL_ROW = (1L << ROW) - 1;
    private static final long LOW_ALL = (1L << LOW_BITS) - 1;
    private static final long HIGH_ALL = (1L << (4 * ROW)) - 1;
    private static final long ROOT_ROW = FULL_ROW << (3 * ROW);
    private static final long FIRST_COLUMN = LOW_ALL / FULL_ROW;
    private static final long ROOT_COLUMN = FIRST_COLUMN << Style.ROOT_COLOUR;

    private Grid() {}

    static int point(int style) {
        return Style.size(style) * ROW + Style.colour(style);
    }

    static int style(int flags, int point) {
        return Style.of(flags, point / ROW, point % ROW);
    }

    static boolean contains(long low, long high, int point) {
        return ((point < LOW_BITS ? low >>> point : high >>> (point - LOW_BITS)) & 1) != 0;
    }

    /** The points that suit a token, in the low word or the high one. */
    static long suiting(int style, boolean high) {
        long colours = Style.colour(style) == Style.ANY_COLOUR ? FULL_ROW : 1L << Style.colour(style);
        int shift = Style.size(style) * ROW;
        return high == (shift >= LOW_BITS) ? colours << (shift % LOW_BITS) : 0;
    }

    /** The low word of the points that may enclose a span that holds the root size or colour. */
    static long allowedLow(boolean rootSize, boolean rootColour) {
        return rootSize ? 0 : rootColour ? ROOT_COLUMN : LOW_ALL;
    }

    static long allowedHigh(boolean rootSize, boolean rootColour) {
        return (rootSize ? ROOT_ROW : HIGH_ALL) & (rootColour ? ROOT_COLUMN : HIGH_ALL);
    }

    /** The low word of the points from which at most one tag leads into a set. */
    static long nearLow(long low, long high) {
        return low | rows(low) | columns(low, high);
    }

    static long nearHigh(long low, long high) {
        return high | rows(high) | (columns(low, high) & HIGH_ALL);
    }

    /** Fills each row that holds a colour which a tag can set. */
    private static long rows(long word) {
        // Adding 255 to a row's eight such bits carries into the ninth unless they are all clear.
        long carries = ((word & ~ROOT_COLUMN) + (LOW_ALL & ~ROOT_COLUMN)) & ROOT_COLUMN;
        return (carries >>> Style.ROOT_COLOUR) * FULL_ROW;
    }

    /** Fills each column that holds a size which a tag can set. */
    private static long columns(long low, long high) {
        long folded = low | (high & ~ROOT_ROW);
        folded |= folded >>> (4 * ROW);
        folded |= folded >>> (2 * ROW);
        folded |= folded >>> ROW;
        return (folded & FULL_ROW) * FIRST_COLUMN;
    }
}
