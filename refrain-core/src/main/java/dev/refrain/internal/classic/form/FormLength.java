package dev.refrain.internal.classic.form;

import static dev.refrain.internal.model.grammar.Rules.FIRST_RULE;

import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.Rules;

/** Measures a form's text without expanding it. */
public final class FormLength {
    /** Stands for any length past {@link Grammar#MAX_LENGTH}. */
    public static final long TOO_LONG = -1;

    private FormLength() {}

    /** The length of the text, or {@link #TOO_LONG} if it or any rule's is. */
    public static long of(Form form) {
        long sum = 0;
        if (form instanceof Form.Runs runs) {
            for (long run : runs.lengths()) {
                sum = plus(sum, run, 1);
            }
        } else if (form instanceof Form.Factors factors) {
            for (long factor : factors.lengths()) {
                sum = plus(sum, Math.max(factor, 1), 1);
            }
        } else if (form instanceof Form.Phrases phrases) {
            int[] lengths = new int[phrases.parents().length + 1];
            for (int i = 0; i < phrases.parents().length; i++) {
                lengths[i + 1] = lengths[phrases.parents()[i]] + (i < phrases.bytes().length ? 1 : 0);
                sum += lengths[i + 1];
            }
        } else if (form instanceof Form.Codes codes) {
            int[] lengths = new int[codes.codes().length];
            for (int i = 0; i < lengths.length; i++) {
                int code = codes.codes()[i];
                lengths[i] = code < FIRST_RULE ? 1 : lengths[code - FIRST_RULE] + 1;
                sum += lengths[i];
            }
        } else {
            sum = of(((Form.Productions) form).rules());
        }
        return sum;
    }

    /** {@code sum + length * times}, or {@link #TOO_LONG} if that or either length is. */
    public static long plus(long sum, long length, long times) {
        if (sum < 0 || length < 0) {
            return TOO_LONG;
        }
        long room = Grammar.MAX_LENGTH - sum;
        return length > (times <= 1 ? room : room / times) ? TOO_LONG : sum + length * times;
    }

    private static long of(Rules rules) {
        long[] lengths = new long[rules.count()];
        for (int rule = 0; rule < lengths.length; rule++) {
            for (int item = rules.begin(rule); item < rules.end(rule); item++) {
                int child = rules.symbol(item) - FIRST_RULE;
                lengths[rule] = plus(lengths[rule], child < 0 ? 1 : lengths[child], rules.repeat(item));
            }
            if (lengths[rule] == TOO_LONG) {
                return TOO_LONG;
            }
        }
        return lengths[rules.start()];
    }
}
