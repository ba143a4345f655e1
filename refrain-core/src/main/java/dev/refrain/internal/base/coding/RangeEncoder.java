package dev.refrain.internal.base.coding;

import java.util.Arrays;

/**
 * The arithmetic coder behind every model. Its range has up to 56 bits and is refilled 24 at a time, so that the
 * decoder seldom takes the branch that reads input.
 */
public final class RangeEncoder extends RangeCoder {
    private byte[] bytes = new byte[256];
    private int size;
    private long low;
    private long range = FULL_RANGE;

    @Override
    public int code(int bit, int probabilityOfOne) {
        long bound = (range >>> PROBABILITY_BITS) * probabilityOfOne;
        long ifZero = bit - 1L;
        low += bound & ifZero;
        range = bound + ((range - 2 * bound) & ifZero);
        if (range < LEAST_RANGE) {
            shift();
        }
        return bit;
    }

    @Override
    void codeShare(int start, int size) {
        long unit = range >>> SHARE_BITS;
        low += unit * start;
        range = unit * size;
        if (range < LEAST_RANGE) {
            shift();
        }
    }

    @Override
    public int codeUniform(int value, int count) {
        range /= count;
        low += range * value;
        while (range < LEAST_RANGE) {
            shift();
        }
        return value;
    }

    /** The bytes written so far. */
    public int size() {
        return size;
    }

    /** Ends the stream. The zero bytes that the decoder assumes past its end are left off. */
    public byte[] finish() {
        low = (low + LEAST_RANGE - 1) & -LEAST_RANGE;
        shift();
        return Arrays.copyOf(bytes, size);
    }

    private void shift() {
        if (low >= FULL_RANGE) {
            int at = size - 1;
            while (++bytes[at] == 0) {
                at--;
            }
        }
        if (size + 3 > bytes.length) {
            bytes = Arrays.copyOf(bytes, size * 2);
        }
        bytes[size++] = (byte) (low >>> 48);
        bytes[size++] = (byte) (low >>> 40);
        bytes[size++] = (byte) (low >>> 32);
        low = (low & (LEAST_RANGE - 1)) << 24;
        range <<= 24;
    }
}
