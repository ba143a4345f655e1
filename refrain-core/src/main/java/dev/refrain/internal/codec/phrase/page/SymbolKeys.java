package dev.refrain.internal.codec.phrase.page;

import static dev.refrain.internal.model.grammar.Rules.FIRST_RULE;

import dev.refrain.internal.model.grammar.Rules;

/** The length and the key of each byte, and of each phrase so far. A key is the first three bytes, padded with zeros. */
final class SymbolKeys {
    static final int KEY_BYTES = 3;

    private final int[] keys;
    private final int[] lengths;

    SymbolKeys(int phrases) {
        this.keys = new int[FIRST_RULE + phrases];
        this.lengths = new int[keys.length];
        for (int symbol = 0; symbol < FIRST_RULE; symbol++) {
            keys[symbol] = symbol << 16;
            lengths[symbol] = 1;
        }
    }

    static SymbolKeys of(Rules rules) {
        SymbolKeys symbols = new SymbolKeys(rules.start());
        for (int rule = 0; rule < rules.start(); rule++) {
            symbols.define(rules, rule);
        }
        return symbols;
    }

    int count() {
        return keys.length;
    }

    int key(int symbol) {
        return keys[symbol];
    }

    int length(int symbol) {
        return lengths[symbol];
    }

    /** Measures the next rule, and returns its length, which the caller must refuse unless an int holds it. */
    long define(Rules rules, int rule) {
        int key = 0;
        long length = 0;
        for (int item = rules.begin(rule); item < rules.end(rule); item++) {
            key |= length < KEY_BYTES ? keys[rules.symbol(item)] >>> (8 * (int) length) : 0;
            length += lengths[rules.symbol(item)];
        }
        keys[FIRST_RULE + rule] = key;
        lengths[FIRST_RULE + rule] = (int) length;
        return length;
    }
}
