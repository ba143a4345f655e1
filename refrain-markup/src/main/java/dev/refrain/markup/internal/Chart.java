package dev.refrain.markup.internal;

import java.util.SplittableRandom;

/**
 * Interval dynamic programming over a set of {@link Spans}. Once every span is solved,
 * it gives the cheapest of all trees that use only those spans.
 */
final class Chart {
    /** The heap that a span takes beside its cell. */
    static final int BYTES_PER_SPAN = 8;

    private final int[] styles;
    private final Spans spans;
    private final Beam beam;
    private final long[][] cells;
    private final int[] leastCosts;

    private final Extents extents;

    Chart(int[] styles, Spans spans) {
        this(styles, spans, Beam.NONE);
    }

    Chart(int[] styles, Spans spans, Beam beam) {
        this.beam = beam;
        this.styles = styles;
        this.spans = spans;
        cells = new long[spans.spanCount()][];
        leastCosts = new int[spans.spanCount()];
        extents = new Extents(styles);
    }

    Spans spans() {
        return spans;
    }

    /** Solves a span after all the spans within it, and returns the number of its splits. */
    int solve(int start, int span, Worker worker) {
        int end = spans.end(start, span);
        if (end == start + 1) {
            cells[span] = worker.cellOfToken(styles[start]);
            return 0;
        }
        Splits splits = worker.splits();
        spans.findSplits(start, span, splits);
        int cheapest = 0;
        int floor = Integer.MAX_VALUE;
        for (int split = 0; split < splits.count(); split++) {
            int cost = leastCosts[splits.left(split)] + leastCosts[splits.right(split)];
            if (cost < floor) {
                floor = cost;
                cheapest = split;
            }
        }
        CellBuilder builder = worker.builder();
        builder.start(
                extents.hasRootSize(start, end),
                extents.hasRootColour(start, end),
                extents.freedoms(start, end),
                beam.width(start, end));
        // The cheapest split goes first, because it rules out most of what the others offer.
        builder.addSplit(cells[splits.left(cheapest)], cells[splits.right(cheapest)], 0);
        for (int split = 0; split < splits.count(); split++) {
            int left = splits.left(split);
            int right = splits.right(split);
            int excess = leastCosts[left] + leastCosts[right] - floor;
            if (split != cheapest && builder.wants(excess)) {
                builder.addSplit(cells[left], cells[right], excess);
            }
        }
        cells[span] = builder.finish();
        leastCosts[span] = floor + builder.leastCost();
        return splits.count();
    }

    /** Gives a span the solution of another with the same tokens. */
    void copy(int solved, int span) {
        cells[span] = cells[solved];
        leastCosts[span] = leastCosts[solved];
    }

    /** One of the cheapest trees, chosen at random, in a context that can enclose the tokens. */
    Tree cheapestTree(int outerContext, SplittableRandom random) {
        Tree tree = new Tree(styles.length, outerContext, costIn(spans.whole(), outerContext));
        Splits splits = new Splits();
        // The right halves that are still to do, and the contexts around them.
        int[] pendingSpans = new int[styles.length];
        int[] pendingContexts = new int[styles.length];
        pendingSpans[0] = spans.whole();
        pendingContexts[0] = outerContext;
        int pending = 1;
        for (int start = 0; start < styles.length; start++) {
            int span = pendingSpans[--pending];
            int context = Cell.enter(cells[span], pendingContexts[pending], random);
            tree.add(start, spans.end(start, span), context);
            while (spans.end(start, span) > start + 1) {
                spans.findSplits(start, span, splits);
                int split = chooseSplit(splits, context, costIn(span, context), random);
                pendingSpans[pending] = splits.right(split);
                pendingContexts[pending++] = context;
                span = splits.left(split);
                context = Cell.enter(cells[span], context, random);
                tree.add(start, spans.end(start, span), context);
            }
        }
        return tree;
    }

    private int chooseSplit(Splits splits, int context, int cost, SplittableRandom random) {
        int chosen = -1;
        int ties = 0;
        for (int split = 0; split < splits.count(); split++) {
            int left = splits.left(split);
            int right = splits.right(split);
            if (leastCosts[left] + leastCosts[right] <= cost
                    && costIn(left, context) + costIn(right, context) == cost
                    && random.nextInt(++ties) == 0) {
                chosen = split;
            }
        }
        if (chosen < 0) {
            throw new IllegalStateException("no split has its span's cost");
        }
        return chosen;
    }

    private int costIn(int span, int context) {
        return leastCosts[span] + Cell.costIn(cells[span], context);
    }
}
