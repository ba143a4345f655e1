package dev.refrain.internal.job.report;

import static dev.refrain.internal.model.grammar.Rules.FIRST_RULE;

import dev.refrain.internal.classic.scheme.phrase.Gain;
import dev.refrain.internal.model.grammar.Rules;
import java.io.OutputStream;
import java.util.Arrays;

/** How often each byte occurs in a text. */
public final class ByteCounts extends OutputStream {
    private final long[] counts = new long[FIRST_RULE];

    /** Counts in time linear in the rules, which have no repeat counts. */
    static ByteCounts of(Rules rules) {
        long[] uses = new long[FIRST_RULE + rules.count()];
        uses[FIRST_RULE + rules.start()] = 1;
        for (int rule = rules.start(); rule >= 0; rule--) {
            for (int item = rules.begin(rule); item < rules.end(rule); item++) {
                uses[rules.symbol(item)] += uses[FIRST_RULE + rule];
            }
        }
        ByteCounts bytes = new ByteCounts();
        System.arraycopy(uses, 0, bytes.counts, 0, FIRST_RULE);
        return bytes;
    }

    @Override
    public void write(int value) {
        counts[value & 0xFF]++;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        for (int i = offset; i < offset + length; i++) {
            counts[bytes[i] & 0xFF]++;
        }
    }

    public int distinct() {
        return (int) Arrays.stream(counts).filter(count -> count > 0).count();
    }

    /** Order 0, in bits per byte. */
    public double entropy() {
        return Gain.entropy(counts);
    }
}
