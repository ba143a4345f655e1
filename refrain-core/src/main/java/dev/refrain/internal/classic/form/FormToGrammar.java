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
        int[] begins = new int[bytes.length + 2];
        int[] symbols = new int[3 * bytes.length + 1];
        int items = 0;
        for (int i = 0; i < bytes.length; i++) {
            if (parents[i] > 0) {
                symbols[items++] = FIRST_RULE + parents[i] - 1;
            }
            symbols[items++] = bytes[i] & 0xFF;
            begins[i + 1] = items;
        }
        for (int i = 0; i < bytes.length; i++) {
            symbols[items++] = FIRST_RULE + i;
        }
        if (parents.length > bytes.length && parents[bytes.length] > 0) {
            symbols[items++] = FIRST_RULE + parents[bytes.length] - 1;
        }
        begins[bytes.length + 1] = items;
        return new Rules(bytes.length + 1, begins, symbols, null);
    }

    /** Phrase 256 + i is code i and then the first byte of code i + 1, so codes serve as symbols. */
    private static Rules rulesOfCodes(int[] codes) {
        int phrases = Math.max(0, codes.length - 1);
        int[] begins = new int[phrases + 2];
        int[] symbols = new int[2 * phrases + codes.length];
        byte[] firstBytes = new byte[codes.length];
        for (int i = 0; i < codes.length; i++) {
            firstBytes[i] = codes[i] < FIRST_RULE ? (byte) codes[i] : firstBytes[codes[i] - FIRST_RULE];
            if (i > 0) {
                symbols[2 * i - 2] = codes[i - 1];
                symbols[2 * i - 1] = firstBytes[i] & 0xFF;
                begins[i] = 2 * i;
            }
        }
        System.arraycopy(codes, 0, symbols, 2 * phrases, codes.length);
        begins[phrases + 1] = symbols.length;
        return new Rules(phrases + 1, begins, symbols, null);
    }
}
