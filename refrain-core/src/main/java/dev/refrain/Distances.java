package dev.refrain;

import dev.refrain.internal.job.restructure.NormalizedDistance;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * The normalised compression distances among several texts, each of which is compressed alone only once (Cilibrasi and
 * Vitányi, "Clustering by compression"). For just two texts there is {@link Conversions#distance}. Not thread-safe.
 */
public final class Distances {
    /** What counts as a text's compressed size. */
    public enum Unit {
        /** The coded bytes, without the archive's frames and index. */
        BYTES,
        /** The scheme's own measure, as in {@link Archive#schemeSize()}. */
        SCHEME_SIZE
    }

    private final NormalizedDistance distance;
    private final List<NormalizedDistance.Measured> texts = new ArrayList<>();

    /**
     * Starts with no texts.
     *
     * @param unit how sizes are measured
     * @param route whether the texts are expanded
     * @param options the scheme, level and limits
     */
    public Distances(Unit unit, Conversions.Route route, Options options) {
        distance = new NormalizedDistance(
                Conversions.converter(options), unit == Unit.BYTES, route == Conversions.Route.EXPAND);
    }

    /**
     * Compresses a text, and remembers its size.
     *
     * @param text a text, whose archive stays open while it is compared
     * @return its number, counting from 0
     * @throws IOException where {@link Conversions#rewrite} would
     */
    public int add(Text text) throws IOException {
        texts.add(distance.measure(text.grammar()));
        return texts.size() - 1;
    }

    /**
     * Compresses two texts together, in both orders, to find {@code (C(xy) - min(C(x), C(y))) / max(C(x), C(y))}.
     *
     * @param first a text's number
     * @param second another's, or the same
     * @return near 0 for texts that are alike and near 1 for unrelated ones, as far as the scheme sees it
     * @throws IndexOutOfBoundsException if no text has such a number
     * @throws IOException where {@link Conversions#rewrite} would
     */
    public double between(int first, int second) throws IOException {
        return distance.between(texts.get(first), texts.get(second));
    }
}
