package dev.refrain.internal.classic.scheme.esp;

import dev.refrain.internal.Budget;
import dev.refrain.internal.classic.form.Form;
import dev.refrain.internal.classic.scheme.ClassicScheme;
import dev.refrain.internal.model.grammar.Rules;
import java.io.IOException;

/** Edit-sensitive parsing: rules of two or three symbols, the top one being the start rule. */
public sealed class EspScheme implements ClassicScheme permits CanonicalScheme {
    private final boolean binary;

    public EspScheme() {
        this(false);
    }

    EspScheme(boolean binary) {
        this.binary = binary;
    }

    /**
     * The text and its next level. The rules take from nothing to ten times as much, by the text's content, so they are
     * checked against the budget as they are made.
     */
    @Override
    public long memoryNeeded(long length) {
        return 3 * length + (1 << 20);
    }

    @Override
    public Form fromBytes(byte[] text, Budget budget) throws IOException {
        return new Form.Productions(new EspParser(budget, binary).parse(text));
    }

    @Override
    public Form fromRules(Rules rules, Budget budget) throws IOException {
        return new Form.Productions(new EspParser(budget, binary).parse(rules));
    }

    @Override
    public long size(Form form) {
        Rules rules = ((Form.Productions) form).rules();
        return rules.items() < 2 ? 0 : rules.count();
    }
}
