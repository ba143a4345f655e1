package dev.refrain.internal.base.coding;

import java.util.Arrays;

/** Adaptive probabilities, one for each context. Each learns fast at first and then settles. */
public final class BitModel {
    /** A state is a 22-bit probability above a 10-bit count of the bits seen. */
    public static final int INITIAL_STATE = 1 << 31;

    private static final int COUNT_MASK = 1023;
    private static final int[] STEP = new int[COUNT_MASK + 1];

    static {
        for (int seen = 0; seen < STEP.length; seen++) {
            STEP[seen] = 131_072 / (2 * seen + 3);
        }
    }

    private final int[] states;
    private final int memory;

    /** {@code memory}, at most 1,023, is about how many of a context's latest bits its probability reflects. */
    public BitModel(int contexts, int memory) {
        this.states = new int[contexts];
        this.memory = memory;
        Arrays.fill(states, INITIAL_STATE);
    }

    public int code(RangeCoder coder, int context, int bit) {
        int state = states[context];
        int coded = coder.code(bit, probability(state));
        states[context] = updated(state, coded, memory);
        return coded;
    }

    /** Codes a value from its top bit down, using the {@code 2^bits} contexts from {@code base}. */
    public int codeTree(RangeCoder coder, int base, int bits, int value) {
        int node = 1;
        for (int shift = bits - 1; shift >= 0; shift--) {
            node = node << 1 | code(coder, base + node, (value >>> shift) & 1);
        }
        return node - (1 << bits);
    }

    /** A state's probability of a 1 out of 65,536. It stays 32 from both ends, so a byte holds under 11,400 bits. */
    public static int probability(int state) {
        return (state >>> 16) - (state >>> 26) + 32;
    }

    public static int updated(int state, int bit, int memory) {
        int seen = state & COUNT_MASK;
        int probability = state >>> 10;
        probability += (int) ((((bit << 22) - bit - probability) * (long) STEP[seen]) >> 16);
        return probability << 10 | Math.min(seen + 1, memory);
    }
}
