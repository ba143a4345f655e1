package dev.refrain.internal.classic.scheme.lz77;

import dev.refrain.internal.equality.lce.Cursor;
import dev.refrain.internal.equality.lce.KeySort;
import dev.refrain.internal.equality.lce.PrefixKeys;
import dev.refrain.internal.equality.lce.Signatures;
import java.io.IOException;

/**
 * The rules, sorted by their text on one side of their split, read away from it. It selects the range of those that
 * begin with a pattern.
 */
final class SortedSide implements KeySort.Ties {
    private final Signatures grammar;
    private final boolean forwards;
    private final int[] symbols;
    private final PrefixKeys prefixes;
    private final Cursor rule;
    private final Cursor other;
    private final KeyRanges ranges;
    private final int[] points;

    private int patternSymbol;
    private long patternOffset;
    private long patternLength;
    private int from;
    private int to;

    SortedSide(Signatures grammar, boolean forwards, int[] symbols, PrefixKeys prefixes) throws IOException {
        this.grammar = grammar;
        this.forwards = forwards;
        this.symbols = symbols;
        this.prefixes = prefixes;
        this.rule = new Cursor(grammar, forwards);
        this.other = new Cursor(grammar, forwards);
        long[] keys = new long[symbols.length];
        this.points = new int[symbols.length];
        for (int point = 0; point < points.length; point++) {
            points[point] = point;
            keys[point] = prefixes.read(rule, start(rule, point));
        }
        KeySort.sort(keys, points, prefixes, this);
        this.ranges = new KeyRanges(keys);
    }

    @Override
    public int compare(int a, int b) {
        start(rule, a);
        start(other, b);
        return rule.compare(other, Long.MAX_VALUE);
    }

    int point(int rank) {
        return points[rank];
    }

    /** For each rank on this side, the same point's rank on another. */
    int[] ranksIn(SortedSide side) {
        int[] byPoint = new int[points.length];
        for (int rank = 0; rank < points.length; rank++) {
            byPoint[side.points[rank]] = rank;
        }
        int[] ranks = new int[points.length];
        for (int rank = 0; rank < points.length; rank++) {
            ranks[rank] = byPoint[points[rank]];
        }
        return ranks;
    }

    /** Selects by as much as a key holds of the {@code length} bytes at an offset in a symbol; false if none match. */
    boolean selectByKey(int symbol, long offset, long length) {
        patternSymbol = symbol;
        patternOffset = offset;
        patternLength = length;
        other.startAt(symbol, offset);
        long key = prefixes.read(other, length);
        long range = ranges.find(key, prefixes.lastExtension(key, length));
        from = (int) (range >>> 32);
        to = (int) range;
        return from < to;
    }

    /** Whether a selected point matches the whole pattern. */
    boolean matches(int point) {
        return isExact() || compareWithPattern(point) == 0;
    }

    private boolean isExact() {
        return patternLength <= prefixes.capacity();
    }

    /** Narrows the selection to the rules that match the whole pattern; false if none do. */
    boolean refine() {
        while (!isExact() && from < to) {
            int middle = (from + to) >>> 1;
            int order = compareWithPattern(points[middle]);
            if (order < 0) {
                from = middle + 1;
            } else if (order > 0) {
                to = middle;
            } else {
                from = firstComparingAbove(-1, from, middle);
                to = firstComparingAbove(0, middle + 1, to);
                break;
            }
        }
        return from < to;
    }

    int from() {
        return from;
    }

    int to() {
        return to;
    }

    int selected() {
        return to - from;
    }

    /** Puts a cursor on a point's side, and returns that side's length. */
    private long start(Cursor cursor, int point) {
        int symbol = symbols[point];
        int child = forwards ? grammar.right(symbol) : grammar.left(symbol);
        long count = forwards ? grammar.rightCount(symbol) : 1;
        cursor.start(child, count);
        return count * grammar.length(child);
    }

    private int compareWithPattern(int point) {
        start(rule, point);
        other.startAt(patternSymbol, patternOffset);
        return rule.compare(other, patternLength);
    }

    private int firstComparingAbove(int order, int low, int high) {
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (compareWithPattern(points[middle]) > order) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }
}
