package dev.refrain.internal.codec.record;

import java.util.Arrays;

/** Values that were dear to code, so that they can be named by how long ago they came. */
final class RecentValues {
    private static final int CAPACITY = 1 << 18;
    private static final long[] NONE = {};

    private long[] values = NONE;
    private int count;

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

    boolean has(int age, long value) {
        return reaches(age) && back(age) == value;
    }

    /** The value that so many others have come after, or zero if that is out of reach. */
    long back(long age) {
        return reaches(age) ? values[(count - 1 - (int) age) & (CAPACITY - 1)] : 0;
    }

    private boolean reaches(long age) {
        return age >= 0 && age < Math.min(count, CAPACITY);
    }
}
