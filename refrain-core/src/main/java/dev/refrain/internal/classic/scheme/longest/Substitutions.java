package dev.refrain.internal.classic.scheme.longest;

import static dev.refrain.internal.model.grammar.Rules.FIRST_RULE;

import dev.refrain.internal.model.grammar.Ints;
import dev.refrain.internal.model.grammar.Rules;

/** The strings that have become rules, longest first, and where each was replaced. */
final class Substitutions {
    private final Ints lengths = new Ints();
    private final Ints positions = new Ints();

    /** Where each rule's positions begin. Its own body is the text at the first. */
    private final Ints begins = new Ints();

    int count() {
        return lengths.size();
    }

    void beginRule(int length) {
        lengths.add(length);
        begins.add(positions.size());
    }

    void addPosition(int position) {
        positions.add(position);
    }

    /** A rule holds only later ones, so the last is defined first. */
    Rules toRules(byte[] text) {
        int[] placed = new int[text.length];
        Rules.Builder out = new Rules.Builder();
        for (int rule = count() - 1, end = positions.size(); rule >= 0; end = begins.get(rule--)) {
            int body = positions.get(begins.get(rule));
            int symbol = define(text, body, body + lengths.get(rule), placed, out);
            for (int i = begins.get(rule); i < end; i++) {
                placed[positions.get(i)] = symbol;
            }
        }
        define(text, 0, text.length, placed, out);
        return out.build();
    }

    private int define(byte[] text, int from, int to, int[] placed, Rules.Builder out) {
        for (int position = from; position < to; ) {
            int symbol = placed[position];
            out.add(symbol == 0 ? text[position] & 0xFF : symbol);
            position += symbol == 0 ? 1 : lengths.get(count() - 1 - (symbol - FIRST_RULE));
        }
        return out.endRule();
    }
}
