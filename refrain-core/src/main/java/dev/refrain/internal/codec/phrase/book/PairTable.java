package dev.refrain.internal.codec.phrase.book;

/** Pairs of symbols, numbered in the order added, for look-ups that mostly miss. */
final class PairTable {
    static final int ABSENT = Integer.MAX_VALUE;

    private final long[] pairs;
    /** A pair's number plus 1, or 0. Kept nearly empty, so that a miss is one predictable branch. */
    private final int[] slots;

    private final int shift;
    private int size;

    PairTable(int capacity) {
        int bits = Integer.SIZE - Integer.numberOfLeadingZeros(capacity | 511) + (capacity < 1 << 18 ? 3 : 1);
        this.pairs = new long[capacity];
        this.slots = new int[1 << bits];
        this.shift = Long.SIZE - bits;
    }

    int size() {
        return size;
    }

    int left(int rank) {
        return (int) (pairs[rank] >> 32);
    }

    int right(int rank) {
        return (int) pairs[rank];
    }

    void add(int left, int right) {
        long pair = pack(left, right);
        int slot = home(pair);
        while (slots[slot] != 0) {
            slot = (slot + 1) & (slots.length - 1);
        }
        pairs[size++] = pair;
        slots[slot] = size;
    }

    int rank(int left, int right) {
        long pair = pack(left, right);
        for (int slot = home(pair); slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
            if (pairs[slots[slot] - 1] == pair) {
                return slots[slot] - 1;
            }
        }
        return ABSENT;
    }

    private static long pack(int left, int right) {
        return (long) left << 32 | (right & 0xFFFFFFFFL);
    }

    private int home(long pair) {
        return (int) ((pair * 0x9E3779B97F4A7C15L) >>> shift);
    }
}
