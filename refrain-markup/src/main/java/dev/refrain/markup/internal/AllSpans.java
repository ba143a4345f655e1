package dev.refrain.markup.internal;

/** Every span and every split, which makes a pass exact. For at most 2^15 tokens. */
record AllSpans(int tokenCount) implements Spans {
    @Override
    public int firstFrom(int start) {
        return start * (2 * tokenCount + 1 - start) / 2;
    }

    @Override
    public int end(int start, int span) {
        return start + 1 + span - firstFrom(start);
    }

    @Override
    public void findSplits(int start, int span, Splits splits) {
        int end = end(start, span);
        splits.clear();
        for (int gap = start + 1; gap < end; gap++) {
            splits.add(gap, span - (end - gap), firstFrom(gap) + end - gap - 1);
        }
    }
}
