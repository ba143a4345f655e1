package dev.refrain.internal.job.search;

import dev.refrain.internal.Budget;
import dev.refrain.internal.base.regex.Regex;
import dev.refrain.internal.model.grammar.Grammar;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The one way in to searching lines: it plans each text, and keeps what is learnt for the texts that follow, such as
 * the automata, the decoded pages and the summaries of nodes. Not thread-safe.
 */
public final class Planner {
    /**
     * What is asked of each text beside the pattern.
     *
     * @param before the lines of context before each selected line
     * @param limit the most lines to select
     * @param skipsBinary whether a binary text is taken to have no lines
     */
    public record Request(@Nullable TimeWindow window, long before, long after, long limit, boolean skipsBinary) {
        public static final Request EVERY_LINE = new Request(null, 0, 0, Long.MAX_VALUE, false);
    }

    final Regex regex;
    final Budget budget;
    final VolumeSearch volumes;
    final Plan.Experience experience = new Plan.Experience();

    private final boolean invert;
    private final SearchTally tally = new SearchTally();
    private final TextStart start;
    private @Nullable LineMatcher matcher;
    private @Nullable RangeSearch ranges;
    private @Nullable LineWalk walk;
    private long pagesWalked;

    /** Selects the lines that match, or with {@code invert} the others. */
    public Planner(Regex regex, boolean invert, Budget budget) {
        this.regex = regex;
        this.invert = invert;
        this.budget = budget;
        volumes = new VolumeSearch(regex, invert, budget);
        start = new TextStart(regex, budget);
    }

    /** Searches little further than the limit takes. */
    public long count(Grammar text, Request request) throws IOException {
        return count(batches(text, request, counting(request)), request.limit);
    }

    public long count(InputStream in, Request request) throws IOException {
        return count(batches(in, request, counting(request)), request.limit);
    }

    public SelectedLines list(Grammar text, Request request) throws IOException {
        return new SelectedLines(batches(text, request, listing(request)), regex.terminator(), request, budget);
    }

    public SelectedLines list(InputStream in, Request request) throws IOException {
        return new SelectedLines(batches(in, request, listing(request)), regex.terminator(), request, budget);
    }

    /** Whether the last text searched starts as UTF-16 does. */
    public boolean sawUtf16() throws IOException {
        return start.isUtf16();
    }

    /** What has been done for all the texts so far. */
    public SearchTally tally() {
        if (walk != null) {
            tally.add(SearchTally.Outcome.DECODED, walk.pagesScanned() - pagesWalked);
            pagesWalked = walk.pagesScanned();
        }
        return tally;
    }

    /** The matcher of the thread that searches. */
    LineMatcher matcher() {
        if (matcher == null) {
            matcher = new LineMatcher(regex, invert, budget);
        }
        return matcher;
    }

    RangeSearch ranges() {
        if (ranges == null) {
            ranges = new RangeSearch(volumes, tally, budget);
        }
        return ranges;
    }

    LineWalk walk() {
        if (walk == null) {
            walk = new LineWalk(regex, invert, budget);
        }
        return walk;
    }

    /** A window has to know where the selected lines are. */
    private static Demand counting(Request request) {
        return request.window == null ? Demand.COUNT : Demand.LINES;
    }

    private static Demand listing(Request request) {
        return request.before > 0 || request.after > 0 ? Demand.CONTEXT : Demand.LINES;
    }

    private LineBatches batches(Grammar text, Request request, Demand demand) throws IOException {
        start.begin(text);
        Grammar searched = request.skipsBinary && start.isBinary() ? Grammar.EMPTY : text;
        return within(request.window, new PlannedLines(this, searched, demand, request.window));
    }

    private LineBatches batches(InputStream in, Request request, Demand demand) throws IOException {
        start.begin(Grammar.EMPTY);
        InputStream searched = in;
        if (request.skipsBinary) {
            byte[] first = in.readNBytes(TextStart.BINARY_BYTES);
            PushbackInputStream all = new PushbackInputStream(in, first.length + 1);
            all.unread(first);
            searched = start.isBinary(first) ? InputStream.nullInputStream() : all;
        }
        return within(request.window, new StreamedLines(searched, null, 0, matcher(), demand, budget));
    }

    private LineBatches within(@Nullable TimeWindow window, LineBatches all) {
        LineBatches watched = new Watched(all, start);
        return window == null ? watched : new WindowedLines(watched, window, regex.terminator());
    }

    private static long count(LineBatches batches, long limit) throws IOException {
        try (batches) {
            long count = 0;
            while (count < limit) {
                LineBatch batch = batches.next(limit - count);
                if (batch == null) {
                    return count;
                }
                count += batch.selected;
            }
            return limit;
        }
    }

    /** Shows a text's first batch to its {@link TextStart}. */
    private record Watched(LineBatches source, TextStart start) implements LineBatches {
        @Override
        public @Nullable LineBatch next(long wanted) throws IOException {
            LineBatch batch = source.next(wanted);
            if (batch != null) {
                start.see(batch);
            }
            return batch;
        }

        @Override
        public boolean canRead() {
            return source.canRead();
        }

        @Override
        public void read(long position, byte[] target, int offset, int count) throws IOException {
            source.read(position, target, offset, count);
        }

        @Override
        public void close() throws IOException {
            source.close();
        }
    }
}
