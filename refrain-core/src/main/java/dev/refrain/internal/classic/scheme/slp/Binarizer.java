package dev.refrain.internal.classic.scheme.slp;

import static dev.refrain.internal.model.grammar.Rules.FIRST_RULE;

import dev.refrain.internal.Budget;
import dev.refrain.internal.model.grammar.Rules;
import java.io.IOException;

/** Puts rules without repeat counts into Chomsky normal form, and if asked keeps every rule height-balanced. */
final class Binarizer {
    private final BinaryRules pairs;
    private final boolean balanced;

    private Binarizer(boolean balanced, Budget budget) {
        this.pairs = new BinaryRules(budget);
        this.balanced = balanced;
    }

    static Rules binarize(Rules rules, boolean balanced, Budget budget) throws IOException {
        if (rules.items() == 0) {
            return rules;
        }
        Binarizer binarizer = new Binarizer(balanced, budget);
        int[] symbols = new int[rules.count()];
        for (int rule = 0; rule < symbols.length; rule++) {
            int[] row = new int[rules.end(rule) - rules.begin(rule)];
            for (int i = 0; i < row.length; i++) {
                int symbol = rules.symbol(rules.begin(rule) + i);
                row[i] = symbol < FIRST_RULE ? symbol : symbols[symbol - FIRST_RULE];
            }
            symbols[rule] = binarizer.reduce(row);
        }
        return binarizer.pairs.rulesOf(symbols[rules.start()]);
    }

    /** Joins neighbours, and when balancing the lowest first, since a join costs the difference of the heights. */
    private int reduce(int[] row) throws IOException {
        for (int size = row.length; size > 1; ) {
            int level = Integer.MAX_VALUE;
            for (int i = 1; balanced && i < size; i++) {
                level = Math.min(level, taller(row[i - 1], row[i]));
            }
            int kept = 0;
            for (int i = 0; i < size; i++) {
                if (i + 1 < size && taller(row[i], row[i + 1]) <= level) {
                    row[kept++] = balanced ? join(row[i], row[i + 1]) : pairs.pair(row[i], row[i + 1]);
                    i++;
                } else {
                    row[kept++] = row[i];
                }
            }
            size = kept;
        }
        return row[0];
    }

    private int taller(int symbol, int other) {
        return Math.max(pairs.height(symbol), pairs.height(other));
    }

    /** Rytter's concatenation. Balance keeps the recursion under 92 deep. */
    private int join(int left, int right) throws IOException {
        int lean = pairs.height(left) - pairs.height(right);
        if (lean > 1) {
            return rotated(pairs.left(left), join(pairs.right(left), right));
        }
        return lean < -1 ? rotated(join(left, pairs.left(right)), pairs.right(right)) : pairs.pair(left, right);
    }

    /** Pairs two symbols whose heights differ by at most 2. */
    private int rotated(int left, int right) throws IOException {
        int lean = pairs.height(left) - pairs.height(right);
        if (Math.abs(lean) <= 1) {
            return pairs.pair(left, right);
        }
        int outer = lean > 0 ? pairs.left(left) : pairs.right(right);
        int inner = lean > 0 ? pairs.right(left) : pairs.left(right);
        if (pairs.height(outer) >= pairs.height(inner)) {
            return lean > 0 ? pairs.pair(outer, pairs.pair(inner, right)) : pairs.pair(pairs.pair(left, inner), outer);
        }
        int first = pairs.pair(lean > 0 ? outer : left, pairs.left(inner));
        return pairs.pair(first, pairs.pair(pairs.right(inner), lean > 0 ? right : outer));
    }
}
