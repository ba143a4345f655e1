package dev.refrain.internal.container.format;

import java.io.OutputStream;
import java.util.Arrays;

/** Collects a text of a claimed length, growing to it only as the bytes arrive. */
final class TextBuffer extends OutputStream {
    private static final int FIRST_ALLOCATION = 1 << 20;

    private final int claimed;
    private byte[] bytes;
    private int size;

    TextBuffer(int claimed) {
        this.claimed = claimed;
        this.bytes = new byte[Math.min(claimed, FIRST_ALLOCATION)];
    }

    @Override
    public void write(int value) {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] source, int offset, int length) {
        if (length > bytes.length - size) {
            bytes = Arrays.copyOf(bytes, (int) Math.min(claimed, 16L * (size + length)));
        }
        System.arraycopy(source, offset, bytes, size, length);
        size += length;
    }

    /** The text, once all of the claimed length has been written. */
    byte[] bytes() {
        return bytes;
    }
}
