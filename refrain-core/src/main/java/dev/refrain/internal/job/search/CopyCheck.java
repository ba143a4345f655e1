package dev.refrain.internal.job.search;

import dev.refrain.internal.Budget;
import dev.refrain.internal.codec.copy.Copies;
import dev.refrain.internal.model.volume.Earlier;
import dev.refrain.internal.model.volume.Volume;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Shows from summaries that the copies in a volume hold no match, so that its page alone answers for it. It lists the
 * matching lines of the volumes that are copied from, and sees that no copy takes any part of one. Thread-safe.
 *
 * <p>A copied line may be only the end of the line that it comes from. So the pattern is used without its assertions:
 * whatever matches in part of a line then matches in the whole.
 */
final class CopyCheck {
    /** A pattern with more lines than this in one volume is likely to be in the copies too. */
    private static final int MAX_LINES = 1 << 10;

    private static final int MAX_REMEMBERED = 1 << 10;

    /** Bounds the work for one volume, and so the depth to which copies of copies are followed. */
    private static final int MAX_VOLUMES_ASKED = 32;

    private static final long[] NONE = {};
    private static final long[] UNKNOWN = {-1};

    private final VolumeSearch loose;
    private final Budget budget;

    /** Where each volume's matching lines start and end, in turn. */
    private final Map<Earlier.Place, long[]> known = new LinkedHashMap<>(16, 0.75f, true);

    /** {@code loose} searches for the pattern without its assertions. */
    CopyCheck(VolumeSearch loose, Budget budget) {
        this.loose = loose;
        this.budget = budget;
    }

    /** The most lines that can match in a volume's page; -1 if a copy holds a match, or if only decoding could tell. */
    int matchesOutsideCopies(Volume volume) throws IOException {
        Earlier.Place place = volume.earlier().here();
        long[] lines = place == null ? UNKNOWN : linesOf(place, new int[] {MAX_VOLUMES_ASKED});
        return lines == UNKNOWN ? -1 : lines.length / 2;
    }

    private long[] linesOf(Earlier.Place place, int[] allowance) throws IOException {
        long[] lines;
        synchronized (known) {
            lines = known.get(place);
        }
        if (lines == null) {
            lines = allowance[0]-- > 0 ? find(place.volume(), allowance) : UNKNOWN;
            synchronized (known) {
                known.put(place, lines);
                if (known.size() > MAX_REMEMBERED) {
                    known.remove(known.keySet().iterator().next());
                }
            }
        }
        return lines;
    }

    private long[] find(Volume volume, int[] allowance) throws IOException {
        if (loose.isFilteredOut(volume)) {
            return NONE;
        }
        LinedPage page = LinedPage.of(volume, budget);
        Hits hits = page == null ? null : loose.listPage(page, MAX_LINES);
        if (page == null || hits == null) {
            return UNKNOWN;
        }
        page.place(hits, 0);
        long[] lines = new long[2 * hits.size];
        for (int hit = 0; hit < hits.size; hit++) {
            lines[2 * hit] = hits.offsets[hit];
            lines[2 * hit + 1] = hits.offsets[hit] + hits.lengths[hit] + 1;
        }
        Copies copies = page.copies();
        for (int copy = 0; copy < copies.count(); copy++) {
            long from = copies.start(copy) - copies.distance(copy);
            long to = Math.min(copies.start(copy), copies.end(copy) - copies.distance(copy));
            if (overlaps(lines, from, to) || !isEarlierClear(volume.earlier(), from, to, allowance)) {
                return UNKNOWN;
            }
        }
        return lines;
    }

    /** For what lies before a volume of a range of its positions. */
    private boolean isEarlierClear(Earlier earlier, long from, long to, int[] allowance) throws IOException {
        for (long address = earlier.end() + from; address < earlier.end() + Math.min(0, to); ) {
            Earlier.Place place = earlier.at(address);
            long end = earlier.end() + to - place.address();
            // A line that goes on in the next volume has not been searched as a whole.
            if (end > place.span() && !place.volume().endsLine()) {
                return false;
            }
            long[] lines = linesOf(place, allowance);
            if (lines == UNKNOWN || overlaps(lines, address - place.address(), end)) {
                return false;
            }
            address = place.address() + place.span();
        }
        return true;
    }

    private static boolean overlaps(long[] lines, long from, long to) {
        int low = 0;
        for (int high = lines.length / 2; low < high; ) {
            int middle = (low + high) >>> 1;
            if (lines[2 * middle + 1] <= from) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return 2 * low < lines.length && lines[2 * low] < to;
    }
}
