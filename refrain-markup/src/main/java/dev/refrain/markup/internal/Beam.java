package dev.refrain.markup.internal;

/**
 * How far above its cheapest a span keeps relevant contexts. Dear ones are many and seldom used.
 * The spans of the tree that is being improved keep all, so that a pass cannot do worse than it.
 */
final class Beam {
    static final Beam NONE = new Beam(CellBuilder.COST_LIMIT, 0);

    private final int width;

    /** For each gap, where the node that divides there starts and ends. */
    private final int[] starts;

    private final int[] ends;

    private Beam(int width, int gaps) {
        this.width = width;
        starts = new int[gaps];
        ends = new int[gaps];
    }

    /** Keeps the contexts that cost less than {@code width} bytes extra, except in the tree's spans. */
    static Beam sparing(Tree tree, int width) {
        Beam beam = new Beam(width, tree.end(0) + 1);
        for (int node = 0; node < tree.nodeCount(); node++) {
            if (tree.end(node) - tree.start(node) > 1) {
                beam.starts[tree.end(node + 1)] = tree.start(node);
                beam.ends[tree.end(node + 1)] = tree.end(node);
            }
        }
        beam.ends[0] = tree.end(0);
        // No node divides at the last gap.
        beam.starts[tree.end(0)] = -1;
        return beam;
    }

    int width(int start, int end) {
        // A node is the right child at its start, or the left child at its end.
        boolean spared = ends.length == 0 || ends[start] == end || starts[end] == start;
        return spared ? CellBuilder.COST_LIMIT : width;
    }
}
