package dev.refrain.internal.equality.lce;

import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.Rules;
import java.util.Random;

/** Grammars with runs, periods, near repeats and lopsided rules, and some whose texts are too long to expand. */
public final class SampleTexts {
    private SampleTexts() {}

    public static Rules random(Random random, int maxLength) {
        int alphabet = random.nextInt(4) == 0 ? 256 : 1 + random.nextInt(5);
        int count = 1 + random.nextInt(60);
        int maxItems = random.nextInt(3) == 0 ? 40 : 3;
        int reach = random.nextBoolean() ? 3 : count;
        long[] lengths = new long[count];
        Rules.Builder rules = new Rules.Builder();
        for (int rule = 0; rule < count; rule++) {
            for (int items = 1 + random.nextInt(maxItems); items > 0; items--) {
                int used = rule - 1 - random.nextInt(reach);
                long repeat = random.nextInt(8) == 0 ? 1 + random.nextInt(12) : 1;
                if (used >= 0 && random.nextInt(4) > 0 && lengths[rule] + repeat * lengths[used] <= maxLength) {
                    rules.add(Rules.FIRST_RULE + used, repeat);
                    lengths[rule] += repeat * lengths[used];
                } else {
                    rules.add(random.nextInt(alphabet) * 255 & 0xFF, repeat);
                    lengths[rule] += repeat;
                }
            }
            rules.endRule();
        }
        return rules.build();
    }

    /** The same text, with one-byte leaves. */
    public static Grammar grammar(Rules rules) {
        Grammar[] texts = new Grammar[256 + rules.count()];
        for (int symbol = 0; symbol < 256; symbol++) {
            texts[symbol] = Grammar.of(new byte[] {(byte) symbol});
        }
        for (int rule = 0; rule < rules.count(); rule++) {
            Grammar text = Grammar.EMPTY;
            for (int item = rules.begin(rule); item < rules.end(rule); item++) {
                text = text.concat(texts[rules.symbol(item)].repeat(rules.repeat(item)));
            }
            texts[256 + rule] = text;
        }
        return texts[256 + rules.start()];
    }

    /** F0 is b, F1 is a, and each next is the last two joined, newer first. */
    public static Rules fibonacci(int index) {
        Rules.Builder rules = new Rules.Builder();
        int older = 'b';
        int newer = 'a';
        for (int i = 2; i <= index; i++) {
            int next = rules.pair(newer, older);
            older = newer;
            newer = next;
        }
        return rules.build();
    }

    public static Rules thueMorse(int log) {
        Rules.Builder rules = new Rules.Builder();
        int word = 'a';
        int inverse = 'b';
        for (int i = 0; i < log; i++) {
            int nextInverse = rules.pair(inverse, word);
            word = rules.pair(word, inverse);
            inverse = nextInverse;
        }
        return rules.build();
    }
}
