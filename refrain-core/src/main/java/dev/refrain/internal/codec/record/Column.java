package dev.refrain.internal.codec.record;

import java.util.Arrays;

/**
 * What has been learnt about one column: which guesses are worth asking about, and which base is nearest. Keeping that up
 * is slow, so it is done in full only during a probe, which is the first few visits of each period.
 */
final class Column {
    static final int PROBE = 128;

    private static final int PERIOD = 2048;
    private static final int FIRST_CREDIT = 3;
    private static final int REWARD = 5;
    private static final int MAX_CREDIT = 100;
    private static final int LEAST_WINS = 3;
    private static final int LONGEST_REST = 6;

    /** A column is coded plainly if guesses saved no more than this during a probe. */
    private static final int MOST_SAVED_BITS = 200;

    /** One bit, in the units of {@link #costs}. */
    private static final int BIT = 256;

    final int hash;
    final RecentValues recent = new RecentValues();
    long last;
    long step;

    /** How many units back an equal value last stood. */
    int echo = 1;

    /** The last difference, roughly. */
    int lastDifference;

    /** The guesses that have credit, as a set. */
    int trusted = Guesses.ALL;

    /** The guesses whose tables are kept up, as a set. */
    int kept = Guesses.ALL;

    /** The base to take differences from. */
    int base;

    /** How many more of its fields are coded plainly, without guesses. */
    int plainVisits;

    private final byte[] credits = new byte[Guesses.COUNT];
    private final int[] wins = new int[Guesses.COUNT];

    /** For each base, a running mean of the length of the difference from it. */
    private final int[] costs = new int[NumberCoder.BASES];

    private int visits;
    private int plainProbes;

    /** In this probe, the values that were coded as differences, and the bits of those that were not. */
    private int spelt;

    private int saved;

    Column(int hash, int kind) {
        this.hash = hash;
        base = kind > Fields.HEX ? NumberCoder.FROM_ALIKE : NumberCoder.FROM_ZERO;
        Arrays.fill(credits, (byte) FIRST_CREDIT);
    }

    boolean isProbing() {
        return visits < PROBE;
    }

    /** Whether a value that no guess has foreseen is to be looked at closely. */
    boolean isReviewing() {
        return visits < PROBE || visits % 8 == 0;
    }

    void reward(int guess) {
        credits[guess] = (byte) Math.min(credits[guess] + REWARD, MAX_CREDIT);
        trusted |= 1 << guess;
    }

    void blame(int guess) {
        if (credits[guess] > 0 && --credits[guess] == 0) {
            trusted &= ~(1 << guess);
        }
    }

    /** Notes, during a probe, that a guess was right where the simpler ones were not. */
    void noteWin(int guess) {
        wins[guess]++;
    }

    /** Notes, during a probe, how a value was coded and what it would have taken plainly. */
    void noteValue(boolean asDifference, int plainBits) {
        spelt += asDifference ? 1 : 0;
        saved += asDifference ? 0 : plainBits;
    }

    /** Takes the lengths of a value's differences from all the bases. A difference also needs a sign. */
    void noteDifferences(int[] lengths) {
        base = 0;
        for (int other = 0; other < costs.length; other++) {
            int cost = BIT * lengths[other] + (other == NumberCoder.FROM_ZERO ? 0 : BIT + BIT / 2);
            costs[other] += (cost - costs[other]) >> 4;
            base = costs[other] < costs[base] ? other : base;
        }
    }

    /** Ends a visit in which guesses were made. */
    void endVisit(boolean mayBePlain) {
        visits = (visits + 1) % PERIOD;
        if (visits == PROBE) {
            endProbe(mayBePlain);
        }
        kept = visits == 0 ? Guesses.ALL : kept;
    }

    private void endProbe(boolean mayBePlain) {
        int simplest = costs[NumberCoder.FROM_ZERO] <= costs[NumberCoder.FROM_LAST]
                ? NumberCoder.FROM_ZERO
                : NumberCoder.FROM_LAST;
        boolean isPlain = mayBePlain
                && 2 * spelt >= PROBE
                && saved <= MOST_SAVED_BITS
                && costs[simplest] <= costs[base] + BIT / 2;
        plainProbes = isPlain ? Math.min(plainProbes + 1, LONGEST_REST) : 0;
        kept = base == NumberCoder.FROM_KEYED ? 1 << Guesses.KEYED : 0;
        for (int guess = 0; guess < Guesses.COUNT; guess++) {
            kept |= wins[guess] >= LEAST_WINS ? 1 << guess : 0;
            wins[guess] = 0;
        }
        spelt = 0;
        saved = 0;
        if (isPlain) {
            base = simplest;
            plainVisits = PROBE << plainProbes;
            visits = 0;
        }
    }
}
