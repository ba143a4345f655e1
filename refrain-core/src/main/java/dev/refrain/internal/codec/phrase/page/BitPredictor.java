package dev.refrain.internal.codec.phrase.page;

import dev.refrain.internal.base.coding.RangeCoder;

/**
 * Predicts a bit by adding up one learnt log-odds for each of its contexts (online logistic regression). Unlike a
 * mixer of probabilities it needs no logarithm and no weights, so a context costs a load and a store.
 *
 * <p>A cell is log-odds in units of 2^-22, whose low 6 bits count its updates: a young cell learns faster.
 */
final class BitPredictor {
    private static final int CONTEXTS = 6;

    private static final int AGES = 64;
    private static final int FORGETTING_SHIFT = 4;
    private static final int STEPS = 2048;
    private static final int STEP_SHIFT = 15;
    private static final int LEAST_PROBABILITY = 22;
    private static final char[] PROBABILITY = probabilities();

    /** Where each context's cells begin. A value of n bits uses the 2^n - 1 cells after that. */
    final int[] contexts = new int[CONTEXTS];

    private final RangeCoder coder;
    private final int[] cells;
    private final int[] read = new int[CONTEXTS];
    /** By context and age, a rate of learning above a bit that says whether the cell still ages. */
    private final int[] rates = new int[CONTEXTS * AGES];

    /** Rates are in 1,024ths: each context's lasting one, and the extra one that fades as a cell ages. */
    BitPredictor(RangeCoder coder, int cellCount, int[] lastingRates, int pace, int[] earlyRates) {
        this.coder = coder;
        this.cells = new int[cellCount];
        for (int context = 0; context < CONTEXTS; context++) {
            for (int age = 0; age < AGES; age++) {
                int rate = lastingRates[context] * pace + earlyRates[context] * 3 / (3 + age);
                rates[context * AGES + age] = rate << 1 | (age < AGES - 1 ? 1 : 0);
            }
        }
    }

    /** The logistic function from -8 to 8. Integers keep it the same on every machine. */
    private static char[] probabilities() {
        char[] table = new char[STEPS];
        // e^(-1/256), which falls by e^(-1/128) a step, both in units of 2^-30.
        long odds = 1_069_555_701L;
        for (int step = 0; step < STEPS / 2; step++) {
            int ofZero = (int) ((odds << 16) / (odds + (1L << 30)));
            table[STEPS / 2 + step] = (char) (65_536 - ofZero);
            table[STEPS / 2 - 1 - step] = (char) ofZero;
            odds = (odds * 1_065_385_899L) >> 30;
        }
        return table;
    }

    /** Codes a value from its top bit down, in the cells that lie {@code offset} further on than usual. */
    int code(int value, int bits, int offset) {
        int node = 1;
        for (int shift = bits - 1; shift >= 0; shift--) {
            int sum = 0;
            for (int i = 0; i < CONTEXTS; i++) {
                read[i] = cells[contexts[i] + offset + node];
                sum += read[i];
            }
            int probability = probability(sum);
            int bit = coder.code((value >>> shift) & 1, probability);
            int error = error(bit, probability);
            // The last context forgets, and so follows what is frequent just now.
            read[CONTEXTS - 1] -= (read[CONTEXTS - 1] >> FORGETTING_SHIFT) & -AGES;
            for (int i = 0; i < CONTEXTS; i++) {
                cells[contexts[i] + offset + node] = learnt(read[i], error, i);
            }
            node = node << 1 | bit;
        }
        return node - (1 << bits);
    }

    private static int probability(int logOdds) {
        int step = (logOdds >> STEP_SHIFT) + STEPS / 2;
        return PROBABILITY[(step & -STEPS) == 0 ? step : step < 0 ? 0 : STEPS - 1];
    }

    /** Nothing at the ends of the table, so that a run of sure bits cannot wind the cells up. */
    private static int error(int bit, int probability) {
        return LEAST_PROBABILITY + bit * (65_536 - 2 * LEAST_PROBABILITY) - probability;
    }

    private int learnt(int cell, int error, int context) {
        int rate = rates[context * AGES + (cell & (AGES - 1))];
        return cell + ((error * (rate >> 1) + 512) >> 10) * AGES + (rate & 1);
    }
}
