package dev.refrain.naive;

import java.util.Arrays;

/** A cursor over bytes, in the notation of docs/format.md. */
final class Bytes {
    final byte[] data;
    int at;

    Bytes(byte[] data) {
        this.data = data;
    }

    static void check(boolean condition, String what) {
        if (!condition) {
            throw new IllegalArgumentException("not as the format says: " + what);
        }
    }

    static int crc(byte[] bytes, int from, int to) {
        int crc = -1;
        for (int i = from; i < to; i++) {
            crc ^= bytes[i] & 0xFF;
            for (int bit = 0; bit < 8; bit++) {
                crc = (crc >>> 1) ^ ((crc & 1) * 0x82F63B78);
            }
        }
        return ~crc;
    }

    static int crc(byte[] bytes) {
        return crc(bytes, 0, bytes.length);
    }

    boolean hasMore() {
        return at < data.length;
    }

    int peek() {
        check(hasMore(), "a byte past the end");
        return data[at] & 0xFF;
    }

    int next() {
        int value = peek();
        at++;
        return value;
    }

    void expect(int... values) {
        for (int value : values) {
            check(next() == value, "a fixed byte");
        }
    }

    int u32() {
        return next() | next() << 8 | next() << 16 | next() << 24;
    }

    long varint() {
        long value = 0;
        for (int i = 0; ; i++) {
            check(i < 9, "a varint of over nine bytes");
            int b = next();
            value |= (long) (b & 0x7F) << (7 * i);
            if (b < 0x80) {
                return value;
            }
        }
    }

    int count() {
        return Math.toIntExact(varint());
    }

    byte[] take(int count) {
        check(count <= data.length - at, "bytes past the end");
        at += count;
        return Arrays.copyOfRange(data, at - count, at);
    }

    byte[] rest() {
        return take(data.length - at);
    }

    Bytes frame(int... mark) {
        int start = at;
        expect(mark);
        byte[] body = take(count());
        check(crc(data, start, at) == u32(), "a frame's crc");
        return new Bytes(body);
    }
}
