package dev.refrain.internal.phrasebook.page;

import static dev.refrain.internal.grammar.Rules.FIRST_RULE;

import java.util.Arrays;

/**
 * The phrases defined so far, each on its shelf. A shelf is in order of score: when a phrase was last used, plus a
 * head start for each doubling of its uses. With no head start that is move-to-front.
 */
final class Book {
    /** The last bytes of text that a phrase remembers, for the contexts of what follows it. */
    private static final int TAIL_BYTES = 6;

    private final Shelves shelves;
    private final int headStart;

    /** Each shelf's phrases as score and symbol, best last, so that a new phrase moves few others. */
    private final long[][] rows;

    private final int[] rowSizes;
    /** Each symbol's last bytes, above a byte that is 8 times their number. */
    private final long[] tails;

    private final int[] keys;
    private final int[] lengths;
    private final int[] uses;
    private int clock;

    Book(Shelves shelves, int headStart, int symbols) {
        this.shelves = shelves;
        this.headStart = headStart;
        this.rows = new long[1 << shelves.bits][16];
        this.rowSizes = new int[rows.length];
        this.tails = new long[symbols];
        this.keys = new int[symbols];
        this.lengths = new int[symbols];
        this.uses = new int[symbols];
        for (int symbol = 0; symbol < FIRST_RULE; symbol++) {
            add(symbol, symbol << 16, 1, symbol);
        }
    }

    int shelfOf(int symbol) {
        return shelves.shelfOf(keys[symbol]);
    }

    int size(int shelf) {
        return rowSizes[shelf];
    }

    int length(int symbol) {
        return lengths[symbol];
    }

    int rankOf(int shelf, int symbol) {
        long[] row = rows[shelf];
        int last = rowSizes[shelf] - 1;
        int at = last;
        while ((int) row[at] != symbol) {
            at--;
        }
        return last - at;
    }

    /** Uses the phrase at a rank, and returns its symbol. */
    int use(int shelf, int rank) {
        long[] row = rows[shelf];
        int size = rowSizes[shelf];
        int symbol = (int) row[size - 1 - rank];
        clock++;
        promote(row, size - 1 - rank, size, symbol, headStart == 0 ? 0 : ++uses[symbol]);
        return symbol;
    }

    /** The latest bytes of text once a symbol has followed them, the very last lowest. */
    long extended(long history, int symbol) {
        long tail = tails[symbol];
        return (history << tail | tail >>> 8) & (1L << 8 * TAIL_BYTES) - 1;
    }

    /** Adds the phrase made of {@code body[from..to)}, which has just ended the text. Returns its length. */
    long define(int symbol, int[] body, int from, int to, long history) {
        int key = 0;
        long length = 0;
        for (int i = from; i < to; i++) {
            key |= length < Shelves.KEY_BYTES ? keys[body[i]] >>> 8 * (int) length : 0;
            length += lengths[body[i]];
        }
        add(symbol, key, (int) length, history);
        return length;
    }

    private void add(int symbol, int key, int length, long history) {
        int tailBits = 8 * Math.min(length, TAIL_BYTES);
        tails[symbol] = (history & (1L << tailBits) - 1) << 8 | tailBits;
        keys[symbol] = key;
        lengths[symbol] = length;
        int shelf = shelves.shelfOf(key);
        int size = ++rowSizes[shelf];
        if (size > rows[shelf].length) {
            rows[shelf] = Arrays.copyOf(rows[shelf], size * 2);
        }
        long[] row = rows[shelf];
        long entry = (long) clock << 32 | symbol;
        int at = headStart == 0 ? size - 1 : firstAbove(row, 0, size - 1, entry);
        System.arraycopy(row, at, row, at + 1, size - 1 - at);
        row[at] = entry;
    }

    private void promote(long[] row, int from, int size, int symbol, int useCount) {
        long entry = (long) (clock + headStart * eighthsOfLog(useCount + 1)) << 32 | symbol;
        int to = headStart == 0 ? size - 1 : firstAbove(row, from + 1, size, entry) - 1;
        System.arraycopy(row, from + 1, row, from, to - from);
        row[to] = entry;
    }

    /** About 8 times the logarithm: the place of the top bit, and the three bits below it. */
    private static int eighthsOfLog(int value) {
        int zeros = Integer.numberOfLeadingZeros(value);
        return (31 - zeros) << 3 | (value << zeros >>> 28 & 7);
    }

    /** A binary search without branches, which would be mispredicted half the time. */
    private static int firstAbove(long[] row, int from, int to, long entry) {
        for (int count = to - from; count > 0; count >>= 1) {
            int below = (int) ((row[from + (count >> 1)] - entry) >> 63);
            from += (count + 1 >> 1) & below;
        }
        return from;
    }
}
