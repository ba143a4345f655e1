package dev.refrain.internal.codec.phrase.page;

import static dev.refrain.internal.base.coding.NumberModel.bitLength;
import static dev.refrain.internal.model.grammar.Rules.FIRST_RULE;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Sixteen shelves of symbols, roughly in order of use. Ranks are coded by their class, which is their bit length, so
 * the order within a class does not matter: a symbol rises by taking the next place in turn in a higher class, and each
 * one displaced takes the next place in the class below. That is a few stores, however long the shelf.
 */
final class QuickBook {
    static final int SHELF_BITS = 4;
    /** Holds all ranks from its first on. */
    static final int TOP_CLASS = 14;

    private final int climb;
    /** An entry is a symbol's last two bytes above the symbol, so that the next context needs no further load. */
    private final long[][] rows = new long[1 << SHELF_BITS][256];

    private final int[] sizes = new int[rows.length];
    /** By shelf and class, how many places have been taken. */
    private final int[] turns = new int[16 * rows.length];
    /** Each symbol's rank, which only a writer needs. */
    private final int @Nullable [] ranks;

    private int history;

    QuickBook(int climb, int @Nullable [] ranks) {
        this.climb = climb;
        this.ranks = ranks;
    }

    static int classOf(int rank) {
        return Math.min(TOP_CLASS, bitLength(rank));
    }

    int size(int shelf) {
        return sizes[shelf];
    }

    int rankOf(int symbol) {
        return ranks == null ? 0 : ranks[symbol];
    }

    /** The latest two bytes of text, the very last lowest. */
    int history() {
        return history;
    }

    /** Adds a byte, at the end of its shelf; or a phrase whose text has just ended, well up it. */
    void add(int shelf, int symbol) {
        int rank = sizes[shelf]++;
        if (rank == rows[shelf].length) {
            rows[shelf] = Arrays.copyOf(rows[shelf], 2 * rank);
        }
        rows[shelf][rank] = (long) (symbol < FIRST_RULE ? symbol : history) << 32 | symbol;
        raise(shelf, rank, classOf(rank), symbol < FIRST_RULE ? 0 : climb + 1);
    }

    /** Adds the symbol at a rank to the text, and returns it. */
    int use(int shelf, int rank, int rankClass) {
        long entry = rows[shelf][rank];
        int symbol = (int) entry;
        int ifByte = (symbol - FIRST_RULE) >> 31;
        history = ((history << 8) & 0xFF00 & ifByte) | (int) (entry >>> 32);
        raise(shelf, rank, rankClass, climb);
        return symbol;
    }

    private void raise(int shelf, int rank, int rankClass, int classes) {
        long[] row = rows[shelf];
        long carried = row[rank];
        for (int into = Math.max(0, rankClass - classes); into < rankClass; into++) {
            int least = (1 << into) >> 1;
            int place = least | (turns[16 * shelf + into]++ & (((1 << into) - 1) >> 1));
            long displaced = row[place];
            put(row, place, carried);
            carried = displaced;
        }
        put(row, rank, carried);
    }

    private void put(long[] row, int rank, long entry) {
        row[rank] = entry;
        if (ranks != null) {
            ranks[(int) entry] = rank;
        }
    }
}
