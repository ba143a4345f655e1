package dev.refrain.internal.base.coding;

import java.util.Arrays;

/** Collects the format's plain fields in a growing array. */
public final class ByteWriter {
    private byte[] bytes = new byte[64];
    private int size;

    public int size() {
        return size;
    }

    public void writeByte(int value) {
        reserve(1);
        bytes[size++] = (byte) value;
    }

    /** Four bytes, the least significant first. */
    public void writeInt(int value) {
        for (int shift = 0; shift < 32; shift += 8) {
            writeByte(value >>> shift);
        }
    }

    /** A value that is not negative, seven bits to a byte, the least significant first. */
    public void writeVarint(long value) {
        for (; value >= 0x80; value >>>= 7) {
            writeByte((int) value | 0x80);
        }
        writeByte((int) value);
    }

    public void writeBytes(byte[] source) {
        writeBytes(source, 0, source.length);
    }

    public void writeBytes(byte[] source, int offset, int length) {
        reserve(length);
        System.arraycopy(source, offset, bytes, size, length);
        size += length;
    }

    public byte[] toArray() {
        return Arrays.copyOf(bytes, size);
    }

    private void reserve(int more) {
        if (more > bytes.length - size) {
            int needed = Math.addExact(size, more);
            bytes = Arrays.copyOf(bytes, Math.max(needed, size + (size >> 1)));
        }
    }
}
