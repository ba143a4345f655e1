package dev.refrain.internal.scheme.slp;

import static dev.refrain.internal.grammar.Rules.FIRST_RULE;

import dev.refrain.internal.Budget;
import dev.refrain.internal.grammar.Ints;
import dev.refrain.internal.grammar.Rules;
import java.io.IOException;

/** Binary rules, one for each distinct pair of symbols. */
final class PairTable {
    private static final int BYTES_PER_PAIR = 72;

    private final Budget budget;

    /** For each rule its left symbol, its right symbol and its height. */
    private final Ints fields = new Ints();

    private int[] slots = new int[64];
    private int count;

    PairTable(Budget budget) {
        this.budget = budget;
    }

    int left(int symbol) {
        return fields.get(3 * (symbol - FIRST_RULE));
    }

    int right(int symbol) {
        return fields.get(3 * (symbol - FIRST_RULE) + 1);
    }

    int height(int symbol) {
        return symbol < FIRST_RULE ? 0 : fields.get(3 * (symbol - FIRST_RULE) + 2);
    }

    int pair(int left, int right) throws IOException {
        int slot = find(left, right);
        if (slots[slot] != 0) {
            return slots[slot];
        }
        int symbol = FIRST_RULE + count++;
        slots[slot] = symbol;
        fields.add(left);
        fields.add(right);
        fields.add(Math.max(height(left), height(right)) + 1);
        if (count % 4096 == 0) {
            Budget.checkInterrupt();
            budget.requireMemory((long) BYTES_PER_PAIR * count, "making binary rules");
        }
        if (2 * count > slots.length) {
            slots = new int[2 * slots.length];
            for (int known = FIRST_RULE; known <= symbol; known++) {
                slots[find(left(known), right(known))] = known;
            }
        }
        return symbol;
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

    private int find(int left, int right) {
        int mask = slots.length - 1;
        long hash = ((long) left << 32 | right) * 0x9E3779B97F4A7C15L;
        int slot = (int) (((hash ^ (hash >>> 32)) * 0x9E3779B97F4A7C15L) >>> 33) & mask;
        while (slots[slot] != 0 && (left(slots[slot]) != left || right(slots[slot]) != right)) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }
}
