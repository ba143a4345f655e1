package dev.refrain.internal.base.regex;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Finds and counts the byte that ends lines in an array, eight bytes at a time. */
public final class LineEnds {
    private static final long EACH_BYTE = 0x0101010101010101L;
    private static final long LOW_BITS = 0x7F * EACH_BYTE;

    private final byte[] bytes;
    private final ByteBuffer words;
    private final byte terminator;
    private final long terminators;

    public LineEnds(byte[] bytes, byte terminator) {
        this.bytes = bytes;
        this.terminator = terminator;
        words = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        terminators = (terminator & 0xFF) * EACH_BYTE;
    }

    /** The first in a range, or the range's end. */
    public int next(int from, int to) {
        for (; from <= to - Long.BYTES; from += Long.BYTES) {
            long found = among(from);
            if (found != 0) {
                return from + Long.numberOfTrailingZeros(found) / Byte.SIZE;
            }
        }
        while (from < to && bytes[from] != terminator) {
            from++;
        }
        return from;
    }

    /** The position after the last in a range, or the range's start. */
    public int afterLast(int from, int to) {
        while (to > from && bytes[to - 1] != terminator) {
            to--;
        }
        return to;
    }

    public int count(int from, int to) {
        int count = 0;
        for (; from <= to - Long.BYTES; from += Long.BYTES) {
            count += Long.bitCount(among(from));
        }
        for (; from < to; from++) {
            count += bytes[from] == terminator ? 1 : 0;
        }
        return count;
    }

    /** The top bit of each of eight bytes that is the terminator. */
    private long among(int at) {
        long difference = words.getLong(at) ^ terminators;
        // Adding carries into a byte's top bit unless its low bits are all 0.
        return ~(((difference & LOW_BITS) + LOW_BITS) | difference | LOW_BITS);
    }
}
