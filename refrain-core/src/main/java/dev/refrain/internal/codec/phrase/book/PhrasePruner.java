package dev.refrain.internal.codec.phrase.book;

import static dev.refrain.internal.model.grammar.Rules.FIRST_RULE;

import dev.refrain.internal.model.grammar.Rules;

/** Drops the phrases that cost more than they save. */
final class PhrasePruner {
    private PhrasePruner() {}

    /** A phrase stays if writing out its references would add more to the entropy than it and they must save. */
    static Rules prune(Rules rules, double phraseBits, double useBits) {
        int[] references = RuleDraft.uses(rules);
        for (int symbol = FIRST_RULE; symbol < references.length; symbol++) {
            references[symbol]--;
        }
        int total = rules.items();
        boolean[] dissolved = new boolean[references.length];
        // Users come before what they use, so that a phrase is judged with the references that it inherits.
        for (int rule = rules.start() - 1; rule >= 0; rule--) {
            int count = references[FIRST_RULE + rule];
            int added = count * (rules.end(rule) - rules.begin(rule) - 1);
            double saving = PortableLog.growth(total, added) + PortableLog.growth(0, count);
            for (int item = rules.begin(rule); item < rules.end(rule); item++) {
                saving -= PortableLog.growth(references[rules.symbol(item)], count);
                references[rules.symbol(item)] += count;
            }
            if (saving <= phraseBits + useBits * count) {
                dissolved[FIRST_RULE + rule] = true;
                total += added;
            } else {
                for (int item = rules.begin(rule); item < rules.end(rule); item++) {
                    references[rules.symbol(item)] -= count;
                }
            }
        }
        return RuleDraft.of(rules).without(dissolved);
    }
}
