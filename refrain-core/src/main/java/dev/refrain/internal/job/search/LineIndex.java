package dev.refrain.internal.job.search;

import dev.refrain.internal.Budget;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.Page;
import java.io.IOException;

/**
 * Finds newlines by number and numbers them by position. It counts only as far into the text as it is asked about, and
 * remembers the counts by node. Thread-safe.
 */
public final class LineIndex {
    private static final long NOT_HERE = -1;

    private final Grammar text;
    private final PageIndexes pages;
    private final Memo<Long> memo;

    /** The newlines that the current {@link #seek} has yet to pass. */
    private long toPass;

    public LineIndex(Grammar text, Budget budget) {
        this.text = text;
        pages = new PageIndexes(new StringScanner(new byte[] {'\n'}), budget);
        memo = new Memo<>(pages, budget);
        pages.plan(text);
    }

    public synchronized long newlinesBefore(long offset) throws IOException {
        return countBefore(text, offset, memo.top());
    }

    /** The offset just past this many newlines, or -1 if the text has fewer. */
    public synchronized long offsetAfter(long newlines) throws IOException {
        toPass = newlines;
        return newlines == 0 ? 0 : seek(text, memo.top());
    }

    /** A last line without a newline counts. */
    public long lineCount() throws IOException {
        return text.length() == 0 ? 0 : newlinesBefore(text.length() - 1) + 1;
    }

    private long countBefore(Grammar node, long end, Memo<Long>.Scope scope) throws IOException {
        if (end == 0) {
            return 0;
        }
        Page page = node.rangePage();
        if (page != null) {
            Marks newlines = pages.get(page).hits;
            return (long) newlines.rank(node.rangeOffset() + (int) end) - newlines.rank(node.rangeOffset());
        }
        Long known = end == node.length() ? scope.get(node) : null;
        if (known != null) {
            return known;
        }
        long count;
        if (node instanceof Grammar.Pair pair) {
            long inLeft = Math.min(end, pair.left().length());
            count = countBefore(pair.left(), inLeft, scope) + countBefore(pair.right(), end - inLeft, scope);
        } else {
            Memo<Long>.Scope volume = memo.enter((Grammar.Deferred) node);
            count = countBefore(volume.open((Grammar.Deferred) node), end, volume);
        }
        if (end == node.length()) {
            scope.put(node, count);
        }
        return count;
    }

    private long seek(Grammar node, Memo<Long>.Scope scope) throws IOException {
        Page page = node.rangePage();
        Long known = page == null ? scope.get(node) : Long.valueOf(countBefore(node, node.length(), scope));
        if (known != null && known < toPass) {
            toPass -= known;
            return NOT_HERE;
        }
        if (page != null) {
            Marks newlines = pages.get(page).hits;
            return newlines.select(newlines.rank(node.rangeOffset()) + (int) toPass - 1) + 1L - node.rangeOffset();
        }
        long wanted = toPass;
        long found;
        if (node instanceof Grammar.Pair pair) {
            found = seek(pair.left(), scope);
            if (found == NOT_HERE) {
                found = seek(pair.right(), scope);
                found += found == NOT_HERE ? 0 : pair.left().length();
            }
        } else {
            Memo<Long>.Scope volume = memo.enter((Grammar.Deferred) node);
            found = seek(volume.open((Grammar.Deferred) node), volume);
        }
        if (found == NOT_HERE) {
            scope.put(node, wanted - toPass);
        }
        return found;
    }
}
