package dev.refrain.internal.classic.scheme.sequitur;

import dev.refrain.internal.Budget;
import dev.refrain.internal.base.table.MemoryLedger;
import dev.refrain.internal.classic.form.Form;
import dev.refrain.internal.classic.scheme.ClassicScheme;
import java.io.IOException;

/**
 * Sequitur (Nevill-Manning and Witten, "Identifying hierarchical structure in sequences: a linear-time algorithm").
 *
 * <p>There is no route from a grammar. What a byte does depends on every rule made before it, so two uses of one rule
 * of the source are parsed differently, and work on the first cannot be used for the second.
 */
public final class SequiturScheme implements ClassicScheme {
    private static final String JOB = "sequitur of this text";
    private static final int BYTES_BETWEEN_CHECKS = 1 << 16;

    /** The grammar takes from nothing to twenty times the text, by its content, so it is checked as it grows. */
    @Override
    public long memoryNeeded(long length) {
        return 3 * length + (1 << 16);
    }

    @Override
    public Form fromBytes(byte[] text, Budget budget) throws IOException {
        MemoryLedger ledger = new MemoryLedger(budget, JOB);
        ledger.reserve(text.length);
        Sequitur sequitur = new Sequitur(ledger);
        for (int position = 0; position < text.length; position++) {
            if (position % BYTES_BETWEEN_CHECKS == 0) {
                Budget.checkInterrupt();
            }
            sequitur.append(text[position] & 0xFF);
        }
        Form form = new Form.Productions(sequitur.finish());
        budget.requireSize(size(form), JOB);
        return form;
    }

    @Override
    public boolean restructures() {
        return false;
    }

    @Override
    public long size(Form form) {
        return ((Form.Productions) form).rules().start();
    }
}
