package dev.refrain.internal.codec.record;

import java.util.Arrays;

/** What a {@link FieldModel} has learnt about one column. */
final class Column {
    private static final int FIRST_CREDIT = 3;

    int hash;
    int visits;
    int plainProbes;
    int plainVisits;
    int spelt;
    int saved;

    /** The guesses whose tables the column keeps up, as a set. */
    int kept;

    /** The base that has been nearest. */
    int base;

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

    final int[] wins = new int[FieldModel.GUESSES];
    final byte[] credits = new byte[FieldModel.GUESSES];

    /** For each base, a running mean of the length of the difference from it. */
    final int[] costs = new int[FieldModel.BASES];

    final RecentValues recent = new RecentValues();

    void reset(int newHash) {
        hash = newHash;
        last = 0;
        visits = 0;
        plainProbes = 0;
        plainVisits = 0;
        spelt = 0;
        saved = 0;
        base = -1;
        Arrays.fill(wins, 0);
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
