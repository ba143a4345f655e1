package dev.refrain.internal.job.search;

import dev.refrain.internal.Budget;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.Page;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Counts or lists the occurrences of a byte string, overlapping ones too. A node's occurrences are those of its halves
 * and those across the seam, which is read only for as long as an occurrence from the left is under way. Not
 * thread-safe.
 */
public final class StringSearch {
    /** Keeps twice a state within an int. */
    public static final int MAX_PATTERN = 1 << 29;

    /** For each byte of the pattern. */
    static final long HEAP_PER_BYTE = 5;

    /** The end of a range is read back as far as the pattern is long, so long patterns go leaf by leaf. */
    private static final int MAX_PATTERN_FOR_RANGES = 1 << 12;

    private static final int FIRST_READ = 16;

    /** Takes occurrences in order. */
    public interface Sink {
        /** Takes an occurrence's offset, and returns whether to go on. */
        boolean accept(long offset) throws IOException;
    }

    /** A node's occurrences and the scanner's state after it, both as if it stood alone. */
    private record Summary(Grammar node, long count, int state, @Nullable Summary left, @Nullable Summary right) {}

    private final int length;
    private final StringScanner scanner;
    private final PageIndexes pages;
    private final Memo<Summary> memo;
    private final byte[] buffer = new byte[1 << 12];

    // The results of the last crossing of a seam.
    private long seamCount;
    private int seamState;

    /** Takes over a pattern of at least one byte. */
    public StringSearch(byte[] pattern, Budget budget) throws IOException {
        requireValid(pattern, budget);
        length = pattern.length;
        scanner = new StringScanner(pattern);
        pages = new PageIndexes(scanner, budget);
        memo = new Memo<>(pages, budget);
    }

    static void requireValid(byte[] pattern, Budget budget) throws IOException {
        if (pattern.length == 0 || pattern.length > MAX_PATTERN) {
            throw new IllegalArgumentException("a pattern has from 1 to 2^29 bytes, not " + pattern.length);
        }
        budget.requireMemory(HEAP_PER_BYTE * pattern.length, "the pattern");
    }

    public long count(Grammar text) throws IOException {
        pages.plan(text);
        return summaryOf(text, memo.top()).count;
    }

    /** Lists the offsets in ascending order, and returns false if the sink stopped it. */
    public boolean list(Grammar text, Sink sink) throws IOException {
        pages.plan(text);
        return new Listing(sink).walk(text, memo.top());
    }

    private Summary summaryOf(Grammar node, Memo<Summary>.Scope scope) throws IOException {
        Summary summary = scope.get(node);
        if (summary != null) {
            return summary;
        }
        Page page = node.rangePage();
        if (node instanceof Grammar.Pair pair && (page == null || length > MAX_PATTERN_FOR_RANGES)) {
            Summary left = summaryOf(pair.left(), scope);
            Summary right = summaryOf(pair.right(), scope);
            cross(left.state, right, 0, null);
            summary = new Summary(node, left.count + seamCount + right.count, seamState, left, right);
        } else if (page != null) {
            summary = new Summary(node, countInRange(node, pages.get(page).hits), stateAfter(node), null, null);
        } else {
            Summary inside = inside((Grammar.Deferred) node);
            summary = new Summary(node, inside.count, inside.state, null, null);
        }
        scope.put(node, summary);
        return summary;
    }

    private Summary inside(Grammar.Deferred leaf) throws IOException {
        Memo<Summary>.Scope scope = memo.enter(leaf);
        return summaryOf(scope.open(leaf), scope);
    }

    private int countInRange(Grammar range, Marks hits) {
        int from = range.rangeOffset();
        return range.length() < length ? 0 : hits.rank(from + (int) range.length()) - hits.rank(from + length - 1);
    }

    private int stateAfter(Grammar range) throws IOException {
        int state = 0;
        for (long at = Math.max(0, range.length() - (length - 1)); at < range.length(); at += buffer.length) {
            int count = (int) Math.min(buffer.length, range.length() - at);
            pages.read(range, at, buffer, 0, count);
            for (int i = 0; i < count; i++) {
                state = scanner.step(state, buffer[i]) >>> 1;
            }
        }
        return state;
    }

    /** Finds the occurrences that begin before a node at {@code offset} and end in it; false if the sink stopped. */
    private boolean cross(int state, Summary right, long offset, @Nullable Sink sink) throws IOException {
        long count = 0;
        int done = 0;
        while (state > done && done < right.node.length()) {
            int size = (int) Math.min(Math.min(FIRST_READ + done, buffer.length), right.node.length() - done);
            pages.read(right.node, done, buffer, 0, size);
            for (int i = 0; i < size && state > done; i++) {
                int step = scanner.step(state, buffer[i]);
                state = step >>> 1;
                done++;
                count += step & 1;
                if ((step & 1) != 0 && sink != null && !sink.accept(offset + done - length)) {
                    return false;
                }
            }
        }
        if (done > buffer.length) {
            Budget.checkInterrupt();
        }
        seamCount = count;
        seamState = state > done ? state : right.state;
        return true;
    }

    private final class Listing extends Walk<Summary> {
        private final Sink sink;
        private long position;
        private int state;

        Listing(Sink sink) {
            super(memo);
            this.sink = sink;
        }

        @Override
        Summary summarise(Grammar node, Memo<Summary>.Scope scope) throws IOException {
            return summaryOf(node, scope);
        }

        @Override
        boolean take(Summary piece) throws IOException {
            long offset = position;
            position += piece.node.length();
            if (!cross(state, piece, offset, sink)) {
                return false;
            }
            state = seamState;
            return listInner(piece, offset);
        }

        private boolean listInner(Summary summary, long offset) throws IOException {
            if (summary.count == 0) {
                return true;
            }
            Summary left = summary.left;
            Summary right = summary.right;
            if (left != null && right != null) {
                long middle = offset + left.node.length();
                return listInner(left, offset)
                        && (summary.count == left.count + right.count || cross(left.state, right, middle, sink))
                        && listInner(right, middle);
            }
            if (summary.node instanceof Grammar.Deferred leaf) {
                return listInner(inside(leaf), offset);
            }
            Budget.checkInterrupt();
            Marks hits = pages.get(Objects.requireNonNull(summary.node.rangePage())).hits;
            int firstEnd = summary.node.rangeOffset() + length - 1;
            int end = firstEnd - 1;
            for (long remaining = summary.count; remaining > 0; remaining--) {
                end = hits.next(end + 1);
                if (!sink.accept(offset + end - firstEnd)) {
                    return false;
                }
            }
            return true;
        }
    }
}
