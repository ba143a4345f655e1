package dev.refrain.internal.equality.levels;

import dev.refrain.internal.model.grammar.Rules;

/**
 * One level's strings as a grammar. The tape holds the bodies of the rules, each after those that it uses, and then
 * those of the whole texts.
 */
record Level(Tape tape, int rules, int texts) {
    /** The bottom level, whose letters are bytes. Unused rules are left out, and repeated rules are doubled up. */
    static Level of(Rules... grammars) {
        Loader loader = new Loader();
        int[][] names = new int[grammars.length][];
        for (int i = 0; i < grammars.length; i++) {
            names[i] = loader.addRules(grammars[i]);
        }
        for (int i = 0; i < grammars.length; i++) {
            if (grammars[i].begin(grammars[i].start()) < grammars[i].items()) {
                loader.tape.addRule(names[i][grammars[i].start()]);
            }
            loader.tape.endBody();
        }
        return new Level(loader.tape, loader.rules, grammars.length);
    }

    private static final class Loader {
        private final Tape tape = new Tape();
        private int rules;

        int[] addRules(Rules grammar) {
            boolean[] used = usedRules(grammar);
            int[] names = new int[grammar.count()];
            for (int rule = 0; rule < grammar.count(); rule++) {
                if (used[rule]) {
                    names[rule] = addRule(grammar, rule, names);
                }
            }
            return names;
        }

        private int addRule(Rules grammar, int rule, int[] names) {
            int doubled = rules;
            for (int item = grammar.begin(rule); grammar.hasRepeats() && item < grammar.end(rule); item++) {
                if (grammar.symbol(item) >= Rules.FIRST_RULE) {
                    addDoublings(names[grammar.symbol(item) - Rules.FIRST_RULE], grammar.repeat(item));
                }
            }
            for (int item = grammar.begin(rule); item < grammar.end(rule); item++) {
                int symbol = grammar.symbol(item);
                if (symbol < Rules.FIRST_RULE) {
                    tape.addLetter(symbol, grammar.repeat(item));
                    continue;
                }
                if ((grammar.repeat(item) & 1) != 0) {
                    tape.addRule(names[symbol - Rules.FIRST_RULE]);
                }
                for (long bits = grammar.repeat(item) >> 1; bits > 0; bits >>= 1, doubled++) {
                    if ((bits & 1) != 0) {
                        tape.addRule(doubled);
                    }
                }
            }
            tape.endBody();
            return rules++;
        }

        /** Adds rules for 2, 4, 8 and so on times a rule, up to {@code times}. */
        private void addDoublings(int rule, long times) {
            for (long bits = times >> 1; bits > 0; bits >>= 1) {
                tape.addRule(rule);
                tape.addRule(rule);
                tape.endBody();
                rule = rules++;
            }
        }

        private static boolean[] usedRules(Rules grammar) {
            boolean[] used = new boolean[grammar.count()];
            used[grammar.start()] = true;
            for (int rule = grammar.start(); rule >= 0; rule--) {
                for (int item = grammar.begin(rule); used[rule] && item < grammar.end(rule); item++) {
                    if (grammar.symbol(item) >= Rules.FIRST_RULE) {
                        used[grammar.symbol(item) - Rules.FIRST_RULE] = true;
                    }
                }
            }
            return used;
        }
    }
}
