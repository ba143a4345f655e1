package dev.refrain.internal.classic.scheme.bisection;

import dev.refrain.internal.Budget;
import dev.refrain.internal.base.table.MemoryLedger;
import dev.refrain.internal.base.table.PairIndex;
import dev.refrain.internal.classic.form.Form;
import dev.refrain.internal.classic.scheme.ClassicScheme;
import dev.refrain.internal.model.grammar.BinaryGrammar;
import dev.refrain.internal.model.grammar.Rules;
import java.io.IOException;

/**
 * Bisection (Kieffer and others): a piece splits at the largest power of two below its length, and equal pieces share
 * a rule. Rules are numbered as a left-to-right walk completes them; the whole text is the start rule.
 */
public final class BisectionScheme implements ClassicScheme {
    @Override
    public long memoryNeeded(long length) {
        // Pieces of two bytes have only 2^16 values, and the longer ones are at most half the length in number.
        long rules = Math.min(length, (1 << 16) + Long.SIZE + length / 2);
        return length + (PairIndex.MAX_BYTES_PER_PAIR + Pieces.OUTPUT_BYTES_PER_RULE) * rules + (1 << 16);
    }

    @Override
    public Form fromBytes(byte[] text, Budget budget) throws IOException {
        MemoryLedger ledger = new MemoryLedger(budget, Pieces.JOB);
        ledger.reserve(text.length);
        Pieces pieces = new Pieces(budget, ledger);
        return pieces.finish(text.length == 0 ? Pieces.NOTHING : pieces.bisect(text, 0, text.length));
    }

    @Override
    public Form fromRules(Rules rules, Budget budget) throws IOException {
        MemoryLedger ledger = new MemoryLedger(budget, Pieces.JOB);
        Pieces pieces = new Pieces(budget, ledger);
        int whole = new GrammarBisection(BinaryGrammar.shallow(rules, ledger), pieces, ledger).bisect(budget);
        return pieces.finish(whole);
    }

    @Override
    public long size(Form form) {
        Rules rules = ((Form.Productions) form).rules();
        return rules.items() < 2 ? 0 : rules.count();
    }
}
