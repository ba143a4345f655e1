package dev.refrain.internal.codec.paged;

import dev.refrain.internal.codec.kind.PageKind;
import dev.refrain.internal.codec.summary.GramFilter;
import dev.refrain.internal.codec.summary.TimeSummary;
import dev.refrain.internal.model.volume.SidePart;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Says which side parts a new volume gets from its text. */
final class Summaries {
    /** A filter takes at most one byte in so many of its volume. */
    private static final int STORED_PER_FILTER_BYTE = 64;

    private Summaries() {}

    static void add(byte[] text, PageKind kind, long storedBytes, Map<Integer, byte[]> sides) {
        put(sides, SidePart.TIMES, TimeSummary.of(text, text.length));
        if (kind.isGrammar()) {
            put(sides, SidePart.FILTER, GramFilter.of(text, text.length, (int) (storedBytes / STORED_PER_FILTER_BYTE)));
        }
    }

    private static void put(Map<Integer, byte[]> sides, int type, byte @Nullable [] side) {
        if (side != null) {
            sides.put(type, side);
        }
    }
}
