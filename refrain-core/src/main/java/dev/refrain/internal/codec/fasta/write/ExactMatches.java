package dev.refrain.internal.codec.fasta.write;

import java.util.Arrays;

/** Exact matches within a chunk. Those of one alignment are adjacent and in rising order. */
final class ExactMatches {
    private int[] starts = new int[256];
    private int[] ends = new int[256];
    private long[] diagonals = new long[256];
    private int count;

    int count() {
        return count;
    }

    int start(int match) {
        return starts[match];
    }

    int end(int match) {
        return ends[match];
    }

    long diagonal(int match) {
        return diagonals[match];
    }

    void add(int start, int end, long diagonal) {
        if (count == starts.length) {
            starts = Arrays.copyOf(starts, 2 * count);
            ends = Arrays.copyOf(ends, 2 * count);
            diagonals = Arrays.copyOf(diagonals, 2 * count);
        }
        starts[count] = start;
        ends[count] = end;
        diagonals[count++] = diagonal;
    }

    void truncate(int size) {
        count = size;
    }

    /** Reverses the order of the matches from {@code first} on, which are all of one diagonal. */
    void reverse(int first) {
        for (int low = first, high = count - 1; low < high; low++, high--) {
            swap(starts, low, high);
            swap(ends, low, high);
        }
    }

    /** Moves the matches from {@code first} on from a chunk's reverse complement to the chunk. */
    void mirror(int first, int chunkLength) {
        reverse(first);
        for (int match = first; match < count; match++) {
            int start = starts[match];
            starts[match] = chunkLength - ends[match];
            ends[match] = chunkLength - start;
        }
    }

    private static void swap(int[] values, int a, int b) {
        int value = values[a];
        values[a] = values[b];
        values[b] = value;
    }
}
