package dev.refrain.internal.codec.phrase.page;

import static dev.refrain.internal.model.grammar.Rules.FIRST_RULE;

import java.util.Arrays;

/**
 * The phrases defined so far, each on its shelf. A shelf is in order of score: when a phrase was last used, plus a
 * head start that grows with the logarithm of its uses. With no head start that is move-to-front.
 */
final class ThoroughBook {
    /** The last bytes of text that a phrase remembers, for the contexts of what follows it. */
    private static final int TAIL_BYTES = 6;

    private static final int SYMBOL_BITS = 21;
    private static final int SYMBOL_MASK = (1 << SYMBOL_BITS) - 1;
    private static final int MAX_USES = (1 << 13) - 1;
    private static final int SCORE_SHIFT = SYMBOL_BITS + 13;

    private final Shelves shelves;
    private final SymbolKeys symbols;
    private final int headStart;

    /** Each shelf's entries, of score, uses and symbol. The best is last, so that a new phrase moves few others. */
    private final long[][] rows;

    private final int[] rowSizes;
    /** Each symbol's last bytes, above a byte that is 8 times their number. */
    private final long[] tails;

    private int clock;
    private long history;

    ThoroughBook(Shelves shelves, SymbolKeys symbols, int headStart) {
        this.symbols = symbols;
        this.shelves = shelves;
        this.headStart = headStart;
        this.rows = new long[1 << shelves.bits][16];
        this.rowSizes = new int[rows.length];
        this.tails = new long[symbols.count()];
        for (int symbol = 0; symbol < FIRST_RULE; symbol++) {
            add(symbol);
        }
    }

    int shelfOf(int symbol) {
        return shelves.shelfOf(symbols.key(symbol));
    }

    int size(int shelf) {
        return rowSizes[shelf];
    }

    /** The latest bytes of text, the very last lowest. */
    long history() {
        return history;
    }

    int rankOf(int shelf, int symbol) {
        long[] row = rows[shelf];
        int last = rowSizes[shelf] - 1;
        int at = last;
        while (((int) row[at] & SYMBOL_MASK) != symbol) {
            at--;
        }
        return last - at;
    }

    /** Adds the phrase at a rank to the text, and returns its symbol. */
    int use(int shelf, int rank) {
        long[] row = rows[shelf];
        int size = rowSizes[shelf];
        int from = size - 1 - rank;
        long entry = row[from];
        int symbol = (int) entry & SYMBOL_MASK;
        long tail = tails[symbol];
        history = ((history << tail) | (tail >>> 8)) & ((1L << (8 * TAIL_BYTES)) - 1);
        clock++;
        int to = size - 1;
        if (headStart != 0) {
            int uses = Math.min(MAX_USES, ((int) (entry >>> SYMBOL_BITS) & MAX_USES) + 1);
            long score = clock + (long) headStart * eighthsOfLog(uses);
            entry = score << SCORE_SHIFT | (long) uses << SYMBOL_BITS | symbol;
            to = firstAbove(row, from + 1, size, entry) - 1;
        }
        System.arraycopy(row, from + 1, row, from, to - from);
        row[to] = entry;
        return symbol;
    }

    /** Adds a byte, or a phrase whose text has just ended. */
    void add(int symbol) {
        int tailBits = 8 * Math.min(symbols.length(symbol), TAIL_BYTES);
        tails[symbol] = (symbol < FIRST_RULE ? symbol : history & ((1L << tailBits) - 1)) << 8 | tailBits;
        int shelf = shelfOf(symbol);
        int size = rowSizes[shelf]++;
        if (size == rows[shelf].length) {
            rows[shelf] = Arrays.copyOf(rows[shelf], size * 2);
        }
        long[] row = rows[shelf];
        long entry = (long) clock << SCORE_SHIFT | symbol;
        int at = headStart == 0 ? size : firstAbove(row, 0, size, entry);
        System.arraycopy(row, at, row, at + 1, size - at);
        row[at] = entry;
    }

    /** About 8 times the logarithm: the place of the top bit, and the three bits below it. */
    static int eighthsOfLog(int value) {
        int zeros = Integer.numberOfLeadingZeros(value);
        return (31 - zeros) << 3 | (((value << zeros) >>> 28) & 7);
    }

    /** A binary search without branches, which would be mispredicted half the time. */
    private static int firstAbove(long[] row, int from, int to, long entry) {
        for (int count = to - from; count > 0; count >>= 1) {
            int below = (int) ((row[from + (count >> 1)] - entry) >> 63);
            from += ((count + 1) >> 1) & below;
        }
        return from;
    }
}
