package dev.refrain.internal.scheme.lz77;

import dev.refrain.internal.lce.Cursor;
import dev.refrain.internal.lce.KeySort;
import dev.refrain.internal.lce.PrefixKeys;
import dev.refrain.internal.lce.Signatures;
import java.io.IOException;

/**
 * The rules, sorted by their text on one side of their split, read away from it. It selects the range of those that
 * begin with a pattern.
 */
final class SortedSide implements KeySort.Ties {
    private static final int SAMPLE_BITS = 5;

    private final Signatures grammar;
    private final boolean forwards;
    private final int[] symbols;
    private final PrefixKeys prefixes;
    private final Cursor rule;
    private final Cursor other;
    private final long[] keys;
    private final int[] points;

    /** The first key of each block: few enough to stay in the cache. */
    private final long[] samples;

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
        this.keys = new long[symbols.length];
        this.points = new int[symbols.length];
        for (int point = 0; point < points.length; point++) {
            points[point] = point;
            keys[point] = prefixes.read(rule, start(rule, point));
        }
        KeySort.sort(keys, points, prefixes, this);
        this.samples = new long[((keys.length - 1) >> SAMPLE_BITS) + 1];
        for (int block = 0; block < samples.length; block++) {
            samples[block] = keys[block << SAMPLE_BITS];
        }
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
        from = firstAbove(key - 1);
        to = firstAbove(prefixes.lastExtension(key, length));
        return from < to;
    }

    boolean isExact() {
        return patternLength <= prefixes.capacity();
    }

    /** Narrows the selection to the rules that match the whole pattern; false if none do. */
    boolean refine() {
        while (!isExact() && from < to) {
            int middle = (from + to) >>> 1;
            int order = compareWithPattern(middle);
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

    private int compareWithPattern(int rank) {
        start(rule, points[rank]);
        other.startAt(patternSymbol, patternOffset);
        return rule.compare(other, patternLength);
    }

    private int firstComparingAbove(int order, int low, int high) {
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (compareWithPattern(middle) > order) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    private int firstAbove(long key) {
        int block = lastNotAbove(samples, 0, samples.length, key) << SAMPLE_BITS;
        int rank = lastNotAbove(keys, block, Math.min(1 << SAMPLE_BITS, keys.length - block), key);
        return keys[rank] > key ? rank : rank + 1;
    }

    /** Gives {@code first} if all are above. Free of branches, which a search would mispredict half the time. */
    private static int lastNotAbove(long[] sorted, int first, int count, long key) {
        while (count > 1) {
            int half = count >>> 1;
            first += half & (int) ~((key - sorted[first + half]) >> 63);
            count -= half;
        }
        return first;
    }
}
