package dev.refrain.markup.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;

/**
 * Chooses the spans of a pass, a fixed number for each token, at every scale of the document.
 *
 * <p>The gaps are ranked, and each is joined to the nearest {@code width} gaps of higher rank on
 * either side. At width 1 those spans form one binary tree. Each step in width adds exponentially
 * many trees, for work that grows with its square.
 */
final class Neighbourhood {
    private Neighbourhood() {}

    /** The tree that nests as the input does, with random brackets among siblings. */
    static SparseSpans ofNesting(int[] depths, SplittableRandom random) {
        int tokens = depths.length;
        int[] gaps = new int[tokens + 1];
        for (int gap = 1; gap < tokens; gap++) {
            int other = 1 + random.nextInt(gap);
            gaps[gap] = gaps[other];
            gaps[other] = gap;
        }
        long[] ranking = new long[tokens - 1];
        for (int i = 1; i < tokens; i++) {
            ranking[i - 1] = (long) -depths[gaps[i]] << Integer.SIZE | i;
        }
        Arrays.sort(ranking);
        for (int i = 0; i < ranking.length; i++) {
            ranking[i] = gaps[(int) ranking[i]];
        }
        SparseSpans.Builder spans = new SparseSpans.Builder(tokens, 2 * tokens);
        join(ranking, 1, new BitSet(), spans);
        return spans.build();
    }

    /**
     * A tree's own spans and others like them. Gaps rank by the size of the node that divides there. Those in
     * {@code [from, to)} get noise, and the highest one in {@code thinning} of them the full width.
     */
    static SparseSpans around(Tree tree, int width, int thinning, int from, int to, SplittableRandom random) {
        int[] sizes = tree.sizesByGap();
        int tokens = sizes.length - 1;
        long[] ranking = new long[tokens - 1];
        for (int gap = 1; gap < tokens; gap++) {
            double rank = sizes[gap];
            if (gap >= from && gap < to) {
                // Where few gaps get the width, more noise is needed to bring new ones among them.
                double chance = 1 - random.nextDouble();
                rank /= thinning > 1 ? chance : Math.sqrt(chance);
            }
            ranking[gap - 1] = (long) Float.floatToIntBits((float) rank) << Integer.SIZE | gap;
        }
        Arrays.sort(ranking);
        int wideGaps = (to - from) / thinning;
        BitSet wide = new BitSet(tokens);
        for (int i = ranking.length - 1, left = wideGaps; i >= 0 && left > 0; i--) {
            int gap = (int) ranking[i];
            if (gap >= from && gap < to) {
                wide.set(gap);
                left--;
            }
        }
        SparseSpans.Builder spans =
                new SparseSpans.Builder(tokens, 4 * tokens + 2 * Math.min(width, tokens) * wideGaps);
        join(ranking, width, wide, spans);
        for (int node = 0; node < tree.nodeCount(); node++) {
            spans.add(tree.start(node), tree.end(node));
        }
        return spans.build();
    }

    /** Takes the inner gaps, lowest rank first, in the low halves of {@code ranking}. */
    private static void join(long[] ranking, int width, BitSet wide, SparseSpans.Builder spans) {
        int tokens = ranking.length + 1;
        // A linked list of the gaps that are not yet joined, which are those of higher rank.
        int[] before = new int[tokens + 1];
        int[] after = new int[tokens + 1];
        for (int gap = 0; gap <= tokens; gap++) {
            before[gap] = gap - 1;
            after[gap] = gap + 1;
        }
        for (long ranked : ranking) {
            int gap = (int) ranked;
            int reach = wide.get(gap) ? width : 1;
            for (int i = 0, start = before[gap]; i < reach && start >= 0; i++, start = before[start]) {
                spans.add(start, gap);
            }
            for (int i = 0, end = after[gap]; i < reach && end <= tokens; i++, end = after[end]) {
                spans.add(gap, end);
            }
            after[before[gap]] = after[gap];
            before[after[gap]] = before[gap];
        }
        spans.add(0, tokens);
    }
}
