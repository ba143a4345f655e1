package dev.refrain.internal.base.coding;

import dev.refrain.CorruptArchiveException;
import java.util.Arrays;

/** Reads what a {@link ByteWriter} wrote, trusting none of it. */
public final class ByteReader {
    private final byte[] bytes;
    private final String what;
    private int position;

    /** {@code what} names the bytes in messages, as in "the index". */
    public ByteReader(byte[] bytes, String what) {
        this.bytes = bytes;
        this.what = what;
    }

    public int position() {
        return position;
    }

    public int remaining() {
        return bytes.length - position;
    }

    public int readByte() throws CorruptArchiveException {
        require(1);
        return bytes[position++] & 0xFF;
    }

    public int readInt() throws CorruptArchiveException {
        return readByte() | readByte() << 8 | readByte() << 16 | readByte() << 24;
    }

    public long readVarint() throws CorruptArchiveException {
        long value = 0;
        for (int shift = 0; shift < 63; shift += 7) {
            int next = readByte();
            value |= (long) (next & 0x7F) << shift;
            if (next < 0x80) {
                return value;
            }
        }
        throw new CorruptArchiveException(what + " holds a number of more than 63 bits");
    }

    /** A varint, named {@code field} in messages, that must be at most {@code max}. */
    public long readVarint(long max, String field) throws CorruptArchiveException {
        long value = readVarint();
        if (value > max) {
            throw new CorruptArchiveException(
                    what + " gives " + value + " for " + field + ", which can be at most " + max);
        }
        return value;
    }

    /** As {@link #readVarint(long, String)}, for a value that must also fit an array's index. */
    public int readCount(long max, String field) throws CorruptArchiveException {
        return (int) readVarint(Math.min(max, Integer.MAX_VALUE - 16), field);
    }

    public byte[] readBytes(int length) throws CorruptArchiveException {
        require(length);
        position += length;
        return Arrays.copyOfRange(bytes, position - length, position);
    }

    private void require(int length) throws CorruptArchiveException {
        if (length > remaining()) {
            throw new CorruptArchiveException(what + " ends too soon");
        }
    }
}
