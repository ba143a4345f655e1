package dev.refrain.markup.internal;

import java.util.List;
import java.util.SplittableRandom;

/**
 * A kind of pass that improves a tree.
 *
 * @param width see {@link Neighbourhood}
 * @param thinning one gap in so many gets the width
 * @param band the length of the longest of the {@link BandedSpans}, or 0 for none
 * @param beam see {@link Beam}
 */
record Move(int width, int thinning, int band, int beam) {
    private static final int LONGEST_BAND = 1024;
    private static final int WIDEST_COARSE = 128;

    /** Keeps the contexts that cost one short tag extra. */
    private static final int NARROW_BEAM = Tag.SHORT_PAIR + 1;

    private static final int WIDE_BEAM = 2 * Tag.SHORT_PAIR + 1;

    /** The moves to make at one width: the finest scale, three coarser ones, and a band. */
    static List<Move> round(int width) {
        return List.of(
                new Move(width, 1, 0, NARROW_BEAM + width / 8),
                new Move(Math.min(WIDEST_COARSE, 2 * width), 8, 0, NARROW_BEAM),
                new Move(Math.min(WIDEST_COARSE, 3 * width), 32, 0, WIDE_BEAM),
                new Move(Math.min(WIDEST_COARSE, 4 * width), 128, 0, WIDE_BEAM),
                new Move(2 + width / 16, 1, Math.min(LONGEST_BAND, 8 * width), NARROW_BEAM));
    }

    int spansPerToken() {
        return 1 + 2 * width / thinning + band;
    }

    /** An estimate. */
    long splitsPerToken() {
        return 1 + 2L * width * width / thinning + 4L * width * band;
    }

    /** How far stretches overlap, in tokens, so that a sweep has most of what one pass would have. */
    int overlap() {
        return 4 * width * thinning + band / 2;
    }

    /** An unsolved chart that has the tree among its solutions, and varies it in a stretch. */
    Chart chart(int[] styles, Tree tree, int from, int to, SplittableRandom random) {
        SparseSpans sparse = Neighbourhood.around(tree, width, thinning, from, to, random);
        Spans spans = band == 0 ? sparse : new BandedSpans(sparse, from, to, band);
        return new Chart(styles, spans, Beam.sparing(tree, beam));
    }
}
