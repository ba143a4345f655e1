package dev.refrain.internal.codec.paged;

import dev.refrain.internal.Budget;
import dev.refrain.internal.base.regex.Regex;
import dev.refrain.internal.codec.copy.Copies;
import dev.refrain.internal.codec.fasta.names.NameFilterWriter;
import dev.refrain.internal.codec.kind.PageKind;
import dev.refrain.internal.codec.summary.CopiedLines;
import dev.refrain.internal.codec.summary.GramFilter;
import dev.refrain.internal.codec.summary.TimeSummary;
import dev.refrain.internal.model.volume.SidePart;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Says which side parts a new volume gets from its text. */
final class Summaries {
    /** A filter takes at most one byte in so many of its volume. */
    private static final int STORED_PER_FILTER_BYTE = 100;

    private static final int STORED_PER_LINE_COUNT_BYTE = 128;

    /** In a smaller volume even an empty side part would show. */
    private static final int LEAST_STORED_BYTES = 1 << 11;

    private Summaries() {}

    /**
     * @param copies the stretches' own, at positions in the volume, with those joined that go on from another
     * @param text null if it is not at hand
     */
    static void add(
            List<Stretch> stretches,
            Copies copies,
            byte @Nullable [] text,
            PageKind kind,
            int level,
            long storedBytes,
            Map<Integer, byte[]> sides)
            throws IOException {
        boolean searchable = storedBytes >= LEAST_STORED_BYTES && hasOwnSummaries(kind);
        if (searchable && copies.count() > 0) {
            put(sides, SidePart.COPIED_LINES, copiedLines(stretches, copies, storedBytes));
        }
        if (text == null) {
            return;
        }
        put(sides, SidePart.RECORD_NAMES, NameFilterWriter.of(text, text.length, storedBytes));
        put(sides, SidePart.TIMES, TimeSummary.of(text, text.length));
        boolean usesOwn = searchable && (copies.count() == 0 || sides.containsKey(SidePart.COPIED_LINES));
        // The quickest level has no time for a filter.
        if (!usesOwn && level > 1) {
            put(sides, SidePart.FILTER, GramFilter.of(text, text.length, (int) (storedBytes / STORED_PER_FILTER_BYTE)));
        }
    }

    private static boolean hasOwnSummaries(PageKind kind) throws IOException {
        return kind.search(Regex.compile(List.of(), 0), false, Budget.standard()) != null;
    }

    private static byte @Nullable [] copiedLines(List<Stretch> stretches, Copies copies, long storedBytes) {
        long[] lines = new long[copies.count()];
        long start = stretches.get(0).block().start();
        boolean startsLine = true;
        int joined = 0;
        for (Stretch stretch : stretches) {
            Copies own = stretch.block().copies();
            int[] counts = stretch.copiedLines();
            if (counts == null
                    || (!startsLine
                            && own.count() > 0
                            && own.start(0) == stretch.block().start())) {
                return null;
            }
            for (int copy = 0; copy < counts.length; copy++) {
                joined += own.end(copy) - start > copies.end(joined) ? 1 : 0;
                lines[joined] += counts[copy];
            }
            startsLine = stretch.endsLine();
        }
        return CopiedLines.of(lines, storedBytes / STORED_PER_LINE_COUNT_BYTE);
    }

    private static void put(Map<Integer, byte[]> sides, int type, byte @Nullable [] side) {
        if (side != null) {
            sides.put(type, side);
        }
    }
}
