package dev.refrain.internal.model.grammar;

import static dev.refrain.internal.model.grammar.Rules.FIRST_RULE;

import dev.refrain.LimitExceededException;
import dev.refrain.internal.base.table.MemoryLedger;

/**
 * Makes deep rules shallow at a constant cost for each, where height-balancing costs a logarithm (after Ganardi, Jeż and
 * Lohrey, "Balancing straight-line programs").
 *
 * <p>A rule's longest item is its <i>heavy</i> one. Any other is at most half as long as the rule, so only chains of
 * heavy items can be long. Each rule is rewritten as a rule further down its chain, between what the chain has added to
 * the left and to the right since. The jumps have the lengths of a skew-binary count (Myers, "An applicative
 * random-access stack"): each is one step, or a step and two jumps of equal length, and a logarithmic number of them
 * reach the chain's end.
 */
final class ShallowRules {
    /** Balanced rules of the longest text stay under this, with the short rules in their leaves. */
    private static final int MAX_SHALLOW_DEPTH = 160;

    private static final int BYTES_PER_RULE = 100;
    private static final int NOTHING = -1;

    private final Rules rules;
    private final Rules.Builder out = new Rules.Builder();
    private final Ints row = new Ints();

    // By old symbol: its new one; its jump's target and steps; and the new symbols of what lies beside that target.
    private final int[] renamed;
    private final int[] targets;
    private final int[] steps;
    private final int[] lefts;
    private final int[] rights;

    private ShallowRules(Rules rules) {
        this.rules = rules;
        renamed = new int[FIRST_RULE + rules.count()];
        targets = new int[renamed.length];
        steps = new int[renamed.length];
        lefts = new int[renamed.length];
        rights = new int[renamed.length];
        for (int value = 0; value < FIRST_RULE; value++) {
            renamed[value] = value;
        }
    }

    static boolean isDeep(Rules rules) {
        byte[] depths = new byte[FIRST_RULE + rules.count()];
        for (int rule = 0; rule < rules.count(); rule++) {
            int below = 0;
            for (int item = rules.begin(rule); item < rules.end(rule); item++) {
                below = Math.max(below, depths[rules.symbol(item)] & 0xFF);
            }
            if (below == MAX_SHALLOW_DEPTH) {
                return true;
            }
            depths[FIRST_RULE + rule] = (byte) (below + 1);
        }
        return false;
    }

    /** Takes rules without repeat counts, of a text that is not empty. Some of the result's may be unused. */
    static Rules of(Rules rules, MemoryLedger ledger) throws LimitExceededException {
        long working = (long) BYTES_PER_RULE * rules.count() + 3 * rules.heapBytes();
        ledger.reserve(working);
        ShallowRules shallow = new ShallowRules(rules);
        long[] lengths = rules.lengths();
        for (int rule = 0; rule < rules.count(); rule++) {
            shallow.rewrite(rule, heavyItem(rules, rule, lengths));
        }
        ledger.release(working);
        return shallow.out.build();
    }

    static int heavyItem(Rules rules, int rule, long[] lengths) {
        int heavy = rules.begin(rule);
        for (int item = heavy + 1; item < rules.end(rule); item++) {
            if (lengths[rules.symbol(item)] > lengths[rules.symbol(heavy)]) {
                heavy = item;
            }
        }
        return heavy;
    }

    private void rewrite(int rule, int heavy) {
        int symbol = FIRST_RULE + rule;
        int child = rules.symbol(heavy);
        int further = targets[child];
        boolean merges = steps[child] > 0 && steps[child] == steps[further];
        addItems(rules.begin(rule), heavy);
        if (merges) {
            add(lefts[child]);
            add(lefts[further]);
        }
        lefts[symbol] = endRow();
        if (merges) {
            add(rights[further]);
            add(rights[child]);
        }
        addItems(heavy + 1, rules.end(rule));
        rights[symbol] = endRow();
        targets[symbol] = merges ? targets[further] : child;
        steps[symbol] = merges ? 2 * steps[child] + 1 : 1;
        add(lefts[symbol]);
        add(renamed[targets[symbol]]);
        add(rights[symbol]);
        renamed[symbol] = define();
    }

    private void addItems(int from, int to) {
        for (int item = from; item < to; item++) {
            row.add(renamed[rules.symbol(item)]);
        }
    }

    private void add(int symbol) {
        if (symbol != NOTHING) {
            row.add(symbol);
        }
    }

    private int endRow() {
        return row.size() > 1 ? define() : row.size() == 1 ? row.pop() : NOTHING;
    }

    private int define() {
        for (int i = 0; i < row.size(); i++) {
            out.add(row.get(i));
        }
        row.truncate(0);
        return out.endRule();
    }
}
