package dev.refrain.internal.base.coding;

import dev.refrain.CorruptArchiveException;

/** Reads what a {@link RangeEncoder} wrote. Any bytes decode to something: callers check what they get. */
public final class RangeDecoder extends RangeCoder {
    /** The encoder leaves off this many zero bytes. */
    private static final int IMPLIED_BYTES = 4;

    private final byte[] bytes;
    private int position;
    private long code;
    private long range = FULL_RANGE;

    public RangeDecoder(byte[] bytes, int offset) {
        this.bytes = bytes;
        this.position = offset;
        for (int i = 0; i < 7; i++) {
            code = code << 8 | nextByte();
        }
    }

    @Override
    public int code(int ignored, int probabilityOfOne) {
        long bound = (range >>> PROBABILITY_BITS) * probabilityOfOne;
        long ifOne = (code - bound) >> 63;
        code -= bound & ~ifOne;
        range = bound + ((range - 2 * bound) & ~ifOne);
        if (range < LEAST_RANGE) {
            refill();
        }
        return (int) -ifOne;
    }

    /** The share that the next choice holds. */
    int peekShare() {
        return (int) Math.min(code / (range >>> SHARE_BITS), (1 << SHARE_BITS) - 1);
    }

    @Override
    void codeShare(int start, int size) {
        long unit = range >>> SHARE_BITS;
        range = unit * size;
        code = Math.min(code - unit * start, range - 1);
        if (range < LEAST_RANGE) {
            refill();
        }
    }

    @Override
    public int codeUniform(int ignored, int count) {
        range /= count;
        long value = Math.min(code / range, count - 1);
        code = Math.min(code - value * range, range - 1);
        while (range < LEAST_RANGE) {
            refill();
        }
        return (int) value;
    }

    /** Refuses a stream that has run past its end; loops call it so that a false count cannot keep them going. */
    public void requireInput(String what) throws CorruptArchiveException {
        if (position - IMPLIED_BYTES > bytes.length) {
            throw new CorruptArchiveException(what + " ends too soon");
        }
    }

    private void refill() {
        code = code << 24 | nextByte() << 16 | nextByte() << 8 | nextByte();
        range <<= 24;
    }

    private long nextByte() {
        int at = position++;
        return at < bytes.length ? bytes[at] & 0xFF : 0;
    }
}
