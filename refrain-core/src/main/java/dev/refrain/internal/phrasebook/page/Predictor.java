package dev.refrain.internal.phrasebook.page;

import dev.refrain.internal.coding.RangeCoder;

/**
 * Predicts a bit by adding up one learnt log-odds for each of its contexts (online logistic regression). Unlike a
 * mixer of probabilities it needs no logarithm and no weights, so a context costs a load and a store.
 *
 * <p>A cell is log-odds in units of 2^-22, whose low 6 bits count its updates: a young cell learns faster.
 */
final class Predictor {
    static final int AGES = 64;

    private static final int STEPS = 2048;
    private static final int STEP_SHIFT = 15;
    private static final char[] PROBABILITY = probabilities();

    private final RangeCoder coder;
    private final int[] cells;

    Predictor(RangeCoder coder, int cellCount) {
        this.coder = coder;
        this.cells = new int[cellCount];
    }

    /** The logistic function from -8 to 8, from e^(1/128) by multiplication alone, in fixed point. */
    private static char[] probabilities() {
        char[] table = new char[STEPS];
        long odds = 1_069_555_701L;
        for (int step = 0; step < STEPS / 2; step++) {
            int ofZero = (int) ((odds << 16) / (odds + (1L << 30)));
            table[STEPS / 2 + step] = (char) (65_536 - ofZero);
            table[STEPS / 2 - 1 - step] = (char) ofZero;
            odds = odds * 1_065_385_899L >> 30;
        }
        return table;
    }

    /** Codes a value from its top bit down; each context owns the cells from 1 to {@code 2^bits - 1} after it. */
    int code(int value, int bits, int[] rates, int a, int b, int c) {
        int[] cells = this.cells;
        int node = 1;
        for (int shift = bits - 1; shift >= 0; shift--) {
            int first = cells[a + node];
            int second = cells[b + node];
            int third = cells[c + node];
            int probability = probability(first + second + third);
            int bit = coder.code(value >>> shift & 1, probability);
            int error = (bit << 16) - probability;
            cells[a + node] = learnt(first, error, rates, 0);
            cells[b + node] = learnt(second, error, rates, AGES);
            cells[c + node] = learnt(third, error, rates, 2 * AGES);
            node = node << 1 | bit;
        }
        return node - (1 << bits);
    }

    /** The same with any number of contexts. The last is forgetful, and so follows what is frequent just now. */
    int code(int value, int bits, int[] rates, int[] contexts) {
        int node = 1;
        for (int shift = bits - 1; shift >= 0; shift--) {
            int sum = 0;
            for (int context : contexts) {
                sum += cells[context + node];
            }
            int probability = probability(sum);
            int bit = coder.code(value >>> shift & 1, probability);
            int error = (bit << 16) - probability;
            int forgetful = contexts[contexts.length - 1] + node;
            cells[forgetful] -= cells[forgetful] >> (int) P.v[4] & -AGES;
            for (int i = 0; i < contexts.length; i++) {
                cells[contexts[i] + node] = learnt(cells[contexts[i] + node], error, rates, i * AGES);
            }
            node = node << 1 | bit;
        }
        return node - (1 << bits);
    }

    private static int probability(int logOdds) {
        return PROBABILITY[Math.max(0, Math.min(STEPS - 1, (logOdds >> STEP_SHIFT) + STEPS / 2))];
    }

    /** A rate is in 1,024ths, above a bit that says whether the cell still ages. */
    private static int learnt(int cell, int error, int[] rates, int input) {
        int rate = rates[input + (cell & AGES - 1)];
        return cell + (error * (rate >> 1) + 512 >> 10) * AGES + (rate & 1);
    }
}
