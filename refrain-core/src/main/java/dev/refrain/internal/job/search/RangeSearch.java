package dev.refrain.internal.job.search;

import dev.refrain.internal.Budget;
import dev.refrain.internal.Workers;
import dev.refrain.internal.model.volume.VolumeSource;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * Searches ranges of volumes, such as the members of a collection. A volume's summaries are asked once for all its
 * ranges. When ranges keep coming from one volume, other threads decode the next ones. Not thread-safe.
 */
final class RangeSearch {
    private static final int MAX_AHEAD = 8;

    /** A volume as it was found: ruled out, decoded ahead, or neither and so to be read through the cache. */
    private static final class Finding {
        boolean ruledOut;
        byte @Nullable [] text;
        SearchTally.@Nullable Outcome counted;
    }

    private final VolumeSearch volumes;
    private final SearchTally tally;
    private final Budget budget;
    private final Map<VolumeSource, Workers.Task<Finding>> ahead = new HashMap<>();
    private @Nullable VolumeSource current;
    private Finding finding = new Finding();
    private boolean looksAhead;

    RangeSearch(VolumeSearch volumes, SearchTally tally, Budget budget) {
        this.volumes = volumes;
        this.tally = tally;
        this.budget = budget;
    }

    /**
     * The first batch of a range, as from {@link VolumeSearch#search}.
     *
     * @param alone whether the range is all of its text, and so likely to be one small member among many
     */
    LineBatch search(Plan.Section section, boolean alone, LineMatcher matcher, Demand demand, boolean needsText)
            throws IOException {
        Piece piece = section.pieces().get(0);
        SearchedVolume volume = Objects.requireNonNull(section.volume());
        if (volume.source() != current) {
            enter(volume);
        } else if (alone && !looksAhead && budget.threads() > 1) {
            startAfter(volume);
        }
        if (finding.ruledOut && !needsText && demand != Demand.CONTEXT) {
            count(SearchTally.Outcome.SKIPPED);
            LineBatch skipped = new LineBatch(piece.offset, piece.end(), 0, 0);
            skipped.uncounted = piece.text;
            return skipped;
        }
        count(SearchTally.Outcome.DECODED);
        int length = (int) piece.text.length();
        byte[] bytes = finding.text;
        int from = (int) piece.offsetInVolume();
        if (bytes == null) {
            bytes = new byte[length];
            from = 0;
            piece.text.read(0, bytes, 0, length);
        }
        return matcher.scan(bytes, from, from + length, piece.offset - from, demand);
    }

    /** Counts a volume once, by the most that any of its ranges took. */
    private void count(SearchTally.Outcome outcome) {
        if (finding.counted != outcome && finding.counted != SearchTally.Outcome.DECODED) {
            if (finding.counted != null) {
                tally.add(finding.counted, -1);
            }
            tally.add(outcome, 1);
            finding.counted = outcome;
        }
    }

    private void enter(SearchedVolume volume) throws IOException {
        Workers.Task<Finding> started = ahead.remove(volume.source());
        Finding found = started == null ? new Finding() : started.await();
        if (started == null) {
            found.ruledOut = volumes.rulesOutRanges(volume);
        }
        finding = found;
        current = volume.source();
        looksAhead = false;
    }

    private void startAfter(SearchedVolume volume) {
        looksAhead = true;
        Map<VolumeSource, Workers.Task<Finding>> passed = new HashMap<>(ahead);
        ahead.clear();
        long room = budget.usable(Budget.Share.READ_AHEAD) / 2;
        for (VolumeSource next = volume.source().next(); next != null; next = next.next()) {
            room -= next.length();
            if (room < 0 || ahead.size() == Math.min(MAX_AHEAD, budget.threads())) {
                break;
            }
            Workers.Task<Finding> task = passed.remove(next);
            ahead.put(next, task != null ? task : Workers.start(budget, new Loading(next)));
        }
        for (Workers.Task<Finding> unwanted : passed.values()) {
            unwanted.abandon();
        }
    }

    private final class Loading implements Callable<Finding> {
        private final VolumeSource source;

        Loading(VolumeSource source) {
            this.source = source;
        }

        @Override
        public Finding call() throws IOException {
            SearchedVolume volume = new SearchedVolume(source, budget);
            Finding found = new Finding();
            found.ruledOut = volumes.rulesOutRanges(volume);
            found.text = found.ruledOut || !volume.isLoadable() || volume.isRepetitive() ? null : volume.decode();
            return found;
        }
    }
}
