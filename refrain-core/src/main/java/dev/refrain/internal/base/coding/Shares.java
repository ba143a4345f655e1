package dev.refrain.internal.base.coding;

import static dev.refrain.internal.base.coding.NumberModel.bitLength;

/**
 * What one context has learnt about a nibble: the shares below each value, as sixteen 16-bit lanes in four longs. One
 * operation then serves four values, and nothing branches on which it is.
 */
final class Shares {
    static final long ONES = 0x0001_0001_0001_0001L;

    /** The shares that are learnt; a multiple of the longest memory. */
    private static final long LEARNT = 32_640;
    /** For each value, the context that is sure of it. */
    private static final Shares[] SURE = new Shares[16];
    /** By a context's age, the logarithm of its memory. */
    private static final byte[] MEMORY = new byte[128];

    private static final int AGE_AT_BIRTH = 5;

    static {
        for (int value = 0; value < SURE.length; value++) {
            long[] words = new long[4];
            for (int above = value + 1; above < 16; above++) {
                words[above / 4] |= LEARNT << (16 * (above % 4));
            }
            SURE[value] = new Shares(words[0], words[1], words[2], words[3]);
        }
        for (int age = 0; age < MEMORY.length; age++) {
            MEMORY[age] = (byte) (bitLength(age + 1) - 1);
        }
    }

    long first;
    long second;
    long third;
    long fourth;
    /** The latest value, and how often it has come again in a row. */
    byte latest;

    byte streak;

    private byte age = AGE_AT_BIRTH;

    private Shares(long first, long second, long third, long fourth) {
        this.first = first;
        this.second = second;
        this.third = third;
        this.fourth = fourth;
    }

    static Shares even() {
        long first = LEARNT / 16 * 0x0003_0002_0001_0000L;
        long step = LEARNT / 4 * ONES;
        return new Shares(first, first + step, first + 2 * step, first + 3 * step);
    }

    /** A new context that starts where this one is. */
    Shares child() {
        return new Shares(first, second, third, fourth);
    }

    /** Moves towards a value: by a quarter at first, and at last by one part in {@code longestMemory}. */
    void learn(int value, int longestMemory) {
        Shares sure = SURE[value & 15];
        int shift = MEMORY[age & 127];
        age = (byte) (age + ((age + 1 - longestMemory) >>> 31));
        long inLane = (0xFFFF >>> shift) * ONES;
        first += (sure.first >>> shift) - ((first >>> shift) & inLane);
        second += (sure.second >>> shift) - ((second >>> shift) & inLane);
        third += (sure.third >>> shift) - ((third >>> shift) & inLane);
        fourth += (sure.fourth >>> shift) - ((fourth >>> shift) & inLane);
    }
}
