package dev.refrain.internal.classic.scheme.lz78;

import dev.refrain.internal.Budget;
import dev.refrain.internal.classic.form.Form;
import dev.refrain.internal.classic.scheme.ClassicScheme;
import dev.refrain.internal.model.grammar.Rules;
import java.io.IOException;

/** The two ways of parsing against a growing trie of phrases, which is never reset. */
public enum DictionaryScheme implements ClassicScheme {
    /** The textbook form: the longest known phrase, then one byte. */
    LZ78("lz78", 0, 1),
    /** The longest known phrase, which with the next byte makes a new one. */
    LZW("lzw", 256, 0);

    final String schemeName;

    /** The phrases of one byte that are known before the text begins. */
    final int presetPhrases;

    /** 1 if the byte that extends a phrase belongs to the same factor, 0 if it begins the next. */
    final int extraByte;

    DictionaryScheme(String schemeName, int presetPhrases, int extraByte) {
        this.schemeName = schemeName;
        this.presetPhrases = presetPhrases;
        this.extraByte = extraByte;
    }

    @Override
    public Class<? extends Form> kind() {
        return this == LZ78 ? Form.Phrases.class : Form.Codes.class;
    }

    @Override
    public long memoryNeeded(long length) {
        return DictionaryParser.memoryNeeded(this, length);
    }

    @Override
    public Form fromBytes(byte[] text, Budget budget) throws IOException {
        return new DictionaryParser(this, text.length, budget).parse(text);
    }

    @Override
    public Form fromRules(Rules rules, Budget budget) throws IOException {
        return new DictionaryParser(this, rules.lengths()[Rules.FIRST_RULE + rules.start()], budget).parse(rules);
    }

    @Override
    public long size(Form form) {
        return form instanceof Form.Phrases phrases ? phrases.parents().length : ((Form.Codes) form).codes().length;
    }
}
