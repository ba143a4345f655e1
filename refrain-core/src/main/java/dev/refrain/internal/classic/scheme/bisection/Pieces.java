package dev.refrain.internal.classic.scheme.bisection;

import static dev.refrain.internal.model.grammar.Rules.FIRST_RULE;

import dev.refrain.internal.Budget;
import dev.refrain.internal.base.table.MemoryLedger;
import dev.refrain.internal.base.table.PairIndex;
import dev.refrain.internal.classic.form.Form;
import dev.refrain.internal.model.grammar.Rules;
import java.io.IOException;

/** The distinct pieces of a bisection so far. Equal pieces split alike, so a piece is known by its two halves. */
final class Pieces {
    static final String JOB = "bisection of this text, with a rule for each distinct piece,";
    static final int OUTPUT_BYTES_PER_RULE = 12;

    /** Stands for the empty text. */
    static final int NOTHING = -1;

    private final Budget budget;
    private final MemoryLedger ledger;
    private final PairIndex rules;

    Pieces(Budget budget, MemoryLedger ledger) {
        this.budget = budget;
        this.ledger = ledger;
        this.rules = new PairIndex(ledger);
    }

    /** The length of the left half of a piece of at least two bytes. */
    static long split(long length) {
        return Long.highestOneBit(length - 1);
    }

    /** The symbol of a piece of at least one byte. Recurses to the logarithm of its length. */
    int bisect(byte[] bytes, int from, int length) throws IOException {
        if (length == 1) {
            return bytes[from] & 0xFF;
        }
        if (length == 1 << 16) {
            Budget.checkInterrupt();
        }
        int half = (int) split(length);
        int left = bisect(bytes, from, half);
        return join(left, bisect(bytes, from + half, length - half));
    }

    int join(int left, int right) throws IOException {
        int known = rules.size();
        int rule = rules.intern(left, right);
        if (rule == known) {
            budget.requireSize(rules.size(), JOB);
            ledger.reserve(OUTPUT_BYTES_PER_RULE);
        }
        return FIRST_RULE + rule;
    }

    /** The grammar of the text whose symbol is {@code whole}, which was the last to be joined. */
    Form finish(int whole) {
        if (whole < FIRST_RULE) {
            Rules.Builder start = new Rules.Builder();
            if (whole != NOTHING) {
                start.add(whole);
            }
            start.endRule();
            return new Form.Productions(start.build());
        }
        int count = rules.size();
        int[] begins = new int[count + 1];
        int[] symbols = new int[2 * count];
        for (int rule = 0; rule < count; rule++) {
            symbols[2 * rule] = rules.left(rule);
            symbols[2 * rule + 1] = rules.right(rule);
            begins[rule + 1] = 2 * rule + 2;
        }
        return new Form.Productions(new Rules(count, begins, symbols, null));
    }
}
