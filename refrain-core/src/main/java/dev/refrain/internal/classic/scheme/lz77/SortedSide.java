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
    private static final int BLOCK_BITS = 3;

    private final Signatures grammar;
    private final boolean forwards;
    private final int[] symbols;
    private final PrefixKeys prefixes;
    private final Cursor rule;
    private final Cursor other;
    private final KeyRanges ranges;
    private final int[] points;

    /**
     * Level 0 has, by rank, the bytes in common with the rule before, which has the same key. Each further level has the
     * least of a block of the one before. An entry is 0 until it is asked for.
     */
    private final int[][] shared = new int[Integer.SIZE / BLOCK_BITS][];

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
        for (int level = 0; level < shared.length; level++) {
            shared[level] = new int[symbols.length >> (BLOCK_BITS * level)];
        }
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
                widenFrom(middle);
                break;
            }
        }
        return from < to;
    }

    /** Selects the matching rules around one. What neighbours share is remembered, which spares most comparisons. */
    private void widenFrom(int match) {
        if (patternLength >= Integer.MAX_VALUE) {
            from = firstComparingAbove(-1, from, match);
            to = firstComparingAbove(0, match + 1, to);
            return;
        }
        int first = match;
        while (first > from && sharedWithPrevious(first) >= patternLength) {
            first -= stride(first + 1, -1, first - from);
        }
        int end = match + 1;
        while (end < to && sharedWithPrevious(end) >= patternLength) {
            end += stride(end, 1, to - end);
        }
        from = first;
        to = end;
    }

    /** The size of the largest block that lies in a direction from an edge, fits the room and matches; or 1. */
    private int stride(int edge, int direction, int room) {
        int size = 1;
        for (int level = 1; edge % (size << BLOCK_BITS) == 0 && room >> BLOCK_BITS >= size; level++) {
            if (leastShared(level, (edge >> (BLOCK_BITS * level)) + Math.min(direction, 0)) < patternLength) {
                break;
            }
            size <<= BLOCK_BITS;
        }
        return size;
    }

    private int leastShared(int level, int block) {
        if (level == 0) {
            return sharedWithPrevious(block);
        }
        if (shared[level][block] == 0) {
            int least = Integer.MAX_VALUE;
            for (int part = block << BLOCK_BITS; part < (block + 1) << BLOCK_BITS; part++) {
                least = Math.min(least, leastShared(level - 1, part));
            }
            shared[level][block] = least;
        }
        return shared[level][block];
    }

    private int sharedWithPrevious(int rank) {
        if (shared[0][rank] == 0) {
            start(rule, points[rank - 1]);
            start(other, points[rank]);
            shared[0][rank] = (int) rule.match(other, Integer.MAX_VALUE);
        }
        return shared[0][rank];
    }

    /** How many rules sort before the {@code length} bytes from the pattern's start, which go on past the pattern. */
    int rankOfLonger(long length) {
        selectByKey(patternSymbol, patternOffset, length);
        return isExact() ? from : firstComparingAbove(-1, from, to);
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
