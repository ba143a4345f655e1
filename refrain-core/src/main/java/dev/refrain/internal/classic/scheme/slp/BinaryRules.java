package dev.refrain.internal.classic.scheme.slp;

import static dev.refrain.internal.model.grammar.Rules.FIRST_RULE;

import dev.refrain.internal.Budget;
import dev.refrain.internal.base.table.MemoryLedger;
import dev.refrain.internal.base.table.PairIndex;
import dev.refrain.internal.model.grammar.Ints;
import dev.refrain.internal.model.grammar.Rules;
import java.io.IOException;

/** Binary rules, one for each distinct pair of symbols. */
final class BinaryRules {
    private static final int BYTES_PER_PAIR = 72;
    private static final String WORK = "making binary rules";

    private final Budget budget;

    private final PairIndex pairs;
    private final Ints heights = new Ints();

    BinaryRules(Budget budget) {
        this.budget = budget;
        this.pairs = new PairIndex(new MemoryLedger(budget, WORK));
    }

    int left(int symbol) {
        return pairs.left(symbol - FIRST_RULE);
    }

    int right(int symbol) {
        return pairs.right(symbol - FIRST_RULE);
    }

    int height(int symbol) {
        return symbol < FIRST_RULE ? 0 : heights.get(symbol - FIRST_RULE);
    }

    int pair(int left, int right) throws IOException {
        int rule = pairs.intern(left, right);
        if (rule == heights.size()) {
            heights.add(Math.max(height(left), height(right)) + 1);
            if (heights.size() % 4096 == 0) {
                Budget.checkInterrupt();
                budget.requireMemory((long) BYTES_PER_PAIR * heights.size(), WORK);
            }
        }
        return FIRST_RULE + rule;
    }

    /** The rules that a symbol needs, in post-order. */
    Rules rulesOf(int start) {
        Rules.Builder all = new Rules.Builder();
        for (int symbol = FIRST_RULE; symbol <= start; symbol++) {
            all.pair(left(symbol), right(symbol));
        }
        if (start < FIRST_RULE) {
            all.add(start);
            all.endRule();
        }
        Rules rules = all.build();
        return rules.select(rules.postOrder(false));
    }
}
