package dev.refrain.internal.job.search;

import dev.refrain.internal.codec.summary.TimeSummary;
import dev.refrain.internal.model.grammar.Grammar;
import org.jspecify.annotations.Nullable;

/**
 * A range of whole lines that has been searched, in whatever way. A text's batches follow each other without a gap, so
 * the lines of those before give a line's number.
 */
final class LineBatch {
    private static final Hits NO_HITS = new Hits();

    final long from;
    final long to;

    /** The lines in the range, less any in {@link #uncounted}. Of no meaning when only a count is demanded. */
    final long lines;

    final long selected;

    /** The selected lines are these, from {@link #firstHit} on, unless only a count is demanded. */
    Hits hits = NO_HITS;

    int firstHit;

    /** What the hits' indexes give for the range's first line. */
    long firstIndex;

    /** The text from {@link #from} to {@link #textEnd}, if it was decoded. Index 0 stands for {@link #textBase}. */
    byte @Nullable [] text;

    long textBase;
    long textEnd;

    /** The range, if it was skipped and only decoding it would tell how many lines it has. */
    @Nullable
    Grammar uncounted;

    /** Whether the lines are outside the window of time, and so are not even context. */
    boolean excluded;

    /** If a summary has settled that all the lines are inside the window or outside it, that summary. */
    @Nullable
    TimeSummary settledBy;

    LineBatch(long from, long to, long lines, long selected) {
        this.from = from;
        this.to = to;
        this.lines = lines;
        this.selected = selected;
    }

    LineBatch withHits(Hits found) {
        hits = found;
        return this;
    }

    LineBatch withText(byte @Nullable [] bytes, long base, long end) {
        text = bytes;
        textBase = base;
        textEnd = end;
        return this;
    }
}
