package dev.refrain.internal.scheme;

import dev.refrain.internal.Budget;
import dev.refrain.internal.form.Form;
import dev.refrain.internal.grammar.Grammar;

/** TODO: delete once no scheme extends it. */
public abstract class PendingScheme implements ClassicScheme {
    @Override
    public long memoryNeeded(long length) {
        throw new UnsupportedOperationException("not yet implemented");
    }

    @Override
    public Form fromBytes(byte[] text, Budget budget) {
        throw new UnsupportedOperationException("not yet implemented");
    }

    @Override
    public Form fromGrammar(Grammar text, Budget budget) {
        throw new UnsupportedOperationException("not yet implemented");
    }

    @Override
    public long size(Form form) {
        throw new UnsupportedOperationException("not yet implemented");
    }
}
