package dev.refrain.internal.equality.lce;

import dev.refrain.internal.Budget;
import dev.refrain.internal.model.grammar.Rules;
import java.io.IOException;
import java.util.Arrays;

/** Sorts a grammar's rules by their texts, without expanding them. */
public final class RuleSort implements KeySort.Ties {
    private static final int BYTES_PER_RULE = 48;
    private static final long UNUSED = -1;

    private final Signatures grammar;
    private final Cursor first;
    private final Cursor second;
    private final long[] lengths;

    /** For each rule, a small symbol of {@link #grammar} that holds its text, and where. */
    private final int[] covers;

    private final long[] offsets;

    private RuleSort(Rules rules, Signatures grammar) {
        this.grammar = grammar;
        this.first = new Cursor(grammar, true);
        this.second = new Cursor(grammar, true);
        this.lengths = rules.lengths();
        this.covers = new int[rules.count()];
        this.offsets = occurrences(rules, lengths);
    }

    /** All rules but the start rule: a prefix before its extensions, equal texts by age, and unused rules first. */
    public static int[] byText(Rules rules, Budget budget) throws IOException {
        Signatures grammar = Signatures.of(budget, rules);
        long bytes = rules.heapBytes() + grammar.heapBytes() + (long) BYTES_PER_RULE * rules.count();
        budget.requireMemory(bytes + (long) PrefixKeys.BYTES_PER_SYMBOL * grammar.symbols(), "sorting the rules");
        return new RuleSort(rules, grammar).sort(rules.start());
    }

    private static long[] occurrences(Rules rules, long[] lengths) {
        long[] positions = new long[rules.count()];
        Arrays.fill(positions, 0, rules.start(), UNUSED);
        for (int rule = rules.start(); rule >= 0; rule--) {
            long position = positions[rule];
            for (int item = rules.begin(rule); position != UNUSED && item < rules.end(rule); item++) {
                int symbol = rules.symbol(item);
                if (symbol >= Rules.FIRST_RULE) {
                    positions[symbol - Rules.FIRST_RULE] = position;
                }
                position += lengths[symbol] * rules.repeat(item);
            }
        }
        return positions;
    }

    private int[] sort(int count) throws IOException {
        PrefixKeys prefixes = new PrefixKeys(grammar);
        Finger finger = new Finger(grammar, grammar.root(0));
        long[] keys = new long[count];
        int[] order = new int[count];
        for (int rule = 0; rule < count; rule++) {
            order[rule] = rule;
            if (offsets[rule] != UNUSED) {
                finger.cover(offsets[rule], offsets[rule] + length(rule));
                covers[rule] = finger.symbol();
                offsets[rule] -= finger.start();
                first.startAt(covers[rule], offsets[rule]);
                keys[rule] = prefixes.read(first, length(rule));
            }
        }
        KeySort.sort(keys, order, prefixes, this);
        return order;
    }

    @Override
    public long offsetFrom(int pivot, int item) {
        first.startAt(covers[pivot], offsets[pivot]);
        second.startAt(covers[item], offsets[item]);
        long shorter = Math.min(length(pivot), length(item));
        long shared = first.match(second, shorter);
        if (shared < shorter) {
            return KeySort.offset(shared, first.next(), second.next());
        }
        return KeySort.offset(shared, byteAt(pivot, shared), byteAt(item, shared));
    }

    private int byteAt(int rule, long offset) {
        first.startAt(covers[rule], offsets[rule] + offset);
        return offset == length(rule) ? -1 : first.next();
    }

    private long length(int rule) {
        return lengths[Rules.FIRST_RULE + rule];
    }
}
