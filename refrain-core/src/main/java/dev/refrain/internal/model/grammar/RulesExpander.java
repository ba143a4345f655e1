package dev.refrain.internal.model.grammar;

import static dev.refrain.internal.model.grammar.Rules.FIRST_RULE;

/** Expands rules into an array: each rule is walked once, and copied from that place ever after. */
public final class RulesExpander {
    private RulesExpander() {}

    /** The text, whose length the caller knows. Works at any depth. */
    public static byte[] expand(Rules rules, int length) {
        byte[] text = new byte[length];
        // A rule's first place and its length sit side by side, so that a reference costs one cache miss.
        int[] spans = new int[2 * rules.count()];
        Ints suspended = new Ints();
        int rule = rules.start();
        int item = rules.begin(rule);
        int at = 0;
        while (true) {
            int size;
            if (item == rules.end(rule)) {
                if (suspended.size() == 0) {
                    return text;
                }
                size = at - spans[2 * rule];
                spans[2 * rule + 1] = size;
                item = suspended.pop();
                rule = suspended.pop();
            } else {
                int child = rules.symbol(item) - FIRST_RULE;
                size = child < 0 ? 1 : spans[2 * child + 1];
                if (size == 0) {
                    suspended.add(rule);
                    suspended.add(item);
                    rule = child;
                    item = rules.begin(child);
                    spans[2 * child] = at;
                    continue;
                }
                if (child < 0) {
                    text[at] = (byte) rules.symbol(item);
                } else {
                    System.arraycopy(text, spans[2 * child], text, at, size);
                }
                at += size;
            }
            long repeat = rules.repeat(item++);
            if (repeat > 1) {
                int more = (int) (size * (repeat - 1));
                copy(text, at - size, at, more);
                at += more;
            }
        }
    }

    /** Copies forwards within an array, so that a copy which overlaps itself repeats its period. */
    public static void copy(byte[] text, int from, int to, int count) {
        for (int end = to + count; to < end; ) {
            int step = Math.min(to - from, end - to);
            System.arraycopy(text, from, text, to, step);
            to += step;
        }
    }
}
