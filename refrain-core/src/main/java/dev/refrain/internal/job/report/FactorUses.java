package dev.refrain.internal.job.report;

import static dev.refrain.internal.model.grammar.Rules.FIRST_RULE;

import dev.refrain.internal.classic.form.Form;

/** The phrases of a form that has no rules: where in the text each stands, its length, and how often it is used. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record FactorUses(long[] positions, long[] lengths, long[] uses) {
    private FactorUses(int count) {
        this(new long[count], new long[count], new long[count]);
    }

    static FactorUses of(Form form) {
        if (form instanceof Form.Runs runs) {
            return ofRuns(runs.lengths());
        } else if (form instanceof Form.Factors factors) {
            return ofCopies(factors.sources(), factors.lengths());
        } else if (form instanceof Form.Phrases phrases) {
            return ofLz78(phrases.parents(), phrases.bytes().length);
        }
        return ofLzw(((Form.Codes) form).codes());
    }

    private static FactorUses ofRuns(long[] runs) {
        FactorUses result = new FactorUses(runs.length);
        long position = 0;
        for (int run = 0; run < runs.length; run++) {
            result.set(run, position, 1, runs[run]);
            position += runs[run];
        }
        return result;
    }

    private static FactorUses ofCopies(long[] sources, long[] lengths) {
        FactorUses result = new FactorUses(lengths.length);
        for (int factor = 0; factor < lengths.length; factor++) {
            result.set(factor, sources[factor], lengths[factor], 2);
        }
        return result;
    }

    private static FactorUses ofLz78(int[] parents, int complete) {
        FactorUses result = new FactorUses(parents.length + 1);
        long position = 0;
        for (int i = 0; i < parents.length; i++) {
            result.set(i + 1, position, result.lengths[parents[i]] + (i < complete ? 1 : 0), 1);
            result.uses[parents[i]]++;
            position += result.lengths[i + 1];
        }
        return result;
    }

    /** Phrase {@code i} is the text of code {@code i} and the byte after it. */
    private static FactorUses ofLzw(int[] codes) {
        FactorUses result = new FactorUses(codes.length);
        long position = 0;
        for (int i = 0; i < codes.length; i++) {
            long length = 1;
            if (codes[i] >= FIRST_RULE) {
                length = result.lengths[codes[i] - FIRST_RULE];
                result.uses[codes[i] - FIRST_RULE]++;
            }
            result.set(i, position, length + 1, 1);
            position += length;
        }
        return result;
    }

    private void set(int phrase, long position, long length, long count) {
        positions[phrase] = position;
        lengths[phrase] = length;
        uses[phrase] = count;
    }
}
