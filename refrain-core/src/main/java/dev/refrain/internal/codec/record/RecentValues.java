package dev.refrain.internal.codec.record;

import java.util.Arrays;

/** Values that were dear to code, so that they can be named by how long ago they came. */
final class RecentValues {
    private static final int CAPACITY = 1 << 18;
    private static final long[] NONE = {};

    private long[] values = NONE;
    private int count;

    void clear() {
        count = 0;
    }

    /** How many have been added. */
    int count() {
        return count;
    }

    void add(long value) {
        if (count == values.length && count < CAPACITY) {
            values = Arrays.copyOf(values, Math.max(2 * count, 4));
        }
        values[count++ & (CAPACITY - 1)] = value;
    }

    boolean reaches(long distance) {
        return distance >= 0 && distance < Math.min(count, CAPACITY);
    }

    /** The value that so many others have come after, or zero if that is out of reach. */
    long back(long distance) {
        return reaches(distance) ? values[(count - 1 - (int) distance) & (CAPACITY - 1)] : 0;
    }
}
