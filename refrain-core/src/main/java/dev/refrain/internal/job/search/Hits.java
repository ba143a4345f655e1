package dev.refrain.internal.job.search;

import java.util.Arrays;

/** Selected lines in order: where each is in the text, and where its bytes are if they are at hand. */
final class Hits {
    /** Bounds the memory of one batch, however short its lines are. */
    static final int MAX_SIZE = 1 << 17;

    /** In {@link #starts}: the line's bytes have to be read from the text. */
    static final int NOT_HELD = -1;

    byte[] bytes;
    long[] offsets = new long[8];
    long[] lengths = new long[8];

    /** The lines before each in the batch that it was found in. */
    long[] indexes = new long[8];

    int[] starts = new int[8];
    int size;

    private int used;

    /** For lines that lie in an array. */
    Hits(byte[] bytes) {
        this.bytes = bytes;
    }

    /** For lines that are copied in, each to a place from {@link #reserve}. */
    Hits() {
        this(new byte[0]);
    }

    void add(long offset, long length, long index, int start) {
        if (size == offsets.length) {
            offsets = Arrays.copyOf(offsets, 4 * size);
            lengths = Arrays.copyOf(lengths, 4 * size);
            indexes = Arrays.copyOf(indexes, 4 * size);
            starts = Arrays.copyOf(starts, 4 * size);
        }
        offsets[size] = offset;
        lengths[size] = length;
        indexes[size] = index;
        starts[size++] = start;
    }

    /** Makes room in {@link #bytes}, which may then be another array, and returns where it starts. */
    int reserve(int length) {
        if (length > bytes.length - used) {
            bytes = Arrays.copyOf(bytes, Math.max(used + length, 2 * bytes.length));
        }
        used += length;
        return used - length;
    }

    int reserved() {
        return used;
    }
}
