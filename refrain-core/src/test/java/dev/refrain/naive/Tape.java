package dev.refrain.naive;

import java.util.Arrays;

/** Bytes that grow at the end, up to a length that is known beforehand. */
final class Tape {
    private final long limit;
    private byte[] bytes = new byte[16];
    private int length;

    Tape(long limit) {
        this.limit = limit;
    }

    int length() {
        return length;
    }

    void add(int value) {
        Bytes.check(length < limit, "more bytes than declared");
        if (length == bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * length);
        }
        bytes[length++] = (byte) value;
    }

    void add(byte[] values) {
        for (byte value : values) {
            add(value);
        }
    }

    int get(long position) {
        Bytes.check(position >= 0 && position < length, "a source that is not there yet");
        return bytes[(int) position] & 0xFF;
    }

    /** The byte this far before the end, or 0 if there is none. */
    int back(long distance) {
        return distance > length ? 0 : get(length - distance);
    }

    /** Appends a copy, which may overlap itself. */
    void copy(long source, long count) {
        for (long i = 0; i < count; i++) {
            add(get(source + i));
        }
    }

    byte[] soFar() {
        return Arrays.copyOf(bytes, length);
    }

    byte[] whole() {
        Bytes.check(length == limit, "fewer bytes than declared");
        return soFar();
    }
}
