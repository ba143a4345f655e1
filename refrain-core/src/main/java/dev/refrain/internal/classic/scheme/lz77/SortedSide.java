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
     * Level 0 has, by rank, the bytes in common with the rule before, which has the same key; equal rules share without end. Each further level has the
     * least of a block of the one before. An entry is 0 until it is asked for.
     */
    private final long[][] shared = new long[Integer.SIZE / BLOCK_BITS][];

    /** Stays at the pattern's start. */
    private final Cursor pattern;

    private long patternPosition = -1;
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
        this.pattern = new Cursor(grammar, forwards);
        long[] keys = new long[symbols.length];
        for (int level = 0; level < shared.length; level++) {
            shared[level] = new long[symbols.length >> (BLOCK_BITS * level)];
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
    public long offsetFrom(int pivot, int item) {
        start(rule, pivot);
        start(other, item);
        return KeySort.offset(rule.match(other, Long.MAX_VALUE), rule.next(), other.next());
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

    /** Selects by as much as a key holds of the {@code length} bytes at a position; false if none match. */
    boolean selectByKey(long position, long length) {
        if (position != patternPosition) {
            pattern.startAt(grammar.root(0), position);
        }
        patternPosition = position;
        patternLength = length;
        other.startAs(pattern);
        long key = prefixes.read(other, length);
        long range = ranges.find(key, prefixes.lastExtension(key, length));
        from = (int) (range >>> 32);
        to = (int) range;
        return from < to;
    }

    /** Whether a selected point matches the whole pattern. */
    boolean matches(int point) {
        return isExact() || matchPattern(point) == patternLength;
    }

    private boolean isExact() {
        return patternLength <= prefixes.capacity();
    }

    /**
     * Narrows the selection to the rules that match the whole pattern; if none do, to the place where they would stand.
     * A comparison also settles every other rule but those that share just as much with it as the pattern does.
     */
    boolean refine() {
        while (!isExact() && from < to) {
            int middle = (from + to) >>> 1;
            long matched = matchPattern(points[middle]);
            if (matched == patternLength) {
                from = firstSharing(middle, matched);
                to = endOfSharing(middle, matched);
                break;
            }
            if (rule.next() < other.next()) {
                from = endOfSharing(middle, matched + 1);
                to = endOfSharing(from - 1, matched);
            } else {
                to = firstSharing(middle, matched + 1);
                from = firstSharing(to, matched);
            }
        }
        return from < to;
    }

    private int firstSharing(int rank, long length) {
        int first = rank;
        while (first > from && sharedWithPrevious(first) >= length) {
            first -= stride(first + 1, -1, first - from, length);
        }
        return first;
    }

    private int endOfSharing(int rank, long length) {
        int end = rank + 1;
        while (end < to && sharedWithPrevious(end) >= length) {
            end += stride(end, 1, to - end, length);
        }
        return end;
    }

    /** The size of the largest block that lies in a direction from an edge, fits the room and shares so much; or 1. */
    private int stride(int edge, int direction, int room, long length) {
        int size = 1;
        for (int level = 1; edge % (size << BLOCK_BITS) == 0 && room >> BLOCK_BITS >= size; level++) {
            if (leastShared(level, (edge >> (BLOCK_BITS * level)) + Math.min(direction, 0)) < length) {
                break;
            }
            size <<= BLOCK_BITS;
        }
        return size;
    }

    private long leastShared(int level, int block) {
        if (level == 0) {
            return sharedWithPrevious(block);
        }
        if (shared[level][block] == 0) {
            long least = Long.MAX_VALUE;
            for (int part = block << BLOCK_BITS; part < (block + 1) << BLOCK_BITS; part++) {
                least = Math.min(least, leastShared(level - 1, part));
            }
            shared[level][block] = least;
        }
        return shared[level][block];
    }

    private long sharedWithPrevious(int rank) {
        if (shared[0][rank] == 0) {
            start(rule, points[rank - 1]);
            start(other, points[rank]);
            long matched = rule.match(other, Long.MAX_VALUE);
            shared[0][rank] = other.next() < 0 ? Long.MAX_VALUE : matched;
        }
        return shared[0][rank];
    }

    /** How many rules sort before the {@code length} bytes from the pattern's start, which go on past the pattern. */
    int rankOfLonger(long length) {
        selectByKey(patternPosition, length);
        refine();
        return from;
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

    /** Leaves both cursors at the difference, if there is one. */
    private long matchPattern(int point) {
        start(rule, point);
        other.startAs(pattern);
        return rule.match(other, patternLength);
    }
}
