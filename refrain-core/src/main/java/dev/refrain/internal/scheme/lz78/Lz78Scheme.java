package dev.refrain.internal.scheme.lz78;

import dev.refrain.internal.Budget;
import dev.refrain.internal.form.Form;
import dev.refrain.internal.grammar.Grammar;
import dev.refrain.internal.scheme.ClassicScheme;
import java.io.IOException;

/** LZ78 in its textbook form: the longest known phrase, then one byte. */
public final class Lz78Scheme implements ClassicScheme {
    @Override
    public long memoryNeeded(long length) {
        return DictionaryParser.memoryNeeded(Variant.LZ78, length);
    }

    @Override
    public Form fromBytes(byte[] text, Budget budget) throws IOException {
        return new DictionaryParser(Variant.LZ78, text.length, budget).parse(text);
    }

    @Override
    public Form fromGrammar(Grammar text, Budget budget) throws IOException {
        return new DictionaryParser(Variant.LZ78, text.length(), budget).parse(text);
    }

    @Override
    public long size(Form form) {
        return ((Form.Phrases) form).parents().length;
    }
}
