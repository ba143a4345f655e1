package dev.refrain.internal.classic.scheme.rle;

import static dev.refrain.internal.model.grammar.Rules.FIRST_RULE;

import dev.refrain.LimitExceededException;
import dev.refrain.internal.base.table.MemoryLedger;
import dev.refrain.internal.classic.form.Form;
import dev.refrain.internal.model.grammar.BinaryGrammar;
import dev.refrain.internal.model.grammar.Ints;
import java.util.Arrays;

/**
 * The runs of a grammar's text: counted in time linear in the grammar, and written in time linear in both (Goto and
 * others, Theorem 16). A rule is walked once; its later uses copy the inner runs that the first one wrote.
 */
final class GrammarRuns {
    private static final int BYTES_PER_SYMBOL = 30;
    private static final int UNSEEN = -1;

    private final BinaryGrammar grammar;
    private final byte[] firstByte;
    private final byte[] lastByte;
    private final long[] firstRun;
    private final long[] lastRun;
    private final long[] runCount;

    GrammarRuns(BinaryGrammar grammar, MemoryLedger ledger) throws LimitExceededException {
        this.grammar = grammar;
        int symbols = grammar.symbolCount();
        ledger.reserve((long) BYTES_PER_SYMBOL * symbols);
        firstByte = new byte[symbols];
        lastByte = new byte[symbols];
        firstRun = new long[symbols];
        lastRun = new long[symbols];
        runCount = new long[symbols];
        for (int symbol = 0; symbol < FIRST_RULE; symbol++) {
            firstByte[symbol] = (byte) symbol;
            lastByte[symbol] = (byte) symbol;
            firstRun[symbol] = 1;
            lastRun[symbol] = 1;
            runCount[symbol] = 1;
        }
        for (int symbol = FIRST_RULE; symbol < symbols; symbol++) {
            int left = grammar.left(symbol);
            int right = grammar.right(symbol);
            boolean joined = lastByte[left] == firstByte[right];
            firstByte[symbol] = firstByte[left];
            lastByte[symbol] = lastByte[right];
            firstRun[symbol] = firstRun[left] + (joined && runCount[left] == 1 ? firstRun[right] : 0);
            lastRun[symbol] = lastRun[right] + (joined && runCount[right] == 1 ? lastRun[left] : 0);
            runCount[symbol] = runCount[left] + runCount[right] - (joined ? 1 : 0);
        }
    }

    long count() {
        return runCount[grammar.root()];
    }

    /** Writes the runs into zeroed arrays of {@link #count} items. */
    void fill(Form.Runs runs) {
        byte[] bytes = runs.bytes();
        long[] lengths = runs.lengths();
        int[] firstSeenAt = new int[grammar.symbolCount()];
        Arrays.fill(firstSeenAt, UNSEEN);
        Ints pending = new Ints();
        pending.add(grammar.root());
        int run = 0;
        bytes[0] = firstByte[grammar.root()];
        while (pending.size() > 0) {
            int symbol = pending.pop();
            if (bytes[run] != firstByte[symbol]) {
                bytes[++run] = firstByte[symbol];
            }
            int later = (int) runCount[symbol] - 1;
            if (later == 0) {
                lengths[run] += firstRun[symbol];
            } else if (firstSeenAt[symbol] == UNSEEN) {
                firstSeenAt[symbol] = run;
                pending.add(grammar.right(symbol));
                pending.add(grammar.left(symbol));
            } else {
                lengths[run] += firstRun[symbol];
                System.arraycopy(bytes, firstSeenAt[symbol] + 1, bytes, run + 1, later);
                System.arraycopy(lengths, firstSeenAt[symbol] + 1, lengths, run + 1, later);
                run += later;
                lengths[run] = lastRun[symbol];
            }
        }
    }
}
