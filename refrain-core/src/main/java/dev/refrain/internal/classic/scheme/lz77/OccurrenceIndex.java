package dev.refrain.internal.classic.scheme.lz77;

import dev.refrain.internal.equality.lce.Finger;
import dev.refrain.internal.equality.lce.PrefixKeys;
import dev.refrain.internal.equality.lce.Signatures;
import dev.refrain.internal.equality.lce.Splits;
import dev.refrain.internal.model.grammar.Ints;
import dev.refrain.internal.model.grammar.Rules;
import java.io.IOException;
import java.util.BitSet;

/**
 * Finds the leftmost occurrence of any substring of a grammar's text. That occurrence crosses the split of some rule's
 * first use. So each rule is a point, sorted once by the text before its split and once by the text after; the
 * substring's two parts select a rectangle; and points are numbered in text order, so the least one in it is wanted.
 */
final class OccurrenceIndex {
    static final long NONE = -1;

    private static final int BYTES_PER_POINT = 64;

    /** Up to this many points are quicker to scan than to search for. */
    private static final int SCAN_POINTS = 1024;

    /** Where each point's split lies in the text. */
    private final long[] positions;

    private final Splits splits;
    private final Finger finger;
    private final SortedSide before;
    private final SortedSide after;
    private final int[] afterRanks;
    private final int[] beforeRanks;
    private final PointTree tree;

    OccurrenceIndex(Signatures grammar) throws IOException {
        int[] symbols = new int[grammar.symbols() - Rules.FIRST_RULE];
        positions = new long[symbols.length];
        numberPoints(grammar, symbols, positions);
        PrefixKeys prefixes = new PrefixKeys(grammar);
        splits = new Splits(grammar, grammar.root(0));
        finger = new Finger(grammar, grammar.root(0));
        before = new SortedSide(grammar, false, symbols, prefixes);
        after = new SortedSide(grammar, true, symbols, prefixes);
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

    /** Where the {@code length} bytes at {@code from}, two or more, first occur, if that is before {@code limit}. */
    long leftmost(long from, long length, long limit) {
        finger.cover(from, from + length);
        long best = limit;
        for (int i = splits.find(from, from + length) - 1; i >= 0; i--) {
            long split = splits.get(i);
            best = Math.min(
                    best, leftmostSplit(from - finger.start() + split, split, length - split, best + split) - split);
        }
        return best < limit ? best : NONE;
    }

    /** The least position of a split with these bytes of the finger's symbol around it, or {@code limit} if less. */
    private long leftmostSplit(long offset, long bytesBefore, long bytesAfter, long limit) {
        if (!before.selectByKey(finger.symbol(), offset, bytesBefore)
                || !after.selectByKey(finger.symbol(), offset, bytesAfter)) {
            return limit;
        }
        // Keys alone give a larger rectangle, which is cheap and usually decides.
        int point = leastPoint();
        if (positionOf(point) < limit && !(before.matches(point) && after.matches(point))) {
            SortedSide narrower = before.selected() < after.selected() ? before : after;
            SortedSide wider = before.selected() < after.selected() ? after : before;
            point = narrower.refine() && wider.refine() ? leastPoint() : PointTree.NONE;
        }
        return Math.min(positionOf(point), limit);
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
