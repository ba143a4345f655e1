package dev.refrain.internal.classic.scheme.repair;

import dev.refrain.internal.Budget;
import dev.refrain.internal.base.table.LongList;
import dev.refrain.internal.base.table.MemoryLedger;
import dev.refrain.internal.classic.form.Form;
import dev.refrain.internal.classic.scheme.ClassicScheme;
import dev.refrain.internal.model.grammar.Rules;
import java.io.IOException;

/**
 * Re-Pair (Larsson and Moffat): the pair with most non-overlapping occurrences, counted and replaced from the left,
 * becomes a rule, until no pair occurs twice. Ties go to the smaller left symbol, then to the smaller right.
 */
public final class RePairScheme implements ClassicScheme {
    private static final String JOB = "repair of this text";

    /**
     * 10 for the text and its arrays, and the rest for pairs and rules, of which prose needs about 5. Noise said twice
     * has a rule for every three bytes and can need more; that is refused when it arises.
     */
    private static final int BYTES_PER_INPUT_BYTE = 24;

    @Override
    public long memoryNeeded(long length) {
        return BYTES_PER_INPUT_BYTE * length + (2 << 20);
    }

    @Override
    public Form fromBytes(byte[] text, Budget budget) throws IOException {
        MemoryLedger ledger = new MemoryLedger(budget, JOB);
        ledger.reserve(text.length);
        Pairs pairs = new Pairs(ledger);
        return compress(new ArraySequence(text, pairs, ledger), pairs, budget, ledger);
    }

    @Override
    public Form fromRules(Rules rules, Budget budget) throws IOException {
        MemoryLedger ledger = new MemoryLedger(budget, JOB);
        Pairs pairs = new Pairs(ledger);
        return compress(new GrammarSequence(rules, pairs, ledger), pairs, budget, ledger);
    }

    @Override
    public long size(Form form) {
        return ((Form.Productions) form).rules().start();
    }

    private static Form compress(PairSequence sequence, Pairs pairs, Budget budget, MemoryLedger ledger)
            throws IOException {
        PairQueue queue = new PairQueue(pairs, ledger);
        LongList rules = new LongList(ledger);
        for (int pair = queue.poll(); pair != Pairs.NONE; pair = queue.poll()) {
            Budget.checkInterrupt();
            rules.add(pairs.rank(pair));
            budget.requireSize(rules.size(), JOB);
            sequence.replace(pair, Rules.FIRST_RULE + rules.size() - 1, queue);
        }
        int count = rules.size() + 1;
        long items = 2L * rules.size() + sequence.finish();
        ledger.requireCount(items, Integer.MAX_VALUE - 8, "symbols");
        ledger.reserve(Integer.BYTES * (items + count));
        int[] begins = new int[count + 1];
        int[] symbols = new int[(int) items];
        for (int rule = 0; rule < rules.size(); rule++) {
            symbols[2 * rule] = Pairs.leftOf(rules.get(rule));
            symbols[2 * rule + 1] = Pairs.rightOf(rules.get(rule));
            begins[rule + 1] = 2 * rule + 2;
        }
        sequence.copyTo(symbols, 2 * rules.size());
        for (int item = 2 * rules.size(); item < symbols.length; item++) {
            symbols[item] = pairs.symbolOf(symbols[item]);
        }
        begins[count] = symbols.length;
        return new Form.Productions(new Rules(count, begins, symbols, null));
    }
}
