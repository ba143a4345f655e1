package dev.refrain.internal.base.table;

/** A set of ints below a bound, in which the nearest member is found in a few steps however far away it is. */
public final class BitTree {
    public static final int NONE = -1;

    private static final int WORD_BITS = 6;

    /** A bit of each level says whether a word of the one before has any. */
    private final long[][] levels;

    /** Starts empty. */
    public BitTree(int bound) {
        levels = new long[(Integer.SIZE - Integer.numberOfLeadingZeros(bound)) / WORD_BITS + 1][];
        for (int level = 0, words = bound; level < levels.length; level++) {
            words = (words >>> WORD_BITS) + 1;
            levels[level] = new long[words + 1];
        }
    }

    public boolean contains(int value) {
        return (levels[0][value >>> WORD_BITS] & 1L << value) != 0;
    }

    public void add(int value) {
        for (long[] words : levels) {
            long before = words[value >>> WORD_BITS];
            words[value >>> WORD_BITS] = before | 1L << value;
            if (before != 0) {
                return;
            }
            value >>>= WORD_BITS;
        }
    }

    public void remove(int value) {
        for (long[] words : levels) {
            words[value >>> WORD_BITS] &= ~(1L << value);
            value >>>= WORD_BITS;
            if (words[value] != 0) {
                return;
            }
        }
    }

    /** The least member from a value that is at most the bound, or {@link #NONE}. */
    public int ceiling(int value) {
        for (int level = 0; level < levels.length; level++, value = (value >>> WORD_BITS) + 1) {
            long bits = levels[level][value >>> WORD_BITS] >>> value;
            if (bits != 0) {
                value += Long.numberOfTrailingZeros(bits);
                while (--level >= 0) {
                    value = (value << WORD_BITS) + Long.numberOfTrailingZeros(levels[level][value]);
                }
                return value;
            }
        }
        return NONE;
    }

    /** The greatest member up to a value that is below the bound, or {@link #NONE}. */
    public int floor(int value) {
        for (int level = 0; level < levels.length && value >= 0; level++, value = (value >>> WORD_BITS) - 1) {
            long bits = levels[level][value >>> WORD_BITS] << ~value;
            if (bits != 0) {
                value -= Long.numberOfLeadingZeros(bits);
                while (--level >= 0) {
                    value = (value << WORD_BITS) + Long.SIZE - 1 - Long.numberOfLeadingZeros(levels[level][value]);
                }
                return value;
            }
        }
        return NONE;
    }
}
