package dev.refrain.internal.classic.scheme.rle;

import dev.refrain.LimitExceededException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.table.MemoryLedger;
import dev.refrain.internal.classic.form.Form;
import dev.refrain.internal.classic.scheme.ClassicScheme;
import dev.refrain.internal.model.grammar.BinaryGrammar;
import dev.refrain.internal.model.grammar.Rules;
import java.io.IOException;

/** Run-length encoding: the text as its maximal runs. */
public final class RleScheme implements ClassicScheme {
    private static final int BYTES_PER_RUN = 9;
    private static final int MAX_RUNS = Integer.MAX_VALUE - 8;

    @Override
    public Class<? extends Form> kind() {
        return Form.Runs.class;
    }

    @Override
    public long memoryNeeded(long length) {
        return (1 + BYTES_PER_RUN) * length;
    }

    @Override
    public Form fromBytes(byte[] text, Budget budget) throws IOException {
        int count = 0;
        for (int i = 0; i < text.length; i++) {
            if (i == 0 || text[i] != text[i - 1]) {
                count++;
            }
        }
        Form.Runs runs = allocate(count, BYTES_PER_RUN, budget);
        int run = -1;
        for (int i = 0; i < text.length; i++) {
            if (i == 0 || text[i] != text[i - 1]) {
                runs.bytes()[++run] = text[i];
            }
            runs.lengths()[run]++;
        }
        return runs;
    }

    @Override
    public Form fromRules(Rules rules, Budget budget) throws IOException {
        MemoryLedger ledger = new MemoryLedger(budget, "rle of this text");
        GrammarRuns counted = new GrammarRuns(BinaryGrammar.of(rules, ledger), ledger);
        // Twice over, for the grammar that is still held and for storing the result.
        Form.Runs runs = allocate(counted.count(), 2 * BYTES_PER_RUN, budget);
        counted.fill(runs);
        return runs;
    }

    @Override
    public long size(Form form) {
        return ((Form.Runs) form).bytes().length;
    }

    private static Form.Runs allocate(long count, int bytesPerRun, Budget budget) throws LimitExceededException {
        String what = "rle of this text, which has " + count + " runs,";
        budget.requireSize(count, what);
        new MemoryLedger(budget, what).requireCount(count, MAX_RUNS, "array entries");
        budget.requireMemory(bytesPerRun * count, what);
        return new Form.Runs(new byte[(int) count], new long[(int) count]);
    }
}
