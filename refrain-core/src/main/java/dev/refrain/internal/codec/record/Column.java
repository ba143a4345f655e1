package dev.refrain.internal.codec.record;

import java.util.Arrays;

/** What a {@link FieldModel} has learnt about one column. */
final class Column {
    private static final int FIRST_CREDIT = 3;

    int hash;
    long last;
    long step;

    /** How many units back an equal value last stood. */
    int echo;

    /** Which guesses were right lately, four bits each. */
    int outcomes;

    /** The size and sign of the last difference. */
    int lastDifference;

    /** The guesses that have credit, as a set. */
    int trusted;

    final byte[] credits = new byte[FieldModel.GUESSES];

    /** For each base, a running mean of the length of the difference from it. */
    final int[] costs = new int[FieldModel.BASES];

    final RecentValues recent = new RecentValues();

    void reset(int newHash) {
        hash = newHash;
        last = 0;
        step = 0;
        echo = 1;
        outcomes = 0;
        lastDifference = 0;
        trusted = (1 << FieldModel.GUESSES) - 1;
        Arrays.fill(credits, (byte) FIRST_CREDIT);
        Arrays.fill(costs, 0);
        recent.clear();
    }
}
