package dev.refrain.internal.classic.scheme.slp;

import dev.refrain.internal.Budget;
import dev.refrain.internal.classic.form.Form;
import dev.refrain.internal.classic.scheme.ClassicScheme;
import dev.refrain.internal.classic.scheme.repair.RePairScheme;
import dev.refrain.internal.model.grammar.Rules;
import dev.refrain.internal.model.grammar.RulesCompactor;
import java.io.IOException;

/**
 * A straight-line program: any grammar in Chomsky normal form, with bytes standing for their own rules. From bytes it
 * is Re-Pair's grammar made binary.
 */
public sealed class SlpScheme implements ClassicScheme permits AvlScheme {
    private final String name;
    private final boolean balanced;

    public SlpScheme() {
        this("slp", false);
    }

    SlpScheme(String name, boolean balanced) {
        this.name = name;
        this.balanced = balanced;
    }

    @Override
    public long memoryNeeded(long length) {
        // Random bytes leave Re-Pair a start rule over half as long as the text, and each item becomes a pair.
        return Math.max(new RePairScheme().memoryNeeded(length), 56 * length);
    }

    @Override
    public Form fromBytes(byte[] text, Budget budget) throws IOException {
        Budget anySize = new Budget(budget.memory(), budget.threads(), Long.MAX_VALUE);
        Rules rules = ((Form.Productions) new RePairScheme().fromBytes(text, anySize)).rules();
        return binarize(RulesCompactor.compact(rules), budget);
    }

    @Override
    public boolean hasOneAnswer() {
        return false;
    }

    @Override
    public Form fromRules(Rules rules, Budget budget) throws IOException {
        return binarize(rules, budget);
    }

    /** The rules with the start rule, which is one of the pairs; none for the empty text. */
    @Override
    public long size(Form form) {
        Rules rules = ((Form.Productions) form).rules();
        return rules.items() == 0 ? 0 : rules.count();
    }

    /** Whether rules from elsewhere are of this scheme. A rule may also be a single byte, as in the textbooks. */
    public boolean accepts(Rules rules) {
        int[] heights = new int[Rules.FIRST_RULE + rules.count()];
        for (int rule = 0; rule < rules.count() && rules.items() > 0; rule++) {
            int first = rules.begin(rule);
            int items = rules.end(rule) - first;
            if (items == 2 && rules.repeat(first) == 1 && rules.repeat(first + 1) == 1) {
                int left = heights[rules.symbol(first)];
                int right = heights[rules.symbol(first + 1)];
                if (balanced && Math.abs(left - right) > 1) {
                    return false;
                }
                heights[Rules.FIRST_RULE + rule] = Math.max(left, right) + 1;
            } else if (items != 1 || rules.repeat(first) > 1 || rules.symbol(first) >= Rules.FIRST_RULE) {
                return false;
            }
        }
        return true;
    }

    private Form binarize(Rules rules, Budget budget) throws IOException {
        Form form = new Form.Productions(Binarizer.binarize(rules, balanced, budget));
        budget.requireSize(size(form), name);
        return form;
    }
}
