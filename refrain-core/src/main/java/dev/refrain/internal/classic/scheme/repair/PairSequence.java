package dev.refrain.internal.classic.scheme.repair;

import dev.refrain.LimitExceededException;

/** The string that Re-Pair rewrites. It keeps the count of each of its pairs exact in a {@link Pairs}. */
interface PairSequence {
    /** Replaces a pair by a new symbol everywhere, and offers the queue the pairs that this makes. */
    void replace(int pair, int symbol, PairQueue queue) throws LimitExceededException;

    /** Ends the rewriting, once no pair occurs twice, and returns the number of symbols left. */
    long finish();

    /** Writes the symbols left after {@link #finish}. */
    void copyTo(int[] target, int offset);
}
