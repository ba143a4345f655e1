package dev.refrain.internal.job.search;

import dev.refrain.internal.Budget;
import dev.refrain.internal.codec.copy.Copies;
import dev.refrain.internal.codec.paged.PagedVolume;
import dev.refrain.internal.codec.paged.StoredPage;
import dev.refrain.internal.codec.summary.CopiedLines;
import dev.refrain.internal.container.format.Codecs;
import dev.refrain.internal.model.volume.SidePart;
import dev.refrain.internal.model.volume.Volume;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A volume's page, where each line of the page is a line of the volume: it has no copies, or only of whole lines. */
final class LinedPage {
    private final PagedVolume paged;
    private final Volume volume;

    private LinedPage(PagedVolume paged, Volume volume) {
        this.paged = paged;
        this.volume = volume;
    }

    /** Null if the volume has no such page. */
    static @Nullable LinedPage of(Volume volume, Budget budget) throws IOException {
        PagedVolume paged = volume.newlines() == Volume.UNCOUNTED ? null : Codecs.paged(volume, budget);
        if (paged == null || paged.page().length() == 0) {
            return null;
        }
        boolean lined = paged.isOnlyPage() || Arrays.binarySearch(volume.sideTypes(), SidePart.COPIED_LINES) >= 0;
        return lined ? new LinedPage(paged, volume) : null;
    }

    StoredPage page() {
        return paged.page();
    }

    boolean hasCopies() {
        return paged.copyCount() > 0;
    }

    Copies copies() throws IOException {
        return paged.copies();
    }

    /**
     * Moves lines from their places in the page to those in a text where the volume starts at an offset. Returns
     * whether their indexes could be moved too.
     */
    boolean place(Hits hits, long offset) throws IOException {
        Copies copies = copies();
        byte[] stored = hasCopies() && hits.size > 0 ? volume.side(SidePart.COPIED_LINES) : null;
        long[] lines = stored == null ? null : CopiedLines.read(stored, copies);
        long copiedBytes = 0;
        long copiedLines = 0;
        int copy = 0;
        for (int hit = 0; hit < hits.size; hit++) {
            for (; copy < copies.count() && copies.start(copy) <= hits.offsets[hit] + copiedBytes; copy++) {
                copiedBytes += copies.end(copy) - copies.start(copy);
                copiedLines += lines == null ? 0 : lines[copy];
            }
            hits.offsets[hit] += offset + copiedBytes;
            hits.indexes[hit] += copiedLines;
        }
        return copy == 0 || lines != null;
    }
}
