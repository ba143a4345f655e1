package dev.refrain.internal.codec.record;

import java.util.Arrays;

/** A list of short strings in one array, each with a kind of field: the tokens or the identifiers of a page. */
final class StringTable {
    private byte[] bytes = new byte[256];
    private int[] starts = new int[17];
    private byte[] kinds = new byte[16];
    private int count;

    StringTable copy() {
        StringTable copy = new StringTable();
        copy.bytes = bytes.clone();
        copy.starts = starts.clone();
        copy.kinds = kinds.clone();
        copy.count = count;
        return copy;
    }

    int count() {
        return count;
    }

    /** Holds every string, until the next is added. */
    byte[] bytes() {
        return bytes;
    }

    /** Where a string starts; for {@link #count}, where the last ends. */
    int start(int index) {
        return starts[index];
    }

    int end(int index) {
        return starts[index + 1];
    }

    int length(int index) {
        return starts[index + 1] - starts[index];
    }

    int kind(int index) {
        return kinds[index];
    }

    boolean endsLine(int index) {
        return length(index) > 0 && bytes[end(index) - 1] == '\n';
    }

    long heapBytes() {
        return bytes.length + 5L * kinds.length;
    }

    int add(byte[] source, int from, int to, int kind) {
        int at = starts[count];
        if (count == kinds.length) {
            kinds = Arrays.copyOf(kinds, 2 * count);
            starts = Arrays.copyOf(starts, 2 * count + 1);
        }
        if (at + to - from > bytes.length) {
            bytes = Arrays.copyOf(bytes, at + to - from + at / 2);
        }
        System.arraycopy(source, from, bytes, at, to - from);
        kinds[count] = (byte) kind;
        starts[count + 1] = at + to - from;
        return count++;
    }

    int add(StringTable source, int index) {
        return add(source.bytes, source.start(index), source.end(index), source.kind(index));
    }

    /** Writes a string, and returns where it ends. */
    int write(int index, byte[] out, int at) {
        int length = length(index);
        System.arraycopy(bytes, starts[index], out, at, length);
        return at + length;
    }
}
