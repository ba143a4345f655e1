package dev.refrain.internal.job.search;

/** How the pages that a search has met were dealt with. Each is counted on the thread that searches. */
public final class SearchTally {
    enum Outcome {
        SKIPPED,
        SUMMARISED,
        DECODED
    }

    private long skipped;
    private long summarised;
    private long decoded;

    void add(Outcome outcome, long pages) {
        skipped += outcome == Outcome.SKIPPED ? pages : 0;
        summarised += outcome == Outcome.SUMMARISED ? pages : 0;
        decoded += outcome == Outcome.DECODED ? pages : 0;
    }

    public long skipped() {
        return skipped;
    }

    public long summarised() {
        return summarised;
    }

    public long decoded() {
        return decoded;
    }
}
