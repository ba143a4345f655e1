package dev.refrain.internal.classic.scheme.imported;

import dev.refrain.internal.Budget;
import dev.refrain.internal.classic.form.Form;
import dev.refrain.internal.classic.scheme.ClassicScheme;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.GrammarToRules;
import dev.refrain.internal.model.grammar.Rules;
import java.io.IOException;

/** Any rules at all: what an import is when it is no other scheme, and how other volumes are listed. */
public final class ImportedScheme implements ClassicScheme {
    @Override
    public long memoryNeeded(long length) {
        return 16 * length;
    }

    @Override
    public Form fromBytes(byte[] text, Budget budget) throws IOException {
        return fromRules(GrammarToRules.convert(Grammar.of(text), budget), budget);
    }

    @Override
    public boolean hasOneAnswer() {
        return false;
    }

    @Override
    public Form fromRules(Rules rules, Budget budget) throws IOException {
        return new Form.Productions(rules);
    }

    @Override
    public long size(Form form) {
        return ((Form.Productions) form).rules().count();
    }
}
