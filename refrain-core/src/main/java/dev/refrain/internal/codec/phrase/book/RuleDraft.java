package dev.refrain.internal.codec.phrase.book;

import static dev.refrain.internal.model.grammar.Rules.FIRST_RULE;

import dev.refrain.internal.model.grammar.Ints;
import dev.refrain.internal.model.grammar.Rules;
import java.util.Arrays;

/**
 * Rules in any order, as a step of the phrase search leaves them. Each body ends with {@link #END}, so that a scan
 * for pairs needs no other bounds.
 */
final class RuleDraft {
    static final int END = -1;

    int[] items;
    int size;
    int ruleCount;
    final int start;

    RuleDraft(int capacity, int start) {
        this.items = new int[capacity + 2];
        this.start = start;
    }

    static RuleDraft of(byte[] text) {
        RuleDraft draft = new RuleDraft(text.length + (text.length >> 6) + 64, 0);
        for (byte value : text) {
            draft.add(value & 0xFF);
        }
        draft.endRule();
        return draft;
    }

    static RuleDraft of(Rules rules) {
        RuleDraft draft = new RuleDraft(rules.items() + 2 * rules.count(), rules.start());
        for (int rule = 0; rule < rules.count(); rule++) {
            for (int item = rules.begin(rule); item < rules.end(rule); item++) {
                draft.add(rules.symbol(item));
            }
            draft.endRule();
        }
        return draft;
    }

    int symbolCount() {
        return FIRST_RULE + ruleCount;
    }

    void add(int symbol) {
        // Scans look two items ahead.
        if (size + 2 >= items.length) {
            items = Arrays.copyOf(items, size + (size >> 1) + 16);
        }
        items[size++] = symbol;
    }

    void endRule() {
        add(END);
        ruleCount++;
    }

    /** The rules that the start rule reaches, without those used once or with a single item. */
    Rules tidy() {
        Rules reached = without(new boolean[symbolCount()]);
        int[] uses = uses(reached);
        boolean[] useless = new boolean[uses.length];
        for (int rule = 0; rule < reached.start(); rule++) {
            useless[FIRST_RULE + rule] = reached.end(rule) - reached.begin(rule) == 1;
        }
        for (int rule = reached.start() - 1; rule >= 0; rule--) {
            if (useless[FIRST_RULE + rule]) {
                uses[reached.symbol(reached.begin(rule))] += uses[FIRST_RULE + rule] - 1;
            }
            useless[FIRST_RULE + rule] |= uses[FIRST_RULE + rule] == 1;
        }
        return of(reached).without(useless);
    }

    /**
     * The rules that the start rule reaches, with the marked symbols written out wherever they stand. They are
     * numbered in the order in which their first occurrences end.
     */
    Rules without(boolean[] dissolved) {
        int[] begins = new int[symbolCount() + 1];
        for (int i = 0, symbol = FIRST_RULE; i < size; i++) {
            if (items[i] == END) {
                begins[++symbol] = i + 1;
            }
        }
        int[] renamed = new int[symbolCount()];
        Rules.Builder result = new Rules.Builder();
        Ints pending = new Ints();
        Ints open = new Ints();
        int at = begins[FIRST_RULE + start];
        while (true) {
            int symbol = items[at++];
            if (symbol >= FIRST_RULE && renamed[symbol] == 0) {
                open.add(pending.size());
                open.add(at);
                at = begins[symbol];
            } else if (symbol != END) {
                pending.add(symbol < FIRST_RULE ? symbol : renamed[symbol]);
            } else if (open.size() == 0) {
                moveTo(result, pending, 0);
                return result.build();
            } else {
                at = open.pop();
                int first = open.pop();
                int ended = items[at - 1];
                if (!dissolved[ended]) {
                    renamed[ended] = moveTo(result, pending, first);
                    pending.add(renamed[ended]);
                }
            }
        }
    }

    private static int moveTo(Rules.Builder rules, Ints pending, int first) {
        for (int i = first; i < pending.size(); i++) {
            rules.add(pending.get(i));
        }
        pending.truncate(first);
        return rules.endRule();
    }

    /** How many items name each symbol. */
    static int[] uses(Rules rules) {
        int[] uses = new int[FIRST_RULE + rules.count()];
        for (int item = 0; item < rules.items(); item++) {
            uses[rules.symbol(item)]++;
        }
        return uses;
    }
}
