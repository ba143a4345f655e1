package dev.refrain.internal.codec.copy;

import java.io.IOException;
import java.util.Arrays;

/** The latest text in an array, compared with text at any distance before it. */
final class SlidingWindow {
    private static final int FAR_CHUNK = 1 << 15;

    private final int capacity;
    private final SourceText older;
    private byte[] far = {};
    byte[] bytes = {};

    /** The address of {@code bytes[0]}. */
    long base;

    int size;

    /** Keeps at least half of {@code capacity}, which must be four blocks or more. */
    SlidingWindow(int capacity, SourceText older) {
        this.capacity = capacity;
        this.older = older;
        this.base = older.end();
    }

    void add(byte[] block) {
        if (size + block.length > capacity) {
            System.arraycopy(bytes, size - capacity / 2, bytes, 0, capacity / 2);
            base += size - capacity / 2;
            size = capacity / 2;
        }
        if (size + block.length > bytes.length) {
            bytes = Arrays.copyOf(bytes, (int) Math.min(capacity, (size == 0 ? 1L : 8L) * (size + block.length)));
        }
        System.arraycopy(block, 0, bytes, size, block.length);
        size += block.length;
    }

    /** How many bytes from index {@code at} repeat those {@code distance} before them. */
    int matchAfter(int at, long distance) throws IOException {
        int from = at;
        for (int chunk = 64; from < size && from < distance; chunk = Math.min(FAR_CHUNK, chunk * 8)) {
            long source = base + from - distance;
            int count = (int) Math.min(Math.min(chunk, older.readableFrom(source)), Math.min(size, distance) - from);
            int differs =
                    count == 0 ? 0 : Arrays.mismatch(bytes, from, from + count, readOlder(source, count), 0, count);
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
        int from = at;
        for (; from > limit && from > distance; from--) {
            if (bytes[from - 1] != bytes[from - 1 - (int) distance]) {
                return at - from;
            }
        }
        int least = from <= limit ? limit : (int) Math.max(limit, from - older.readableBefore(base + from - distance));
        for (int chunk = 64; from > least; chunk = Math.min(FAR_CHUNK, chunk * 8)) {
            int count = Math.min(chunk, from - least);
            for (byte[] source = readOlder(base + from - distance - count, count); count > 0; count--, from--) {
                if (bytes[from - 1] != source[count - 1]) {
                    return at - from;
                }
            }
        }
        return at - from;
    }

    private byte[] readOlder(long address, int count) throws IOException {
        if (far.length < count) {
            far = new byte[FAR_CHUNK];
        }
        older.read(address, far, count);
        return far;
    }
}
