package dev.refrain.internal.scheme.lz78;

import dev.refrain.internal.Budget;
import dev.refrain.internal.form.Form;
import dev.refrain.internal.grammar.Grammar;
import dev.refrain.internal.scheme.ClassicScheme;
import java.io.IOException;

/** LZW with a dictionary that never resets: the longest known phrase, which with the next byte makes a new one. */
public final class LzwScheme implements ClassicScheme {
    @Override
    public long memoryNeeded(long length) {
        return DictionaryParser.memoryNeeded(Variant.LZW, length);
    }

    @Override
    public Form fromBytes(byte[] text, Budget budget) throws IOException {
        return new DictionaryParser(Variant.LZW, text.length, budget).parse(text);
    }

    @Override
    public Form fromGrammar(Grammar text, Budget budget) throws IOException {
        return new DictionaryParser(Variant.LZW, text.length(), budget).parse(text);
    }

    @Override
    public long size(Form form) {
        return ((Form.Codes) form).codes().length;
    }
}
