package dev.refrain.internal.phrasebook.page;

import static dev.refrain.internal.grammar.Rules.FIRST_RULE;

import dev.refrain.internal.grammar.Rules;

/** Writes out a page's rules: a phrase is spelt once, and after that copied from where it was spelt. */
public final class PageExpander {
    private final Rules rules;
    private final byte[] text;
    /** Each spelt phrase's length above its offset; 0 until then. */
    private final long[] spelt;

    private final IntList open = new IntList();
    private int size;

    private PageExpander(Rules rules, int length) {
        this.rules = rules;
        this.text = new byte[length];
        this.spelt = new long[FIRST_RULE + rules.count()];
    }

    public static byte[] expand(Rules rules, int length) {
        PageExpander expander = new PageExpander(rules, length);
        for (int item = rules.begin(rules.start()); item < rules.items(); item++) {
            if (!expander.copy(rules.symbol(item))) {
                expander.spell(rules.symbol(item) - FIRST_RULE);
            }
        }
        return expander.text;
    }

    private boolean copy(int symbol) {
        if (symbol < FIRST_RULE) {
            text[size++] = (byte) symbol;
            return true;
        }
        int length = (int) (spelt[symbol] >> 32);
        System.arraycopy(text, (int) spelt[symbol], text, size, length);
        size += length;
        return length > 0;
    }

    private void spell(int outermost) {
        int rule = outermost;
        int item = rules.begin(rule);
        int start = size;
        while (true) {
            if (item == rules.end(rule)) {
                spelt[FIRST_RULE + rule] = (long) (size - start) << 32 | start;
                if (rule == outermost) {
                    return;
                }
                start = open.pop();
                item = open.pop();
                rule = open.pop();
            } else if (!copy(rules.symbol(item++))) {
                open.add(rule);
                open.add(item);
                open.add(start);
                rule = rules.symbol(item - 1) - FIRST_RULE;
                item = rules.begin(rule);
                start = size;
            }
        }
    }
}
