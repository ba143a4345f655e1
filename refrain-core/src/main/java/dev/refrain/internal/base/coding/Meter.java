package dev.refrain.internal.base.coding;

import static dev.refrain.internal.base.coding.NumberModel.bitLength;

/** Adds up what values would cost, and writes nothing. A parser weighs its choices with it. */
public final class Meter extends RangeCoder {
    /** Prices are in these parts of a bit. */
    public static final int BIT = 64;

    private static final int TABLE_BITS = 10;
    private static final short[] LOGS = new short[1 << TABLE_BITS];

    static {
        for (int value = 1; value < LOGS.length; value++) {
            LOGS[value] = (short) Math.round(BIT * StrictMath.log(value) / StrictMath.log(2));
        }
    }

    private int price;

    /** The price of all that was coded since the last call. */
    public int take() {
        int taken = price;
        price = 0;
        return taken;
    }

    @Override
    public int code(int bit, int probabilityOfOne) {
        price += BIT * PROBABILITY_BITS - log(bit == 1 ? probabilityOfOne : (1 << PROBABILITY_BITS) - probabilityOfOne);
        return bit;
    }

    @Override
    void codeShare(int start, int size) {
        price += BIT * SHARE_BITS - log(size);
    }

    @Override
    public int codeUniform(int value, int count) {
        price += log(count);
        return value;
    }

    private static int log(int value) {
        int shift = Math.max(0, bitLength(value) - TABLE_BITS);
        return BIT * shift + LOGS[value >> shift];
    }
}
