package dev.refrain.internal.job.search;

import dev.refrain.internal.Budget;
import dev.refrain.internal.base.regex.Dfa;
import dev.refrain.internal.base.regex.LineEnds;
import dev.refrain.internal.base.regex.Needle;
import dev.refrain.internal.base.regex.Regex;
import dev.refrain.internal.codec.kind.PageKind;
import dev.refrain.internal.codec.kind.PageSearch;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One thread's means of deciding lines: an automaton for bytes, and a search for the summaries of each kind of page. */
final class LineMatcher {
    private final Regex regex;
    private final boolean invert;
    private final Budget budget;
    private final Dfa dfa;
    private final Map<Integer, @Nullable PageSearch> searches = new HashMap<>();

    LineMatcher(Regex regex, boolean invert, Budget budget) {
        this.regex = regex;
        this.invert = invert;
        this.budget = budget;
        dfa = regex.dfa(LineWalk.dfaBytes(budget));
    }

    byte terminator() {
        return regex.terminator();
    }

    /** Null if such pages can only be decoded. */
    @Nullable
    PageSearch searchOf(PageKind kind) {
        if (!searches.containsKey(kind.number())) {
            searches.put(kind.number(), kind.search(regex, invert, budget));
        }
        return searches.get(kind.number());
    }

    /**
     * Decides the whole lines in a range of an array, whose index 0 stands for {@code base} in the text. The batch ends
     * early if it would have too many hits.
     */
    LineBatch scan(byte[] bytes, int from, int to, long base, Demand demand) {
        Scan scan = new Scan(bytes, to, base, demand == Demand.COUNT ? null : new Hits(bytes));
        int at = from;
        while (at < to && (scan.hits == null || scan.selected < Hits.MAX_SIZE)) {
            at = scan.step(at);
        }
        long end = base + Math.min(at, to);
        LineBatch batch = new LineBatch(base + from, end, scan.lines, scan.selected).withText(bytes, base, end);
        return scan.hits == null ? batch : batch.withHits(scan.hits);
    }

    /** Goes on with a line that is read in pieces, from {@link Dfa#START} or the state after the last piece. */
    int advance(int state, byte[] bytes, int from, int to) {
        return dfa.run(state, bytes, from, to);
    }

    /** Whether a line that ends in this state is selected. */
    boolean selects(int state) {
        return (dfa.next(state, regex.terminator()) == Dfa.MATCHED) != invert;
    }

    private final class Scan {
        final @Nullable Hits hits;
        long lines;
        long selected;

        private final @Nullable Needle required = regex.required();
        private final byte[] bytes;
        private final LineEnds ends;
        private final int to;
        private final long base;

        /** Where the next line that may match starts, once that is known. */
        private int candidate = -1;

        Scan(byte[] bytes, int to, long base, @Nullable Hits hits) {
            this.bytes = bytes;
            this.to = to;
            this.base = base;
            this.hits = hits;
            ends = new LineEnds(bytes, regex.terminator());
        }

        /** Decides at least one line, and returns where the next starts. */
        int step(int start) {
            if (required != null && candidate < start) {
                int found = required.next(bytes, start, to);
                candidate = found == to ? to : ends.afterLast(start, found);
            }
            if (start >= candidate) {
                int state = dfa.run(Dfa.START, bytes, start, to);
                int end = state == Dfa.MATCHED || state == Dfa.DEAD ? ends.next(dfa.decidedAt(), to) : to;
                return take(start, end, selects(state));
            }
            if (invert && hits != null) {
                return take(start, ends.next(start, to), true);
            }
            if (invert || hits != null) {
                int passed = ends.count(start, candidate) + (bytes[candidate - 1] == regex.terminator() ? 0 : 1);
                lines += passed;
                selected += invert ? passed : 0;
            }
            return candidate;
        }

        private int take(int start, int end, boolean isSelected) {
            if (isSelected) {
                selected++;
                if (hits != null) {
                    hits.add(base + start, end - start, lines, start);
                }
            }
            lines++;
            return end + 1;
        }
    }
}
