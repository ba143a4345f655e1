package dev.refrain.internal.base.coding;

/**
 * Either direction of the arithmetic coder, so that a model is written once: an encoder takes the value and returns
 * it, and a decoder ignores the value given and returns the one that it reads.
 */
public abstract sealed class RangeCoder permits RangeEncoder, RangeDecoder, Meter {
    public static final int PROBABILITY_BITS = 16;

    /** A choice among many is a share of {@code 2^SHARE_BITS}. */
    static final int SHARE_BITS = 15;

    static final long FULL_RANGE = 1L << 56;
    static final long LEAST_RANGE = 1L << 32;

    /** Codes a bit that is 1 with the given probability, from 1 to 65,535 out of 65,536. */
    public abstract int code(int bit, int probabilityOfOne);

    /** Codes the choice that holds {@code size} shares from {@code start}. A decoder finds it by peeking first. */
    abstract void codeShare(int start, int size);

    /** Codes one of {@code count} equally likely values, from 0. {@code count} is from 1 to 2^30. */
    public abstract int codeUniform(int value, int count);

    /** Codes the low {@code bits} bits of a value as they are, 16 at a time from the top. */
    public final long codeBits(long value, int bits) {
        long result = 0;
        for (int left = bits; left > 0; ) {
            int step = Math.min(left, 16);
            left -= step;
            result = result << step | codeUniform((int) (value >>> left) & ((1 << step) - 1), 1 << step);
        }
        return result;
    }
}
