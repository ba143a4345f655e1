package dev.refrain.internal.model.grammar;

import static dev.refrain.internal.model.grammar.Rules.FIRST_RULE;

/** Drops the rules that do not earn their place, in linear time and at any depth. */
public final class RulesCompactor {
    private static final byte SHARED = 2;

    private RulesCompactor() {}

    /** The same text with nothing unreachable, no rule that only renames a symbol, and no rule used just once. */
    public static Rules compact(Rules rules) {
        int[] meaning = resolveAliases(rules);
        byte[] uses = countUses(rules, meaning);
        int[] renamed = new int[rules.count()];
        Rules.Builder out = new Rules.Builder();
        Ints suspended = new Ints();
        for (int rule = 0; rule < rules.count(); rule++) {
            if (uses[rule] != SHARED) {
                continue;
            }
            suspended.add(rules.begin(rule));
            suspended.add(rules.end(rule));
            while (suspended.size() > 0) {
                int end = suspended.pop();
                int item = suspended.pop();
                while (item < end) {
                    int symbol = meaning[rules.symbol(item)];
                    int child = symbol - FIRST_RULE;
                    if (child < 0 || uses[child] == SHARED) {
                        out.add(child < 0 ? symbol : renamed[child], rules.repeat(item++));
                    } else {
                        suspended.add(item + 1);
                        suspended.add(end);
                        item = rules.begin(child);
                        end = rules.end(child);
                    }
                }
            }
            renamed[rule] = out.endRule();
        }
        return out.build();
    }

    private static int[] resolveAliases(Rules rules) {
        int[] meaning = new int[FIRST_RULE + rules.count()];
        for (int symbol = 0; symbol < meaning.length; symbol++) {
            int rule = symbol - FIRST_RULE;
            boolean alias =
                    rule >= 0 && rules.end(rule) - rules.begin(rule) == 1 && rules.repeat(rules.begin(rule)) == 1;
            meaning[symbol] = alias ? meaning[rules.symbol(rules.begin(rule))] : symbol;
        }
        return meaning;
    }

    private static byte[] countUses(Rules rules, int[] meaning) {
        byte[] uses = new byte[rules.count()];
        uses[rules.start()] = SHARED;
        for (int rule = rules.start(); rule >= 0; rule--) {
            for (int item = rules.begin(rule); uses[rule] > 0 && item < rules.end(rule); item++) {
                int child = meaning[rules.symbol(item)] - FIRST_RULE;
                if (child >= 0) {
                    uses[child] = uses[child] > 0 || rules.repeat(item) > 1 ? SHARED : 1;
                }
            }
        }
        return uses;
    }
}
