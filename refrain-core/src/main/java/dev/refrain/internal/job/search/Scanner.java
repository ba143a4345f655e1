package dev.refrain.internal.job.search;

/** A deterministic automaton that marks the hits in a page, as if the page stood alone. For one thread. */
interface Scanner {
    /** From {@link #step}: the states given out so far are void, so the page must be scanned as bytes. */
    int GAVE_UP = -1;

    int NO_LINES = -1;

    /** A scanner of the same hits for another thread. */
    Scanner fork();

    /** The byte that ends lines, which is to be marked as well; or {@link #NO_LINES}. */
    int terminator();

    /** The state at a page's start. States are not negative, and below the larger of 2^29 and the bytes read. */
    int start();

    /** Twice the state after a byte, plus 1 if the byte is a hit. */
    int step(int state, int value);

    /** Marks the hits in plain bytes, given their newlines if it needs them. */
    void scan(byte[] bytes, int length, Marks newlines, Marks hits);
}
