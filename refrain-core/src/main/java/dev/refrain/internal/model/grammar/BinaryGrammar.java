package dev.refrain.internal.model.grammar;

import static dev.refrain.internal.model.grammar.Rules.FIRST_RULE;

import dev.refrain.LimitExceededException;
import dev.refrain.internal.base.table.MemoryLedger;
import java.util.Arrays;

/**
 * A straight-line program of a non-empty text, with each symbol's length: symbols below 256 are bytes, and every other
 * is a pair of smaller ones. A long rule becomes a balanced tree. Not thread-safe.
 */
public final class BinaryGrammar {
    private static final int BYTES_PER_SYMBOL = 16;

    private final int[] children;
    private final long[] lengths;
    private final int root;
    private int symbolCount = FIRST_RULE;
    private int[] pending = new int[64];

    private BinaryGrammar(Rules rules, MemoryLedger ledger) throws LimitExceededException {
        long symbols = (long) FIRST_RULE + rules.items() - rules.count();
        ledger.requireCount(symbols, Integer.MAX_VALUE / 4, "rules");
        ledger.reserve(BYTES_PER_SYMBOL * symbols + 4L * rules.count());
        children = new int[2 * (int) symbols];
        lengths = new long[(int) symbols];
        Arrays.fill(lengths, 0, FIRST_RULE, 1);
        int[] renamed = new int[rules.count()];
        for (int rule = 0; rule < rules.count(); rule++) {
            renamed[rule] = join(rules, rules.begin(rule), rules.end(rule), renamed);
        }
        root = renamed[rules.start()];
    }

    /** Takes rules without repeat counts, and keeps their depth. */
    public static BinaryGrammar of(Rules rules, MemoryLedger ledger) throws LimitExceededException {
        ledger.reserve(rules.heapBytes());
        return new BinaryGrammar(rules, ledger);
    }

    /** As {@link #of}, for work that descends from the root again and again. */
    public static BinaryGrammar shallow(Rules rules, MemoryLedger ledger) throws LimitExceededException {
        return of(ShallowRules.isDeep(rules) ? ShallowRules.of(rules, ledger) : rules, ledger);
    }

    private int join(Rules rules, int begin, int end, int[] renamed) {
        if (end - begin == 1) {
            int symbol = rules.symbol(begin);
            return symbol < FIRST_RULE ? symbol : renamed[symbol - FIRST_RULE];
        }
        int middle = (begin + end) >>> 1;
        int left = join(rules, begin, middle, renamed);
        int right = join(rules, middle, end, renamed);
        children[2 * symbolCount] = left;
        children[2 * symbolCount + 1] = right;
        lengths[symbolCount] = lengths[left] + lengths[right];
        return symbolCount++;
    }

    /** The number of symbols, with the 256 bytes. */
    public int symbolCount() {
        return symbolCount;
    }

    public int root() {
        return root;
    }

    public int left(int symbol) {
        return children[2 * symbol];
    }

    public int right(int symbol) {
        return children[2 * symbol + 1];
    }

    public long length(int symbol) {
        return lengths[symbol];
    }

    /** Fills the start of {@code target} with {@code count} bytes of the text, in time of that plus the height. */
    public void read(long position, byte[] target, int count) {
        int depth = 0;
        pending[depth++] = root;
        long skip = position;
        for (int done = 0; done < count; done++) {
            int symbol = pending[--depth];
            while (symbol >= FIRST_RULE) {
                int left = left(symbol);
                if (skip > 0 && skip >= lengths[left]) {
                    skip -= lengths[left];
                    symbol = right(symbol);
                } else {
                    if (depth == pending.length) {
                        pending = Arrays.copyOf(pending, 2 * depth);
                    }
                    pending[depth++] = right(symbol);
                    symbol = left;
                }
            }
            target[done] = (byte) symbol;
        }
    }
}
