package dev.refrain.internal.job.search;

import dev.refrain.internal.Budget;
import dev.refrain.internal.base.regex.LineState;
import dev.refrain.internal.base.regex.Regex;
import dev.refrain.internal.job.search.Recordings.Recording;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.Page;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Counts or lists the lines that a regex selects, in time that follows the grammar's size. Texts searched through one
 * instance share what it has learnt of their common nodes and pages. Not thread-safe.
 */
public final class LineWalk {
    private static final long MAX_DFA_BYTES = 16 << 20;
    private static final long MAX_RECORDED_BYTES = 16 << 20;
    private static final long MAX_COUNT_BY_LISTING = 1 << 16;

    /** Takes selected lines in order. */
    public interface Sink {
        /** Takes a line, without its newline and numbered from 1, and returns whether to go on. */
        boolean accept(long offset, long length, long number) throws IOException;

        /** Asked now and then between lines. */
        default boolean goesOn() {
            return true;
        }
    }

    private final LineSummaries summaries;
    private final PageIndexes pages;
    private final Recordings recordings;

    // The text being listed, and the node around the line last reported: reading it need not start from the root.
    private Grammar listed = Grammar.EMPTY;
    private Grammar near = Grammar.EMPTY;
    private long nearOffset;
    private long linesListed;

    // The line last played back: its range in the text, and where its bytes are.
    private long playedFrom;
    private long playedTo;
    private byte[] playedBytes = {};
    private int playedStart;

    /** Selects the lines that match, or with {@code invert} the others. */
    public LineWalk(Regex regex, boolean invert, Budget budget) {
        this(regex, invert, budget, dfaBytes(budget));
    }

    LineWalk(Regex regex, boolean invert, Budget budget, long dfaBytes) {
        summaries = new LineSummaries(new SelectionScanner(regex, invert, dfaBytes), invert, budget);
        pages = summaries.pages;
        recordings = new Recordings(Math.min(MAX_RECORDED_BYTES, budget.usableMemory() / 16));
    }

    public long count(Grammar text) throws IOException {
        pages.setReadsLines(false);
        pages.plan(text);
        LineSummary all = summaries.of(text, summaries.memo.top());
        boolean first = text.length() > 0 && summaries.selects(summaries.advance(summaries.start, all));
        boolean last = all.tail > 0 && summaries.selects(all.afterTail);
        return all.selected + (first ? 1 : 0) + (last ? 1 : 0);
    }

    /** Lists the selected lines, and returns false if the sink stopped it. */
    public boolean list(Grammar text, Sink sink) throws IOException {
        pages.setReadsLines(true);
        return walk(text, sink);
    }

    /** Counts up to a limit, and searches no further than that takes if the limit is small. */
    public long count(Grammar text, long limit) throws IOException {
        if (limit > MAX_COUNT_BY_LISTING) {
            return Math.min(limit, count(text));
        }
        Counter counter = new Counter(limit);
        pages.setReadsLines(false);
        if (limit > 0) {
            walk(text, counter);
        }
        return counter.count();
    }

    private boolean walk(Grammar text, Sink sink) throws IOException {
        pages.plan(text);
        listed = text;
        near = text;
        nearOffset = 0;
        playedTo = -1;
        Listing listing = new Listing(sink);
        return listing.walk(text, summaries.memo.top()) && listing.finish();
    }

    /** Reads from the text being listed, expanding only what is asked for. A sink may call it. */
    public void read(long position, byte[] target, int offset, int count) throws IOException {
        if (position >= playedFrom && position + count <= playedTo) {
            System.arraycopy(playedBytes, playedStart + (int) (position - playedFrom), target, offset, count);
        } else if (position >= nearOffset && position + count <= nearOffset + near.length()) {
            pages.read(near, position - nearOffset, target, offset, count);
        } else {
            Objects.checkFromIndexSize(position, count, listed.length());
            pages.read(listed, position, target, offset, count);
        }
    }

    /** The same for any text. */
    void read(Grammar text, long position, byte[] target, int offset, int count) throws IOException {
        pages.read(text, position, target, offset, count);
    }

    /** The lines of the last text that was listed to its end. */
    long linesListed() {
        return linesListed;
    }

    long pagesScanned() {
        return pages.scanned();
    }

    static long dfaBytes(Budget budget) {
        return Math.min(MAX_DFA_BYTES, budget.usableMemory() / 16 / (budget.threads() + 1L));
    }

    private final class Listing extends Walk<LineSummary> {
        private final Sink sink;
        private LineState state = summaries.start;
        private long position;
        private long lineStart;
        private long lines;

        Listing(Sink sink) {
            super(summaries.memo);
            this.sink = sink;
        }

        @Override
        LineSummary summarise(Grammar node, Memo<LineSummary>.Scope scope) throws IOException {
            return summaries.of(node, scope);
        }

        @Override
        boolean take(LineSummary piece) throws IOException {
            if (!sink.goesOn()) {
                return false;
            }
            long offset = position;
            position += piece.node.length();
            state = summaries.advance(state, piece);
            if (piece.newlines == 0) {
                return true;
            }
            if (summaries.selects(state) && !sink.accept(lineStart, offset + piece.head - lineStart, lines + 1)) {
                return false;
            }
            boolean more = listInner(piece, offset, lines, sink);
            state = piece.afterTail;
            lineStart = position - piece.tail;
            lines += piece.newlines;
            return more;
        }

        boolean finish() throws IOException {
            linesListed = lineStart == position ? lines : lines + 1;
            return lineStart == position
                    || !summaries.selects(state)
                    || sink.accept(lineStart, position - lineStart, lines + 1);
        }

        private boolean listInner(LineSummary summary, long offset, long linesBefore, Sink target) throws IOException {
            while (summary.selected > 0) {
                Recording recording = target instanceof Recording ? null : recordingOf(summary);
                if (recording != null) {
                    return play(recording, summary, offset, linesBefore);
                }
                LineSummary left = summary.left;
                LineSummary right = summary.right;
                if (left == null || right == null) {
                    if (!(summary.node instanceof Grammar.Deferred leaf)) {
                        return listRange(summary, offset, linesBefore, target);
                    }
                    summary = summaries.inside(leaf);
                    continue;
                }
                if (left.selected > 0 && !listInner(left, offset, linesBefore, target)) {
                    return false;
                }
                long middle = offset + left.node.length();
                linesBefore += left.newlines;
                if (summary.selected > left.selected + right.selected) {
                    near = summary.node;
                    nearOffset = offset;
                    if (!target.accept(middle - left.tail, left.tail + right.head, linesBefore + 1)) {
                        return false;
                    }
                }
                summary = right;
                offset = middle;
            }
            return true;
        }

        private @Nullable Recording recordingOf(LineSummary summary) throws IOException {
            if (summary.recording == null && Recordings.isDue(summary)) {
                Recording recording = Recordings.begin(summary);
                listInner(summary, 0, 0, recording);
                recordings.keep(summary, recording, pages);
            }
            return summary.recording;
        }

        private boolean play(Recording recording, LineSummary summary, long offset, long linesBefore)
                throws IOException {
            Budget.checkInterrupt();
            near = summary.node;
            nearOffset = offset;
            playedBytes = recording.bytes;
            for (int i = 0; i < recording.offsets.length; i++) {
                playedStart = recording.starts[i];
                playedFrom = offset + recording.offsets[i];
                playedTo = playedFrom + recording.starts[i + 1] - playedStart;
                if (!sink.accept(playedFrom, playedTo - playedFrom, linesBefore + recording.numbers[i])) {
                    return false;
                }
            }
            return true;
        }

        private boolean listRange(LineSummary summary, long offset, long linesBefore, Sink target) throws IOException {
            Budget.checkInterrupt();
            Page page = Objects.requireNonNull(summary.node.rangePage());
            PageIndex index = pages.get(page);
            near = summary.node;
            nearOffset = offset;
            int from = near.rangeOffset();
            long numberBase = linesBefore + 1 - index.newlines.rank(from);
            int end = from + (int) summary.head;
            for (long left = summary.selected; left > 0; left--) {
                end = index.hits.next(end + 1);
                int start = index.newlines.previous(end) + 1;
                if (!target.accept(offset + start - from, end - start, numberBase + index.newlines.rank(end))) {
                    return false;
                }
            }
            return true;
        }
    }
}
