package dev.refrain.internal.codec.copy;

import java.io.IOException;
import java.util.Arrays;

/** The text of a volume being written: the latest in an array, and the rest through the copies and literals so far. */
final class Window {
    private static final int FAR_CHUNK = 1 << 15;

    private final int capacity;
    private final Assembler older;
    private final byte[] far = new byte[FAR_CHUNK];

    byte[] bytes = new byte[1 << 16];
    /** The position in the text of {@code bytes[0]}. */
    long base;

    int size;

    /** Keeps at least half of {@code capacity}, which must be a power of two and four blocks or more. */
    Window(int capacity, Assembler older) {
        this.capacity = capacity;
        this.older = older;
    }

    /** Adds no more than fills the present block. */
    void add(byte[] source, int offset, int length) {
        if (size == capacity) {
            size = capacity / 2;
            System.arraycopy(bytes, capacity - size, bytes, 0, size);
            base += capacity - size;
        }
        if (size + length > bytes.length) {
            bytes = Arrays.copyOf(bytes, (int) Math.min(capacity, 8L * (size + length)));
        }
        System.arraycopy(source, offset, bytes, size, length);
        size += length;
    }

    /** How many bytes from index {@code at} repeat those {@code distance} before them. */
    int matchAfter(int at, long distance) throws IOException {
        int from = at;
        for (int chunk = 64; from < size && from < distance; chunk = Math.min(FAR_CHUNK, chunk * 8)) {
            int count = (int) Math.min(chunk, Math.min(size, distance) - from);
            readOlder(base + from - distance, count);
            int differs = Arrays.mismatch(bytes, from, from + count, far, 0, count);
            if (differs >= 0) {
                return from + differs - at;
            }
            from += count;
        }
        if (from == size) {
            return size - at;
        }
        int differs = Arrays.mismatch(bytes, from, size, bytes, from - (int) distance, size - (int) distance);
        return (differs < 0 ? size : from + differs) - at;
    }

    /** How many bytes before index {@code at}, back to {@code limit}, repeat those {@code distance} before them. */
    int matchBefore(int at, long distance, int limit) throws IOException {
        int least = (int) Math.max(limit, distance - base);
        int from = at;
        for (; from > least && from > distance; from--) {
            if (bytes[from - 1] != bytes[from - 1 - (int) distance]) {
                return at - from;
            }
        }
        for (int chunk = 64; from > least; chunk = Math.min(FAR_CHUNK, chunk * 8)) {
            int count = Math.min(chunk, from - least);
            readOlder(base + from - distance - count, count);
            for (; count > 0; count--, from--) {
                if (bytes[from - 1] != far[count - 1]) {
                    return at - from;
                }
            }
        }
        return at - from;
    }

    private void readOlder(long position, int count) throws IOException {
        older.upTo(position + count).read(position, far, 0, count);
    }
}
