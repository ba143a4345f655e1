package dev.refrain.internal.job.search;

/** Counts the lines that it is given, and stops the search at a limit of at least 1. */
final class Counter implements LineWalk.Sink {
    private final long limit;
    private long count;

    Counter(long limit) {
        this.limit = limit;
    }

    long count() {
        return count;
    }

    @Override
    public boolean accept(long offset, long length, long number) {
        return ++count < limit;
    }
}
