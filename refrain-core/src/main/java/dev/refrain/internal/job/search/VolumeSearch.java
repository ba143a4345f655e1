package dev.refrain.internal.job.search;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.regex.Regex;
import dev.refrain.internal.base.regex.RequiredStrings;
import dev.refrain.internal.codec.kind.PageSearch;
import dev.refrain.internal.codec.summary.GramFilter;
import dev.refrain.internal.model.volume.SidePart;
import dev.refrain.internal.model.volume.Volume;
import java.io.IOException;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/** Searches a whole volume in the cheapest way that its summaries allow. Thread-safe. */
final class VolumeSearch {
    private final Regex regex;
    private final boolean invert;
    private final Budget budget;
    private final ArrayDeque<LineMatcher> idle = new ArrayDeque<>();
    private @Nullable RequiredStrings required;
    private @Nullable VolumeSearch loose;
    private @Nullable CopyCheck copies;

    VolumeSearch(Regex regex, boolean invert, Budget budget) {
        this.regex = regex;
        this.invert = invert;
        this.budget = budget;
    }

    /**
     * The first batch of a volume that stands at an offset. If it has text, the volume was decoded, and the batch may
     * end before the volume does.
     */
    LineBatch search(SearchedVolume volume, long offset, Demand demand, boolean needsText) throws IOException {
        LineBatch batch = needsText ? null : fromSummaries(volume, offset, demand);
        if (batch == null) {
            byte[] text = volume.decode();
            LineMatcher matcher = borrow();
            batch = matcher.scan(text, 0, (int) volume.length(), offset, demand);
            giveBack(matcher);
        }
        return batch;
    }

    /** Whether the summaries show that no range of a volume has a selected line, wherever the range is cut. */
    boolean rulesOutRanges(SearchedVolume volume) throws IOException {
        VolumeSearch ranges = loosened();
        return ranges != null && ranges.fromSummaries(volume, 0, Demand.CONTEXT) != null;
    }

    /** Whether a volume's filter shows that no line matches. */
    boolean isFilteredOut(Volume volume) throws IOException {
        byte[] filter = volume.side(SidePart.FILTER);
        return filter != null && !requiredStrings().mayMatch(GramFilter.read(filter));
    }

    /** The selected lines of a page from its summaries, if they can give them and there are fewer than {@code most}. */
    @Nullable
    Hits listPage(LinedPage lined, int most) throws IOException {
        LineMatcher matcher = borrow();
        PageSearch search = matcher.searchOf(lined.page().kind());
        Collector lines = new Collector(lined.page().length(), most);
        boolean listed = search != null && search.list(lined.page().parts(), lines);
        giveBack(matcher);
        return listed && lines.hits.size < most ? lines.hits : null;
    }

    private long countPage(LinedPage lined) throws IOException {
        LineMatcher matcher = borrow();
        PageSearch search = matcher.searchOf(lined.page().kind());
        long count =
                search == null ? PageSearch.UNKNOWN : search.count(lined.page().parts());
        giveBack(matcher);
        return count;
    }

    private @Nullable LineBatch fromSummaries(SearchedVolume volume, long offset, Demand demand) throws IOException {
        long end = offset + volume.length();
        if ((!invert || demand == Demand.COUNT) && isFilteredOut(volume.stored())) {
            return new LineBatch(offset, end, volume.lines(), invert ? volume.lines() : 0);
        }
        LinedPage page = LinedPage.of(volume.stored(), budget);
        if (page == null) {
            return null;
        }
        if (page.hasCopies()) {
            CopyCheck check = copyCheck();
            int most = check == null ? -1 : check.matchesOutsideCopies(volume.stored());
            if (most <= 0) {
                return most < 0 ? null : new LineBatch(offset, end, volume.lines(), 0);
            }
        }
        if (demand == Demand.LINES) {
            Hits hits = listPage(page, Hits.MAX_SIZE);
            return hits != null && page.place(hits, offset)
                    ? new LineBatch(offset, end, volume.lines(), hits.size).withHits(hits)
                    : null;
        }
        long count = countPage(page);
        boolean answers = count == 0 || (count > 0 && demand == Demand.COUNT);
        return answers ? new LineBatch(offset, end, volume.lines(), count) : null;
    }

    private synchronized @Nullable CopyCheck copyCheck() throws IOException {
        VolumeSearch parts = loosened();
        if (copies == null && parts != null) {
            copies = new CopyCheck(parts, budget);
        }
        return copies;
    }

    /** A search that selects every line of which this one would select a part; null if there is none. */
    private synchronized @Nullable VolumeSearch loosened() throws IOException {
        if (loose == null && !invert) {
            Regex without = regex.loosened();
            loose = without == null ? null : regex.isContextFree() ? this : new VolumeSearch(without, false, budget);
        }
        return loose;
    }

    private synchronized RequiredStrings requiredStrings() {
        if (required == null) {
            required = regex.requiredStrings();
        }
        return required;
    }

    /** A matcher for one thread. One whose work fails is not given back, as its state may be half changed. */
    private synchronized LineMatcher borrow() {
        return idle.isEmpty() ? new LineMatcher(regex, invert, budget) : idle.pop();
    }

    private synchronized void giveBack(LineMatcher matcher) {
        idle.push(matcher);
    }

    /** Keeps the lines that a page's summaries give, up to a limit. */
    private static final class Collector implements PageSearch.Sink {
        final Hits hits = new Hits();
        private final long pageLength;
        private final int most;
        private long end;

        Collector(long pageLength, int most) {
            this.most = most;
            this.pageLength = pageLength;
        }

        @Override
        public void accept(int index, int offset, byte[] bytes, int from, int length) throws IOException {
            if (offset < end || length > pageLength - offset) {
                throw new CorruptArchiveException("a page's summaries place a line where none can be");
            }
            end = (long) offset + length + 1;
            if (hits.size < most) {
                int start = hits.reserve(length);
                System.arraycopy(bytes, from, hits.bytes, start, length);
                hits.add(offset, length, index, start);
            }
        }
    }
}
