package dev.refrain.internal.classic.scheme.lz77;

import dev.refrain.internal.Budget;
import dev.refrain.internal.Workers;
import dev.refrain.internal.equality.lce.Lce;
import dev.refrain.internal.equality.lce.PrefixKeys;
import dev.refrain.internal.equality.lce.Signatures;
import dev.refrain.internal.model.grammar.Ints;
import dev.refrain.internal.model.grammar.Rules;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Finds earlier occurrences of substrings of a grammar's text. The leftmost occurrence crosses the split of some rule's
 * first use. So each rule is a point, sorted once by the text before its split and once by the text after; the
 * substring's two parts select a rectangle; and points are numbered in text order, so the least one in it is wanted.
 * Of the points that match before a split, the one that matches furthest after it is next to the text in that order.
 */
final class OccurrenceIndex {
    private static final int BYTES_PER_POINT = 88 + PrefixKeys.BYTES_PER_SYMBOL;

    /** Up to this many points are quicker to scan than to search for. */
    private static final int SCAN_POINTS = 1024;

    /** Up to this many points are quicker to compare with the text than to place the text among. */
    private static final int COMPARED_POINTS = 4;

    /** Where each point's split lies in the text. */
    private final long[] positions;

    private final long textLength;
    private final int keyBytes;
    private final Lce lce;
    private final SortedSide before;
    private final SortedSide after;
    private final int[] afterRanks;
    private final int[] beforeRanks;
    private final PointTree tree;

    OccurrenceIndex(Signatures grammar, Budget budget) throws IOException {
        int[] symbols = new int[grammar.symbols() - Rules.FIRST_RULE];
        positions = new long[symbols.length];
        numberPoints(grammar, symbols, positions);
        PrefixKeys prefixes = new PrefixKeys(grammar);
        keyBytes = prefixes.capacity();
        textLength = grammar.textLength(0);
        lce = new Lce(grammar);
        Workers.Task<SortedSide> sorting =
                Workers.start(budget, () -> new SortedSide(grammar, true, symbols, prefixes));
        try {
            before = new SortedSide(grammar, false, symbols, prefixes);
            after = sorting.await();
        } finally {
            sorting.cancel();
        }
        afterRanks = before.ranksIn(after);
        beforeRanks = after.ranksIn(before);
        tree = new PointTree(before, afterRanks);
    }

    static long memoryNeeded(Signatures grammar) {
        return (long) BYTES_PER_POINT * grammar.symbols();
    }

    /** Walks the parse tree in order, entering each symbol only at its first use. */
    private static void numberPoints(Signatures grammar, int[] symbols, long[] positions) {
        BitSet seen = new BitSet(grammar.symbols());
        seen.set(0, Rules.FIRST_RULE);
        Ints path = new Ints();
        int symbol = grammar.root(0);
        long position = 0;
        for (int point = 0; point < symbols.length; point++) {
            for (; !seen.get(symbol); symbol = grammar.left(symbol)) {
                seen.set(symbol);
                path.add(symbol);
            }
            position += grammar.length(symbol);
            int parent = path.pop();
            symbols[point] = parent;
            positions[point] = position;
            symbol = grammar.right(parent);
            position += (grammar.rightCount(parent) - 1) * grammar.length(symbol);
        }
    }

    /**
     * The most bytes that an earlier place shares with the text at {@code from}, of the places that cross a point after
     * {@code split} bytes. If that is under {@code wanted}, the result may instead be minus a bound on it.
     */
    long longest(long from, long split, long wanted) {
        long middle = from + split;
        if (!before.selectByKey(middle, split)) {
            return 0;
        }
        // The points outside the range of keys are not looked at, and match no more than this.
        long outside = Math.min(wanted, split + keyBytes) - 1;
        if (!after.selectByKey(middle, wanted - split) || positionOf(leastPoint()) >= middle) {
            return -outside;
        }
        int found = Arrays.binarySearch(positions, middle);
        int bound = found < 0 ? -found - 1 : found;
        if (!before.refine()) {
            return 0;
        }
        long longest = 0;
        if (before.selected() <= COMPARED_POINTS) {
            for (int rank = before.from(); rank < before.to(); rank++) {
                longest = Math.max(longest, sharedAt(before.point(rank), bound, from, split));
            }
            return longest;
        }
        int low = after.from();
        int high = after.to();
        int rank = after.rankOfLonger(textLength - middle);
        int below = nearest(low, rank, bound, false);
        int above = nearest(rank, high, bound, true);
        longest = below < low ? 0 : sharedAt(after.point(below), bound, from, split);
        longest = above == high ? longest : Math.max(longest, sharedAt(after.point(above), bound, from, split));
        return longest > outside ? longest : -outside;
    }

    private long sharedAt(int point, int bound, long from, long split) {
        return point < bound ? split + lce.extension(positions[point], from + split, textLength) : 0;
    }

    /** As {@link PointTree#outermostY}, for the points selected before the split. */
    private int nearest(int from, int to, int bound, boolean lowest) {
        int step = lowest ? 1 : -1;
        int rank = lowest ? from : to - 1;
        for (int left = Math.min(SCAN_POINTS, before.selected()); left > 0; left--, rank += step) {
            if (rank < from
                    || rank >= to
                    || (beforeRanks[rank] >= before.from()
                            && beforeRanks[rank] < before.to()
                            && after.point(rank) < bound)) {
                return rank;
            }
        }
        if (before.selected() > SCAN_POINTS) {
            return tree.outermostY(before.from(), before.to(), from, to, bound, lowest);
        }
        for (int other = before.from(); other < before.to(); other++) {
            if (afterRanks[other] >= from && afterRanks[other] < to && before.point(other) < bound) {
                to = lowest ? afterRanks[other] : to;
                from = lowest ? from : afterRanks[other] + 1;
            }
        }
        return lowest ? to : from - 1;
    }

    /**
     * Where the {@code length} bytes at {@code from} first occur with a point after {@code split} of them, or
     * {@code limit} if that is less.
     */
    long leftmost(long from, long split, long length, long limit) {
        if (!before.selectByKey(from + split, split) || !after.selectByKey(from + split, length - split)) {
            return limit;
        }
        // Keys alone give a larger rectangle, which is cheap and usually decides.
        int point = leastPoint();
        if (positionOf(point) - split < limit && !(before.matches(point) && after.matches(point))) {
            SortedSide narrower = before.selected() < after.selected() ? before : after;
            SortedSide wider = before.selected() < after.selected() ? after : before;
            point = narrower.refine() && wider.refine() ? leastPoint() : PointTree.NONE;
        }
        return Math.min(positionOf(point) - split, limit);
    }

    private long positionOf(int point) {
        return point == PointTree.NONE ? Long.MAX_VALUE : positions[point];
    }

    private int leastPoint() {
        if (Math.min(before.selected(), after.selected()) > SCAN_POINTS) {
            return tree.least(before.from(), before.to(), after.from(), after.to());
        }
        return before.selected() < after.selected()
                ? scan(before, afterRanks, after)
                : scan(after, beforeRanks, before);
    }

    private static int scan(SortedSide side, int[] otherRanks, SortedSide other) {
        int least = PointTree.NONE;
        int from = other.from();
        int last = other.to() - 1;
        for (int rank = side.from(), to = side.to(); rank < to; rank++) {
            if (((otherRanks[rank] - from) | (last - otherRanks[rank])) >= 0) {
                least = Math.min(least, side.point(rank));
            }
        }
        return least;
    }
}
