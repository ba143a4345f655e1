package dev.refrain.internal.job.search;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.regex.Regex;
import dev.refrain.internal.base.regex.RequiredStrings;
import dev.refrain.internal.codec.kind.PageSearch;
import dev.refrain.internal.codec.paged.StoredPage;
import dev.refrain.internal.codec.summary.GramFilter;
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
        LineMatcher matcher = borrow();
        LineBatch batch = needsText ? null : fromSummaries(volume, offset, demand, matcher);
        if (batch == null) {
            batch = matcher.scan(volume.decode(), 0, (int) volume.length(), offset, demand);
        }
        giveBack(matcher);
        return batch;
    }

    /** Whether the summaries show that no range of a volume has a selected line, wherever the range is cut. */
    boolean rulesOutRanges(SearchedVolume volume) throws IOException {
        if (invert) {
            return false;
        }
        if (isFilteredOut(volume)) {
            return true;
        }
        LineMatcher matcher = borrow();
        StoredPage page = volume.page();
        PageSearch search = page != null && regex.isContextFree() ? matcher.searchOf(page.kind()) : null;
        boolean none = page != null && search != null && search.count(page.parts()) == 0;
        giveBack(matcher);
        return none;
    }

    private @Nullable LineBatch fromSummaries(SearchedVolume volume, long offset, Demand demand, LineMatcher matcher)
            throws IOException {
        long end = offset + volume.length();
        if ((!invert || demand == Demand.COUNT) && isFilteredOut(volume)) {
            return new LineBatch(offset, end, volume.lines(), invert ? volume.lines() : 0);
        }
        StoredPage page = volume.page();
        PageSearch search = page == null ? null : matcher.searchOf(page.kind());
        if (page == null || search == null) {
            return null;
        }
        if (demand == Demand.LINES) {
            Collector lines = new Collector(offset, volume.length());
            return search.list(page.parts(), lines) && lines.hits.size < Hits.MAX_SIZE
                    ? new LineBatch(offset, end, volume.lines(), lines.hits.size).withHits(lines.hits)
                    : null;
        }
        long count = search.count(page.parts());
        boolean answers = count == 0 || (count > 0 && demand == Demand.COUNT);
        return answers ? new LineBatch(offset, end, volume.lines(), count) : null;
    }

    private boolean isFilteredOut(SearchedVolume volume) throws IOException {
        GramFilter filter = volume.filter();
        return filter != null && !requiredStrings().mayMatch(filter);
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

    /** Keeps the lines that a page's summaries give, up to the most that a batch may have. */
    private static final class Collector implements PageSearch.Sink {
        final Hits hits = new Hits();
        private final long base;
        private final long pageLength;
        private long end;

        Collector(long base, long pageLength) {
            this.base = base;
            this.pageLength = pageLength;
        }

        @Override
        public void accept(int index, int offset, byte[] bytes, int from, int length) throws IOException {
            if (offset < end || length > pageLength - offset) {
                throw new CorruptArchiveException("a page's summaries place a line where none can be");
            }
            end = (long) offset + length + 1;
            if (hits.size < Hits.MAX_SIZE) {
                int start = hits.reserve(length);
                System.arraycopy(bytes, from, hits.bytes, start, length);
                hits.add(base + offset, length, index, start);
            }
        }
    }
}
