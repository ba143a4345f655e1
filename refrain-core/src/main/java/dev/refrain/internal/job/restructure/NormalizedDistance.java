package dev.refrain.internal.job.restructure;

import dev.refrain.LimitExceededException;
import dev.refrain.internal.model.grammar.Grammar;
import java.io.IOException;
import java.io.OutputStream;

/**
 * Normalised compression distances (Cilibrasi and Vitanyi, "Clustering by compression") under one scheme. Texts are
 * concatenated as grammars.
 */
public final class NormalizedDistance {
    /** A text with its compressed size. */
    public record Measured(Grammar text, long size) {}

    private final Converter converter;
    private final boolean inBytes;
    private final boolean expand;

    /** Sizes are the coded bytes without the container's if {@code inBytes}, and otherwise the scheme's own measure. */
    public NormalizedDistance(Converter converter, boolean inBytes, boolean expand) {
        this.converter = converter;
        this.inBytes = inBytes;
        this.expand = expand;
    }

    public Measured measure(Grammar text) throws IOException {
        OutputStream nowhere = OutputStream.nullOutputStream();
        Converter.Result result =
                expand ? converter.expand(PlainText.of(text), nowhere) : converter.restructure(text, nowhere);
        return new Measured(text, inBytes ? result.codedBytes() : result.size());
    }

    /**
     * {@code (C(xy) - min(C(x), C(y))) / max(C(x), C(y))}, and never below 0. Of the two orders of concatenation the
     * smaller counts, which makes the distance symmetric.
     */
    public double between(Measured x, Measured y) throws IOException {
        if (x.text().length() > Grammar.MAX_LENGTH - y.text().length()) {
            throw new LimitExceededException("the two texts together are longer than 2^62 bytes");
        }
        long joined = measure(x.text().concat(y.text())).size();
        if (x.text() != y.text()) {
            joined = Math.min(joined, measure(y.text().concat(x.text())).size());
        }
        long excess = Math.max(0, joined - Math.min(x.size(), y.size()));
        return (double) excess / Math.max(1, Math.max(x.size(), y.size()));
    }
}
