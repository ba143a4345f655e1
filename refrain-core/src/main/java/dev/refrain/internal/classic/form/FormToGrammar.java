package dev.refrain.internal.classic.form;

import static dev.refrain.internal.model.grammar.Rules.FIRST_RULE;

import dev.refrain.internal.Budget;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.Rules;
import dev.refrain.internal.model.grammar.RulesToGrammar;
import java.io.IOException;

/** The way back from every form to a grammar, in time near the form's size. */
public final class FormToGrammar {
    private FormToGrammar() {}

    /** The text of a valid form. */
    public static Grammar convert(Form form, Budget budget) throws IOException {
        if (form instanceof Form.Runs runs) {
            return ofRuns(runs, budget);
        }
        if (form instanceof Form.Factors factors) {
            return ofFactors(factors, budget);
        }
        return RulesToGrammar.convert(rulesOf(form), budget);
    }

    /** The rules that any form but factors amounts to. */
    public static Rules rulesOf(Form form) {
        if (form instanceof Form.Runs runs) {
            int[] symbols = new int[runs.bytes().length];
            for (int i = 0; i < symbols.length; i++) {
                symbols[i] = runs.bytes()[i] & 0xFF;
            }
            return new Rules(1, new int[] {0, symbols.length}, symbols, runs.lengths());
        }
        if (form instanceof Form.Phrases phrases) {
            return rulesOfPhrases(phrases.parents(), phrases.bytes());
        }
        return form instanceof Form.Codes codes ? rulesOfCodes(codes.codes()) : ((Form.Productions) form).rules();
    }

    private static Grammar ofRuns(Form.Runs runs, Budget budget) throws IOException {
        TextAssembler text = new TextAssembler(budget);
        for (int i = 0; i < runs.bytes().length; i++) {
            text.addByte(runs.bytes()[i]);
            if (runs.lengths()[i] > 1) {
                text.addCopy(text.length() - 1, runs.lengths()[i] - 1);
            }
        }
        return text.build();
    }

    private static Grammar ofFactors(Form.Factors factors, Budget budget) throws IOException {
        TextAssembler text = new TextAssembler(budget);
        for (int i = 0; i < factors.sources().length; i++) {
            if (factors.lengths()[i] == 0) {
                text.addByte((byte) factors.sources()[i]);
            } else {
                text.addCopy(factors.sources()[i], factors.lengths()[i]);
            }
        }
        return text.build();
    }

    private static Rules rulesOfPhrases(int[] parents, byte[] bytes) {
        Rules.Builder rules = new Rules.Builder();
        for (int i = 0; i < bytes.length; i++) {
            if (parents[i] > 0) {
                rules.add(FIRST_RULE + parents[i] - 1);
            }
            rules.add(bytes[i] & 0xFF);
            rules.endRule();
        }
        for (int i = 0; i < bytes.length; i++) {
            rules.add(FIRST_RULE + i);
        }
        if (parents.length > bytes.length && parents[bytes.length] > 0) {
            rules.add(FIRST_RULE + parents[bytes.length] - 1);
        }
        rules.endRule();
        return rules.build();
    }

    /** Phrase 256 + i is code i and then the first byte of code i + 1, so codes serve as symbols. */
    private static Rules rulesOfCodes(int[] codes) {
        Rules.Builder rules = new Rules.Builder();
        byte[] firstBytes = new byte[codes.length];
        for (int i = 0; i < codes.length; i++) {
            firstBytes[i] = codes[i] < FIRST_RULE ? (byte) codes[i] : firstBytes[codes[i] - FIRST_RULE];
            if (i > 0) {
                rules.pair(codes[i - 1], firstBytes[i] & 0xFF);
            }
        }
        for (int code : codes) {
            rules.add(code);
        }
        rules.endRule();
        return rules.build();
    }
}
