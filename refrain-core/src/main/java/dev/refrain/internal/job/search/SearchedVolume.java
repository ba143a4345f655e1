package dev.refrain.internal.job.search;

import dev.refrain.internal.Budget;
import dev.refrain.internal.codec.kind.PageKind;
import dev.refrain.internal.codec.kind.PageParts;
import dev.refrain.internal.codec.summary.GramFilter;
import dev.refrain.internal.codec.summary.TimeSummary;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.volume.Volume;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** What a search can learn of a stored volume without decoding it. Thread-safe. */
interface SearchedVolume {
    /** Null for a source that is not a volume with summaries. */
    static @Nullable SearchedVolume of(Grammar.Source source) {
        return source instanceof SearchedVolume volume ? volume : null;
    }

    Grammar.Source source();

    Volume stored();

    @Nullable
    SearchedVolume next() throws IOException;

    long length();

    long storedBytes();

    boolean isCounted();

    long newlines();

    long lines();

    boolean endsLine();

    boolean isView() throws IOException;

    boolean isPage() throws IOException;

    PageKind kind() throws IOException;

    PageParts page() throws IOException;

    @Nullable
    GramFilter filter() throws IOException;

    @Nullable
    TimeSummary times() throws IOException;

    byte[] decode(Budget budget) throws IOException;
}
