package dev.refrain.internal.job.interchange;

import java.io.IOException;
import java.io.OutputStream;

/** Unsigned little-endian numbers of fixed width, as the field's tools store them. */
final class LittleEndian {
    private final OutputStream out;
    private final byte[] buffer = new byte[1 << 16];
    private int size;

    LittleEndian(OutputStream out) {
        this.out = out;
    }

    static long read(byte[] file, int at, int width) {
        long value = 0;
        for (int i = width - 1; i >= 0; i--) {
            value = value << Byte.SIZE | (file[at + i] & 0xFF);
        }
        return value;
    }

    void write(long value, int width) throws IOException {
        if (size + width > buffer.length) {
            flush();
        }
        for (int i = 0; i < width; i++) {
            buffer[size++] = (byte) (value >>> (Byte.SIZE * i));
        }
    }

    void flush() throws IOException {
        out.write(buffer, 0, size);
        size = 0;
    }
}
