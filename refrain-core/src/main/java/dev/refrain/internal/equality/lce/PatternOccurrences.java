package dev.refrain.internal.equality.lce;

import dev.refrain.internal.Budget;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.GrammarToRules;
import dev.refrain.internal.model.grammar.Rules;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.NoSuchElementException;
import java.util.PrimitiveIterator;

/**
 * The occurrences, overlaps too, of one compressed text in another, neither being expanded (Goto and others,
 * "Restructuring compressed texts without explicit decompression", Theorem 11). Both are parsed together, and each
 * symbol is tried at the pattern's few {@link SplitCandidates}. Immutable.
 */
public final class PatternOccurrences {
    private final Signatures grammar;
    private final long patternLength;
    private final long[] splits;

    /** The occurrences inside each symbol. */
    private final long[] counts;

    /** The symbols with an occurrence across their own split. */
    private final BitSet crossed = new BitSet();

    private PatternOccurrences(Signatures grammar) throws IOException {
        this.grammar = grammar;
        this.patternLength = grammar.textLength(1);
        this.splits = patternLength < 2 ? new long[0] : sortedSplits(grammar);
        this.counts = new long[grammar.symbols()];
        if (patternLength == 1) {
            counts[grammar.root(1)] = 1;
        }
        Matcher matcher = new Matcher();
        for (int symbol = Rules.FIRST_RULE; symbol < counts.length; symbol++) {
            Budget.checkInterrupt();
            if (grammar.length(symbol) >= patternLength) {
                count(symbol, matcher);
            }
        }
    }

    /** Searches a text. An empty pattern has no occurrences. */
    public static PatternOccurrences of(Grammar text, Grammar pattern, Budget budget) throws IOException {
        boolean possible = pattern.length() > 0 && pattern.length() <= text.length();
        // The pattern is the shorter, so a refusal of it wastes less by coming first.
        Rules sought = GrammarToRules.convert(possible ? pattern : Grammar.EMPTY, budget);
        Signatures grammar =
                Signatures.of(budget, GrammarToRules.convert(possible ? text : Grammar.EMPTY, budget), sought);
        budget.requireMemory(grammar.heapBytes() + 9L * grammar.symbols(), "searching for the pattern");
        return new PatternOccurrences(grammar);
    }

    public long count() {
        return patternLength == 0 ? 0 : counts[grammar.root(0)];
    }

    /** The offsets in ascending order, each found when asked for. */
    public PrimitiveIterator.OfLong iterator() {
        return new Walk();
    }

    private static long[] sortedSplits(Signatures grammar) {
        SplitCandidates found = new SplitCandidates(grammar, grammar.root(1));
        long[] splits = new long[found.find(0, grammar.textLength(1))];
        for (int i = 0; i < splits.length; i++) {
            splits[i] = found.get(i);
        }
        Arrays.sort(splits);
        return splits;
    }

    private void count(int symbol, Matcher matcher) {
        long count = counts[grammar.left(symbol)] + grammar.rightCount(symbol) * counts[grammar.right(symbol)];
        for (long split : splits) {
            if (matcher.crosses(symbol, split)) {
                crossed.set(symbol);
                // In a run it recurs with every copy, until it would pass the end.
                count += grammar.rightCount(symbol)
                        - (patternLength - split - 1) / grammar.length(grammar.right(symbol));
            }
        }
        counts[symbol] = count;
    }

    private final class Matcher {
        private final Cursor textAfter = new Cursor(grammar, true);
        private final Cursor patternAfter = new Cursor(grammar, true);
        private final Cursor textBefore = new Cursor(grammar, false);
        private final Cursor patternBefore = new Cursor(grammar, false);

        /** Whether the pattern occurs with {@code split} bytes at the end of the symbol's first child. */
        boolean crosses(int symbol, long split) {
            long middle = grammar.length(grammar.left(symbol));
            long rest = patternLength - split;
            return split <= middle
                    && rest <= grammar.length(symbol) - middle
                    && matches(textBefore, patternBefore, symbol, split, split)
                    && matches(textAfter, patternAfter, symbol, split, rest);
        }

        private boolean matches(Cursor text, Cursor pattern, int symbol, long split, long length) {
            text.startAt(symbol, grammar.length(grammar.left(symbol)));
            pattern.startAt(grammar.root(1), split);
            return text.match(pattern, length) == length;
        }
    }

    /** A symbol being walked. Each child's own occurrences come first, then those that start in it and leave it. */
    private static final class Visit {
        final int symbol;
        final long end;
        final long[] crossings;
        long childEnd;
        int crossingsLeft;

        Visit(int symbol, long start, long end, long[] crossings) {
            this.symbol = symbol;
            this.end = end;
            this.crossings = crossings;
            this.childEnd = start;
        }
    }

    private final class Walk implements PrimitiveIterator.OfLong {
        private static final long[] NO_SPLITS = {};

        private final ArrayDeque<Visit> path = new ArrayDeque<>();
        private final Matcher matcher = new Matcher();
        private long remaining = count();

        Walk() {
            if (remaining > 0) {
                enter(grammar.root(0), 0);
            }
        }

        @Override
        public boolean hasNext() {
            return remaining > 0;
        }

        @Override
        public long nextLong() {
            if (remaining == 0) {
                throw new NoSuchElementException();
            }
            remaining--;
            while (true) {
                Visit visit = path.element();
                if (visit.symbol < Rules.FIRST_RULE) {
                    return path.pop().childEnd;
                }
                if (visit.crossingsLeft > 0) {
                    long start = visit.childEnd - visit.crossings[--visit.crossingsLeft];
                    if (patternLength <= visit.end - start) {
                        return start;
                    }
                } else if (visit.end - visit.childEnd < patternLength) {
                    path.pop();
                } else {
                    enterNextChild(visit);
                }
            }
        }

        private void enterNextChild(Visit visit) {
            long start = visit.childEnd;
            boolean first = visit.end - start == grammar.length(visit.symbol);
            int child = first ? grammar.left(visit.symbol) : grammar.right(visit.symbol);
            visit.childEnd += grammar.length(child);
            visit.crossingsLeft = visit.crossings.length;
            if (counts[child] > 0) {
                enter(child, start);
            }
        }

        private void enter(int symbol, long start) {
            long[] crossings = NO_SPLITS;
            for (int i = 0; crossed.get(symbol) && i < splits.length; i++) {
                if (matcher.crosses(symbol, splits[i])) {
                    crossings = Arrays.copyOf(crossings, crossings.length + 1);
                    crossings[crossings.length - 1] = splits[i];
                }
            }
            path.push(new Visit(symbol, start, start + grammar.length(symbol), crossings));
        }
    }
}
