package dev.refrain.internal.codec.logit;

import static dev.refrain.internal.base.coding.NumberModel.bitLength;

import dev.refrain.internal.base.coding.Meter;
import dev.refrain.internal.base.coding.RangeCoder;

/**
 * Predicts each bit from four contexts by online logistic regression. A context holds log-odds for each decision, and the
 * prediction is their sum, so one that has seen nothing says nothing. That comes near to context mixing, without its
 * multiplications. A {@link Meter} leaves the model as it is.
 */
public final class LogitModel {
    /** A context's decisions are numbered below this. */
    public static final int NODES = 1 << 10;

    /** A cell is log-odds, of which this bit is worth a factor of two, above an age. */
    private static final int DOUBLING_BIT = 26;

    private static final int AGE_MASK = 1023;
    private static final int OLD_AGE = 1000;
    private static final int STEPS_PER_DOUBLING = 64;
    private static final int STEP_SHIFT = DOUBLING_BIT - 6;
    private static final int LAST_STEP = 14 * STEPS_PER_DOUBLING;
    /** 2^(-1/64), out of 2^30. */
    private static final long STEP_FACTOR = 1_062_175_491;

    /** The probability for each step of log-odds that an int can hold, by its two's complement. */
    private static final char[] PROBABILITY = new char[1 << (Integer.SIZE - STEP_SHIFT)];

    private static final int[] RATE = new int[AGE_MASK + 1];

    /** A number's bits below its top one are modelled as far as this, and the rest are plain. */
    private static final int MODELLED_NUMBER_BITS = 8;

    private static final SymbolTree WIDTHS = SymbolTree.of(
            new int[] {64, 64, 64, 64, 64, 32, 16, 16, 4, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1});

    static {
        long against = 1L << 30;
        for (int step = 0; step < PROBABILITY.length / 2; step++) {
            int probability = (int) ((1L << 46) / ((1L << 30) + against));
            PROBABILITY[step] = (char) probability;
            PROBABILITY[PROBABILITY.length - 1 - step] = (char) (65_536 - probability);
            against = step < LAST_STEP ? (against * STEP_FACTOR) >> 30 : against;
        }
        for (int age = 0; age < RATE.length; age++) {
            RATE[age] = 60_000 / (age + 96);
        }
    }

    private final int[] cells;
    private final int hashShift;
    private int first;
    private int second;
    private int third;
    private int fourth;

    /** Contexts are hashed into {@code 2^bits} cells. */
    public LogitModel(int bits) {
        this.cells = new int[(1 << bits) + NODES];
        this.hashShift = Integer.SIZE - bits;
    }

    /** Sets the contexts of what is coded next. Equal numbers in different places are different contexts. */
    public void select(int a, int b, int c, int d) {
        first = place(4 * a);
        second = place(4 * b + 1);
        third = place(4 * c + 2);
        fourth = place(4 * d + 3);
    }

    private int place(int context) {
        int mixed = context * 0x9E3779B1;
        return ((mixed ^ (mixed >>> 15)) * 0x85EBCA6B) >>> hashShift;
    }

    public int codeSymbol(RangeCoder coder, SymbolTree tree, int known) {
        int node = tree.root();
        while (node >= 0) {
            node = tree.child(node, codeBit(coder, node, tree.side(node, known)));
        }
        return ~node;
    }

    /** Codes a number from 1 to 2^27 - 1, as its width and then its bits from the top. */
    public int codeNumber(RangeCoder coder, int known) {
        int width = codeSymbol(coder, WIDTHS, bitLength(known) - 1);
        int plain = width <= MODELLED_NUMBER_BITS ? 0 : width - 3;
        int base = 32 + (plain == 0 ? 1 << width : 512 + 8 * width);
        int value = 1;
        for (int shift = width - 1; shift >= plain; shift--) {
            value = value << 1 | codeBit(coder, base + value, (known >> shift) & 1);
        }
        return plain == 0 ? value : value << plain | coder.codeUniform(known & ((1 << plain) - 1), 1 << plain);
    }

    /** Codes the low bits of a value from the top, by the decisions after {@code base}. */
    public int codeBits(RangeCoder coder, int base, int bits, int known) {
        int value = 1;
        for (int shift = bits - 1; shift >= 0; shift--) {
            value = value << 1 | codeBit(coder, base + value, (known >> shift) & 1);
        }
        return value - (1 << bits);
    }

    public int codeBit(RangeCoder coder, int node, int known) {
        return coder instanceof Meter meter ? meter.code(known, probability(node)) : codeAndLearn(coder, node, known);
    }

    private int probability(int node) {
        int[] odds = cells;
        return PROBABILITY[
                (odds[first + node] + odds[second + node] + odds[third + node] + odds[fourth + node]) >>> STEP_SHIFT];
    }

    private int codeAndLearn(RangeCoder coder, int node, int known) {
        int[] odds = cells;
        int a = odds[first + node];
        int b = odds[second + node];
        int c = odds[third + node];
        int d = odds[fourth + node];
        int probability = PROBABILITY[(a + b + c + d) >>> STEP_SHIFT];
        int bit = coder.code(known, probability);
        int error = (bit << 16) - probability;
        // A cell ages by surprises, not by uses, so one that is always right keeps learning fast.
        int ageing = (Math.abs(error) + 2048) >> 12;
        odds[first + node] = learnt(a, error, ageing);
        odds[second + node] = learnt(b, error, ageing);
        odds[third + node] = learnt(c, error, ageing);
        odds[fourth + node] = learnt(d, error, ageing);
        return bit;
    }

    private static int learnt(int cell, int error, int ageing) {
        int age = cell & AGE_MASK;
        return cell + ((error * RATE[age] + 512) & ~AGE_MASK) + (ageing & ((age - OLD_AGE) >> 31));
    }
}
