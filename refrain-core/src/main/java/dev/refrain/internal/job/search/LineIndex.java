package dev.refrain.internal.job.search;

import dev.refrain.internal.Budget;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.Page;
import dev.refrain.internal.model.volume.Volume;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Finds newlines by number and numbers them by position. It counts only as far into the text as it is asked about, and
 * remembers the counts by node. A whole volume whose header has the count is not opened. Thread-safe.
 */
public final class LineIndex {
    private static final long NOT_HERE = -1;

    private final Grammar text;
    private final PageIndexes pages;
    private final Memo<Long> memo;

    /** The newlines that the current {@link #seek} has yet to pass. */
    private long toPass;

    /** Whether it goes from the end. */
    private boolean backward;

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
        backward = false;
        return newlines == 0 ? 0 : seek(text, memo.top());
    }

    /** Where the last so many lines start, or 0 if the text has no more. Counts nothing before them. */
    public synchronized long offsetOfLast(long lines) throws IOException {
        if (lines == 0 || lines >= text.length()) {
            return lines == 0 ? text.length() : 0;
        }
        toPass = lines + (startsLine(text, text.length()) ? 1 : 0);
        backward = true;
        return Math.max(0, seek(text, memo.top()));
    }

    /** Whether an offset is 0 or follows a newline. At the end of a volume, its header may tell. */
    public static boolean startsLine(Grammar text, long offset) throws IOException {
        if (offset == 0 || new Piece(text.slice(offset - 1, offset), 0).endsLine()) {
            return true;
        }
        byte[] before = new byte[1];
        text.read(offset - 1, before, 0, 1);
        return before[0] == '\n';
    }

    /** A last line without a newline counts. */
    public long lineCount() throws IOException {
        return newlinesBefore(text.length()) + (startsLine(text, text.length()) ? 0 : 1);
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
        Long known = end == node.length() ? known(node, scope) : null;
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
        Long known = page == null ? known(node, scope) : Long.valueOf(countBefore(node, node.length(), scope));
        if (known != null && known < toPass) {
            toPass -= known;
            return NOT_HERE;
        }
        if (page != null) {
            Marks newlines = pages.get(page).hits;
            int rank = backward
                    ? newlines.rank(node.rangeOffset() + (int) node.length()) - (int) toPass
                    : newlines.rank(node.rangeOffset()) + (int) toPass - 1;
            return newlines.select(rank) + 1L - node.rangeOffset();
        }
        long wanted = toPass;
        long found;
        if (node instanceof Grammar.Pair pair) {
            found = seekInHalf(pair, backward, scope);
            found = found != NOT_HERE ? found : seekInHalf(pair, !backward, scope);
        } else {
            Memo<Long>.Scope volume = memo.enter((Grammar.Deferred) node);
            found = seek(volume.open((Grammar.Deferred) node), volume);
        }
        if (found == NOT_HERE) {
            scope.put(node, wanted - toPass);
        }
        return found;
    }

    private long seekInHalf(Grammar.Pair pair, boolean right, Memo<Long>.Scope scope) throws IOException {
        long found = seek(right ? pair.right() : pair.left(), scope);
        return right && found != NOT_HERE ? pair.left().length() + found : found;
    }

    private static @Nullable Long known(Grammar node, Memo<Long>.Scope scope) throws IOException {
        long counted = node instanceof Grammar.Deferred ? new Piece(node, 0).newlines() : Volume.UNCOUNTED;
        return counted == Volume.UNCOUNTED ? scope.get(node) : Long.valueOf(counted);
    }
}
