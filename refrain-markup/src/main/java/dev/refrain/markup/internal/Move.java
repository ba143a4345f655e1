package dev.refrain.markup.internal;

import java.util.List;
import java.util.SplittableRandom;

/**
 * A kind of pass that improves a tree.
 *
 * @param width see {@link Neighbourhood}
 * @param band the length of the longest of the {@link BandedSpans}, or 0 for none
 * @param beam see {@link Beam}
 */
record Move(int width, int band, int beam) {
    private static final int LONGEST_BAND = 1024;

    /** Keeps the contexts that cost one short tag extra. */
    private static final int NARROW_BEAM = Tag.SHORT_PAIR + 1;

    /** The moves to make at one width. The band takes about as much work as the other two. */
    static List<Move> round(int width) {
        return List.of(
                new Move(width, 0, NARROW_BEAM),
                new Move(width, 0, NARROW_BEAM + width / 8),
                new Move(2 + width / 16, Math.min(LONGEST_BAND, 8 * width), NARROW_BEAM));
    }

    int spansPerToken() {
        return 2 * width + band;
    }

    /** An estimate. */
    long splitsPerToken() {
        return 2L * width * width + 4L * width * band;
    }

    /** How far stretches overlap, in tokens, so that a sweep has most of what one pass would have. */
    int overlap() {
        return 4 * width + band / 2;
    }

    /** An unsolved chart that has the tree among its solutions, and varies it in a stretch. */
    Chart chart(int[] styles, Tree tree, int from, int to, SplittableRandom random) {
        SparseSpans sparse = Neighbourhood.around(tree, width, from, to, random);
        Spans spans = band == 0 ? sparse : new BandedSpans(sparse, from, to, band);
        return new Chart(styles, spans, Beam.sparing(tree, beam));
    }
}
