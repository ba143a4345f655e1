package dev.refrain.internal.classic.scheme.repair;

import static dev.refrain.internal.model.grammar.Rules.FIRST_RULE;

import dev.refrain.LimitExceededException;
import dev.refrain.internal.base.table.LongList;
import dev.refrain.internal.base.table.MemoryLedger;
import java.util.Arrays;

/**
 * The pairs made in one round. At first they are pairs of bytes, and afterwards each has the round's new symbol on one
 * side, so a plain table finds them.
 */
final class NewPairs {
    private final Pairs pairs;
    private final MemoryLedger ledger;
    private final LongList made;
    private int count;

    /** The round's new symbol; in the first round, the largest byte. */
    private int newest = FIRST_RULE - 1;

    /** A pair's number plus 1, or 0. */
    private int[] table = new int[FIRST_RULE * FIRST_RULE];

    NewPairs(Pairs pairs, MemoryLedger ledger) {
        this.pairs = pairs;
        this.ledger = ledger;
        this.made = new LongList(ledger);
    }

    /** Forgets the last round's pairs. */
    void beginRound(int symbol) throws LimitExceededException {
        beginRound(symbol, symbol);
    }

    /** The same, for pairs that each have {@code letter} on one side and at most {@code symbol} on the other. */
    void beginRound(int letter, int symbol) throws LimitExceededException {
        for (int i = 0; i < count; i++) {
            table[(int) (made.get(i) >>> 32)] = 0;
        }
        count = 0;
        newest = letter;
        while (2 * symbol + 1 >= table.length) {
            ledger.requireCount(symbol, 1 << 29, "rules");
            ledger.reserve(2L * table.length);
            table = Arrays.copyOf(table, table.length + table.length / 2);
        }
    }

    /** The pair's record, which is created when first asked for. */
    int find(int left, int right) throws LimitExceededException {
        int slot = newest < FIRST_RULE ? left * FIRST_RULE + right : right == newest ? 2 * left : 2 * right + 1;
        if (table[slot] == 0) {
            int pair = pairs.create(left, right);
            table[slot] = pair + 1;
            if (count == made.size()) {
                made.add(0);
            }
            made.set(count++, (long) slot << 32 | pair);
        }
        return table[slot] - 1;
    }

    int count() {
        return count;
    }

    /** One of this round's pairs. */
    int get(int index) {
        return (int) made.get(index);
    }
}
