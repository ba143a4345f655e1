package dev.refrain.internal.base.coding;

/** Codes numbers from 0 to 2^63 - 1: the bit length and the next bits adaptively, and the rest as they are. */
public final class NumberModel {
    private static final int LENGTH_BITS = 6;
    private static final int MEMORY = 255;

    private final int modelledBits;
    private final BitModel lengths;
    private final BitModel leadingBits;

    /** Models {@code modelledBits} bits below the top one, apart for each context. */
    public NumberModel(int contexts, int modelledBits) {
        this.modelledBits = modelledBits;
        this.lengths = new BitModel(contexts << LENGTH_BITS, MEMORY);
        this.leadingBits = new BitModel(contexts << (LENGTH_BITS + modelledBits), MEMORY);
    }

    /** The number of bits in a value that is not negative; 0 for 0. */
    public static int bitLength(long value) {
        return Long.SIZE - Long.numberOfLeadingZeros(value);
    }

    public long code(RangeCoder coder, int context, long value) {
        int base = context << LENGTH_BITS;
        int length = lengths.codeTree(coder, base, LENGTH_BITS, bitLength(value));
        if (length <= 1) {
            return length;
        }
        int modelled = Math.min(modelledBits, length - 1);
        int plain = length - 1 - modelled;
        long top = leadingBits.codeTree(coder, (base + length) << modelledBits, modelled, (int) (value >>> plain));
        return (1L << modelled | top) << plain | coder.codeBits(value, plain);
    }
}
