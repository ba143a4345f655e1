package dev.refrain.markup.internal;

/**
 * The runs of tokens that a pass may make nodes of, and the ways in which it may divide them. Spans
 * are numbered by start, then by end. Each token is a span, and so is the whole.
 */
interface Spans {
    int tokenCount();

    /** The number of the shortest span from a gap. The longer ones follow it. */
    int firstFrom(int start);

    int end(int start, int span);

    /** Lists at least one way to divide a span of several tokens. A way may be listed twice. */
    void findSplits(int start, int span, Splits splits);

    default int spanCount() {
        return firstFrom(tokenCount());
    }

    default int whole() {
        return firstFrom(1) - 1;
    }
}
