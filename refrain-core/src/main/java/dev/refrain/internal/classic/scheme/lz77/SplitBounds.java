package dev.refrain.internal.classic.scheme.lz77;

import java.util.Arrays;

/** For each split that one factor's search has tried, a length that no earlier match across it passes. */
final class SplitBounds {
    private long[] splits = new long[32];
    private long[] bounds = new long[32];
    private int count;

    void clear() {
        count = 0;
    }

    /** Whether a match of this length may cross the split. */
    boolean allows(long split, long length) {
        int index = indexOf(split);
        return index == count || bounds[index] >= length;
    }

    void put(long split, long bound) {
        int index = indexOf(split);
        if (index == splits.length) {
            splits = Arrays.copyOf(splits, 2 * index);
            bounds = Arrays.copyOf(bounds, 2 * index);
        }
        splits[index] = split;
        bounds[index] = bound;
        count = Math.max(count, index + 1);
    }

    private int indexOf(long split) {
        int index = 0;
        while (index < count && splits[index] != split) {
            index++;
        }
        return index;
    }
}
