package dev.refrain.markup.internal;

import java.util.Arrays;

/** A reusable list of the ways to divide a span: the gap, and the numbers of the two halves. */
final class Splits {
    private static final int FIELDS = 3;

    private int[] fields = new int[32 * FIELDS];
    private int count;

    void clear() {
        count = 0;
    }

    void add(int gap, int left, int right) {
        if (FIELDS * count == fields.length) {
            fields = Arrays.copyOf(fields, 2 * fields.length);
        }
        fields[FIELDS * count] = gap;
        setHalves(count++, left, right);
    }

    void setHalves(int split, int left, int right) {
        fields[FIELDS * split + 1] = left;
        fields[FIELDS * split + 2] = right;
    }

    int count() {
        return count;
    }

    int gap(int split) {
        return fields[FIELDS * split];
    }

    int left(int split) {
        return fields[FIELDS * split + 1];
    }

    int right(int split) {
        return fields[FIELDS * split + 2];
    }
}
