package dev.refrain.internal.search;

/** Positions in a page, a bit each. They are set first, then {@link #seal sealed}, then counted and listed. */
final class Marks {
    private static final int BLOCK_WORDS = 4;

    /** Past this many empty words, a binary search is quicker than going on. */
    private static final int NEAR_WORDS = 16;

    private final long[] words;
    private final int[] before;

    Marks(int length) {
        int blocks = length / Long.SIZE / BLOCK_WORDS + 1;
        words = new long[blocks * BLOCK_WORDS + 1];
        before = new int[blocks + 1];
    }

    void set(int position) {
        words[position >>> 6] |= 1L << position;
    }

    /** Marks each place where the byte stands. */
    void setAll(byte[] bytes, int from, int to, byte value) {
        for (int i = from; i < to; i++) {
            if (bytes[i] == value) {
                set(i);
            }
        }
    }

    /** Repeats an earlier range's marks at {@code to}, where there are none yet. */
    void copy(int from, int to, int length) {
        for (int done = 0; done < length; done += Long.SIZE) {
            int source = from + done;
            // Two shifts, since one of 64 would be taken as none.
            long bits = words[source >>> 6] >>> source | words[(source >>> 6) + 1] << 1 << ~source;
            if (length - done < Long.SIZE) {
                bits &= (1L << (length - done)) - 1;
            }
            int target = to + done;
            words[target >>> 6] |= bits << target;
            words[(target >>> 6) + 1] |= bits >>> 1 >>> ~target;
        }
    }

    void seal() {
        for (int block = 1; block < before.length; block++) {
            before[block] = before[block - 1] + countBlock(block - 1);
        }
    }

    private int countBlock(int block) {
        int count = 0;
        for (int word = block * BLOCK_WORDS; word < (block + 1) * BLOCK_WORDS; word++) {
            count += words[word] == 0 ? 0 : Long.bitCount(words[word]);
        }
        return count;
    }

    int total() {
        return before[before.length - 1];
    }

    /** How many marks stand before a position. */
    int rank(int position) {
        int last = position >>> 6;
        int count = before[last / BLOCK_WORDS];
        for (int word = last & -BLOCK_WORDS; word < last; word++) {
            count += Long.bitCount(words[word]);
        }
        return count + Long.bitCount(words[last] & ((1L << position) - 1));
    }

    /** The position of the mark that has {@code rank} before it. */
    int select(int rank) {
        int low = 0;
        for (int high = before.length - 1; high - low > 1; ) {
            int middle = (low + high) >>> 1;
            if (before[middle] <= rank) {
                low = middle;
            } else {
                high = middle;
            }
        }
        int word = low * BLOCK_WORDS;
        int left = rank - before[low];
        while (left >= Long.bitCount(words[word])) {
            left -= Long.bitCount(words[word++]);
        }
        long bits = words[word];
        for (; left > 0; left--) {
            bits &= bits - 1;
        }
        return word * Long.SIZE + Long.numberOfTrailingZeros(bits);
    }

    /** The first mark at or after a position. There must be one. */
    int next(int position) {
        int word = position >>> 6;
        long bits = words[word] & (-1L << position);
        for (int tries = 0; bits == 0; tries++) {
            if (tries == NEAR_WORDS) {
                return select(rank(position));
            }
            bits = words[++word];
        }
        return word * Long.SIZE + Long.numberOfTrailingZeros(bits);
    }

    /** The last mark before a position. There must be one. */
    int previous(int position) {
        int word = position >>> 6;
        long bits = words[word] & ((1L << position) - 1);
        for (int tries = 0; bits == 0; tries++) {
            if (tries == NEAR_WORDS) {
                return select(rank(position) - 1);
            }
            bits = words[--word];
        }
        return word * Long.SIZE + Long.SIZE - 1 - Long.numberOfLeadingZeros(bits);
    }

    long heapBytes() {
        return 64 + 8L * words.length + 4L * before.length;
    }
}
