package dev.refrain.internal.classic.scheme.esp;

import dev.refrain.internal.Budget;
import dev.refrain.internal.equality.lce.RuleSort;
import dev.refrain.internal.model.grammar.Rules;
import java.io.IOException;

/**
 * The edit-sensitive parse made binary, and listed in the order of its rules' texts (Goto and others, "Restructuring
 * compressed texts without explicit decompression", Theorem 23).
 */
public final class CanonicalScheme extends EspScheme {
    public CanonicalScheme() {
        super(true);
    }

    @Override
    public int[] listingOrder(Rules rules, Budget budget) throws IOException {
        return RuleSort.byText(rules, budget);
    }
}
