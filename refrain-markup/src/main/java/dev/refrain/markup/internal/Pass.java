package dev.refrain.markup.internal;

import java.util.concurrent.atomic.AtomicLong;

/** One filling of a {@link Chart} on all threads, given up if time or memory runs out. */
final class Pass {
    private static final int BLOCKS_PER_THREAD = 8;
    private static final int SMALLEST_BLOCK_SPANS = 2048;
    private static final int SPLITS_PER_JOB = 8192;
    private static final int SPLITS_BETWEEN_CHECKS = 2048;

    // How long an exact pass runs before its pace is judged: a fraction of the time left, or half a second.
    private static final int TRIAL_DIVISOR = 10;
    private static final long SHORTEST_TRIAL_NANOS = 500_000_000;

    /** An exact pass gets quicker as its spans get longer, so it may look this much too slow. */
    private static final double PATIENCE = 1.1;

    private final Chart chart;
    private final Spans spans;
    private final Crew crew;
    private final Deadline deadline;
    private final long memory;
    private final AtomicLong usedBytes = new AtomicLong();
    private final AtomicLong splits = new AtomicLong();
    private volatile boolean abandoned;

    Pass(Chart chart, Crew crew, Deadline deadline, long memory) {
        this.chart = chart;
        this.spans = chart.spans();
        this.crew = crew;
        this.deadline = deadline;
        this.memory = memory;
        usedBytes.set((long) spans.spanCount() * Chart.BYTES_PER_SPAN);
    }

    /** The work done so far. */
    long splits() {
        return splits.get();
    }

    /**
     * Solves any set of spans, and returns whether it finished. The gaps are cut into blocks. A wave solves
     * the spans whose ends are a given number of blocks apart, and its blocks are independent.
     */
    boolean solveByBlocks() {
        int[] bounds = blockBounds();
        int blocks = bounds.length - 1;
        int[] nextSpans = new int[spans.tokenCount()];
        for (int start = 0; start < nextSpans.length; start++) {
            nextSpans[start] = spans.firstFrom(start);
        }
        for (int wave = 1; wave <= blocks && !abandoned; wave++) {
            int apart = wave;
            crew.run(
                    blocks + 1 - wave,
                    (worker, block) ->
                            solveTile(bounds[block], bounds[block + 1], bounds[block + apart], nextSpans, worker));
        }
        return !abandoned;
    }

    /**
     * Solves all spans by length, a repeated span only once, and returns whether it finished. It gives up early if
     * its pace shows that it cannot, so that the time goes to passes that will.
     */
    boolean solveByLength(Repeats repeats) {
        long began = System.nanoTime();
        long trial = Math.max(SHORTEST_TRIAL_NANOS, deadline.nanosLeft() / TRIAL_DIVISOR);
        long allSplits = repeats.distinctSplits();
        int tokens = spans.tokenCount();
        for (int wave = 1; wave <= tokens && !abandoned; wave++) {
            long spent = System.nanoTime() - began;
            if (spent > trial && (double) spent * (allSplits - splits()) > PATIENCE * splits() * deadline.nanosLeft()) {
                return false;
            }
            int length = wave;
            int starts = tokens + 1 - length;
            int step = 1 + SPLITS_PER_JOB / length;
            crew.run(
                    (starts + step - 1) / step,
                    (worker, job) -> solveNew(job * step, Math.min(starts, (job + 1) * step), length, repeats, worker));
            for (int start = 0; start < starts; start++) {
                if (repeats.length(start) >= length) {
                    chart.copy(spanOf(repeats.source(start), length), spanOf(start, length));
                }
            }
        }
        return !abandoned;
    }

    private int spanOf(int start, int length) {
        return spans.firstFrom(start) + length - 1;
    }

    private void solveNew(int from, int to, int length, Repeats repeats, Worker worker) {
        int work = 0;
        for (int start = from; start < to && !abandoned; start++) {
            if (repeats.length(start) < length) {
                work += chart.solve(start, spanOf(start, length), worker);
            }
        }
        account(work, worker);
    }

    private void solveTile(int from, int to, int lastEnd, int[] nextSpans, Worker worker) {
        int work = 0;
        for (int start = to - 1; start >= from && !abandoned; start--) {
            int span = nextSpans[start];
            for (; span < spans.firstFrom(start + 1) && spans.end(start, span) <= lastEnd; span++) {
                work += chart.solve(start, span, worker);
                if (work >= SPLITS_BETWEEN_CHECKS) {
                    account(work, worker);
                    work = 0;
                    if (abandoned) {
                        return;
                    }
                }
            }
            nextSpans[start] = span;
        }
        account(work, worker);
    }

    private void account(int work, Worker worker) {
        splits.addAndGet(work);
        if (usedBytes.addAndGet(worker.builder().takeAllocatedBytes()) > memory || deadline.hasPassed()) {
            abandoned = true;
        }
    }

    /** Gaps that cut the tokens into blocks with about as many spans each. */
    private int[] blockBounds() {
        int wanted = crew.size() == 1 ? 1 : BLOCKS_PER_THREAD * crew.size();
        int blocks = Math.min(wanted, 1 + spans.spanCount() / SMALLEST_BLOCK_SPANS);
        int[] bounds = new int[blocks + 1];
        int gap = 0;
        for (int block = 1; block <= blocks; block++) {
            while (spans.firstFrom(gap) < (long) spans.spanCount() * block / blocks) {
                gap++;
            }
            bounds[block] = gap;
        }
        return bounds;
    }
}
