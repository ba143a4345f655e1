package dev.refrain.internal.job.search;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Positions in a page, a bit each. They are set first, then {@link #seal sealed}, then counted and listed. */
final class Marks {
    private static final int BLOCK_WORDS = 4;

    /** Past this many empty words, a binary search is quicker than going on. */
    private static final int NEAR_WORDS = 16;

    private static final long EACH_BYTE = 0x0101010101010101L;
    private static final long LOW_BITS = 0x7F * EACH_BYTE;

    /** Multiplying by this moves the top bits of the eight bytes, in order, into the highest byte. */
    private static final long GATHER_TOPS = 0x0002040810204081L;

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

    /** Marks each place where a byte stands in the first {@code length} of an array. */
    void setAll(byte[] bytes, int length, char value) {
        ByteBuffer view = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        for (int word = 0; word < length / Long.SIZE; word++) {
            words[word] = positionsOf(view, word * Long.SIZE, value * EACH_BYTE);
        }
        for (int i = length & -Long.SIZE; i < length; i++) {
            if (bytes[i] == (byte) value) {
                set(i);
            }
        }
    }

    /** Compares 64 bytes, eight at a time and without a branch, with the byte that fills {@code wanted}. */
    private static long positionsOf(ByteBuffer bytes, int from, long wanted) {
        long positions = 0;
        for (int i = 0; i < Long.SIZE; i += Long.BYTES) {
            long difference = bytes.getLong(from + i) ^ wanted;
            // Adding carries into a byte's top bit unless its low bits are all 0.
            long tops = ~(((difference & LOW_BITS) + LOW_BITS) | difference | LOW_BITS);
            positions |= ((tops * GATHER_TOPS) >>> 56) << i;
        }
        return positions;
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
