package dev.refrain.markup.internal;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Improves a tree by ever wider passes, until the deadline or a proof that it is the cheapest.
 *
 * <p>The order of passes depends on work counted in splits, and not on the clock or the threads.
 * Another thread may read the best tree and the lower bound at any time.
 */
final class Search implements Runnable {
    /** The heap that the narrowest passes take. */
    static final int BYTES_PER_TOKEN = 600;

    /** What a pass takes for a token outside its stretch. */
    private static final int TREE_BYTES_PER_TOKEN = 4 * (SparseSpans.BYTES_PER_SPAN + Chart.BYTES_PER_SPAN);

    private static final int FIRST_WIDTH = 3;
    private static final int WIDEST = 256;

    /** A pass does about this fraction of the work so far, which is what the deadline can cut off. */
    private static final int PASS_DIVISOR = 8;

    /** Every pass goes over the whole tree, which is only worth it for so many splits a token. */
    private static final int LEAST_SPLITS_PER_TOKEN = 64;

    /** A stretch is at least this many times its overlap, if memory allows. */
    private static final int LEAST_OVERLAPS = 8;

    private static final long SMALLEST_PASS = 1 << 20;
    private static final long LARGEST_CHART_BYTES = 384L << 20;

    /** The exact pass starts once the passes so far have done this fraction of its work. */
    private static final int EXACT_DIVISOR = 16;

    private static final int FEW_TOKENS = 64;
    private static final int MOST_EXACT_TOKENS = 8192;

    private final int[] styles;
    private final int[] depths;
    private final Deadline deadline;
    private final Crew crew;
    private final long memory;
    private final SplittableRandom random = new SplittableRandom(0);

    private volatile @Nullable Tree best;
    private volatile int lowerBound;

    private long work;
    private long bytesPerSpan = 128;
    private boolean exactIsOpen;
    private @Nullable Repeats repeats;

    Search(Outline outline, Deadline deadline, int threads, long memory) {
        this.styles = outline.styles();
        this.depths = outline.depths();
        this.deadline = deadline;
        this.crew = new Crew(threads);
        this.memory = memory;
        exactIsOpen = styles.length <= MOST_EXACT_TOKENS;
    }

    @Nullable
    Tree best() {
        return best;
    }

    int lowerBound() {
        return lowerBound;
    }

    @Override
    public void run() {
        try (crew) {
            lowerBound = LowerBound.of(styles);
            improve(new Chart(styles, Neighbourhood.ofNesting(depths, random)));
            if (styles.length <= FEW_TOKENS && !isOver()) {
                considerExactPass(0);
            }
            for (int width = FIRST_WIDTH; !isOver(); width = Math.min(WIDEST, width * 3 / 2)) {
                long workBefore = work;
                long start = System.nanoTime();
                for (Move move : Move.round(width)) {
                    sweep(move);
                }
                if (work == workBefore) {
                    // Passes this wide do not fit into memory.
                    if (width == FIRST_WIDTH) {
                        return;
                    }
                    width = Math.max(2, width / 3);
                } else if (exactIsOpen && !isOver()) {
                    considerExactPass((double) (System.nanoTime() - start) / (work - workBefore));
                }
            }
        }
    }

    private boolean isOver() {
        Tree tree = best;
        return tree == null || tree.cost() == lowerBound || deadline.hasPassed();
    }

    /** Applies a move to all tokens, in overlapping stretches if one pass would be too large. */
    private void sweep(Move move) {
        int tokens = styles.length;
        int from = 0;
        for (Tree tree = best; tree != null && !isOver(); tree = best) {
            long passWork =
                    Math.max(SMALLEST_PASS, Math.max(work / PASS_DIVISOR, (long) LEAST_SPLITS_PER_TOKEN * tokens));
            long byWork = Math.max((long) LEAST_OVERLAPS * move.overlap(), passWork / move.splitsPerToken());
            long chartBytes = Math.min(LARGEST_CHART_BYTES, (memory - (long) TREE_BYTES_PER_TOKEN * tokens) / 2);
            long byMemory = chartBytes / bytesPerSpan / Math.min(tokens, move.spansPerToken());
            int stretch = (int) Math.min(tokens, Math.min(byWork, byMemory));
            if (stretch < Math.min(tokens, 2 * move.overlap())) {
                return;
            }
            // A first stretch of random length moves the seams from one sweep to the next.
            int to = from == 0 && stretch < tokens
                    ? stretch - random.nextInt(stretch / 2)
                    : Math.min(tokens, from + stretch);
            improve(move.chart(styles, tree, from, to, random));
            if (to == tokens) {
                return;
            }
            from = to - move.overlap();
        }
    }

    /** The spans include those of the best tree, so the new one is at least as good. */
    private void improve(Chart chart) {
        long bytes = Math.min(memory, 2 * LARGEST_CHART_BYTES + (long) BYTES_PER_TOKEN * styles.length);
        Pass pass = new Pass(chart, crew, deadline, bytes);
        if (pass.solveByBlocks()) {
            best = chart.cheapestTree(Style.ROOT, random);
            work += pass.splits();
        } else {
            bytesPerSpan *= 2;
        }
    }

    private void considerExactPass(double nanosPerSplit) {
        if (repeats == null) {
            repeats = new Repeats(styles);
        }
        long splits = repeats.distinctSplits();
        Spans spans = new AllSpans(styles.length);
        // Its splits may take as little as half the time of those that were timed.
        boolean mayFinish = splits * nanosPerSplit / 2 < deadline.nanosLeft();
        boolean due = splits / EXACT_DIVISOR <= work || splits <= 2 * SMALLEST_PASS;
        if (!due || !mayFinish) {
            return;
        }
        exactIsOpen = false;
        if (2L * Chart.BYTES_PER_SPAN * spans.spanCount() > memory) {
            return;
        }
        Chart chart = new Chart(styles, spans);
        if (new Pass(chart, crew, deadline, memory / 2).solveByLength(repeats)) {
            Tree cheapest = chart.cheapestTree(Style.ROOT, new SplittableRandom(0));
            best = cheapest;
            lowerBound = cheapest.cost();
        }
    }
}
