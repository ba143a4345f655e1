package dev.refrain.internal.model.grammar;

import static dev.refrain.internal.model.grammar.Rules.FIRST_RULE;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Random;

/** Lopsided grammars with runs, aliases and unused rules, and the naive way to their texts. */
public final class RandomRules {
    private RandomRules() {}

    /** Rules none of whose texts is much longer than {@code limit}. */
    public static Rules make(Random random, int limit) {
        Rules.Builder rules = new Rules.Builder();
        int count = 1 + random.nextInt(60);
        int letters = 1 + random.nextInt(4);
        long[] lengths = new long[count];
        for (int rule = 0; rule < count; rule++) {
            for (int items = 1 + random.nextInt(random.nextInt(8) == 0 ? 12 : 3); items > 0; items--) {
                int child = rule - 1 - random.nextInt(random.nextBoolean() ? 2 : rule + 3);
                long repeat = random.nextInt(7) == 0 ? 2 + random.nextInt(random.nextBoolean() ? 4 : 150) : 1;
                if (child >= 0 && lengths[rule] + lengths[child] * repeat <= limit) {
                    rules.add(FIRST_RULE + child, repeat);
                    lengths[rule] += lengths[child] * repeat;
                } else {
                    rules.add(('a' + 79 * random.nextInt(letters)) & 0xFF, repeat);
                    lengths[rule] += repeat;
                }
            }
            rules.endRule();
        }
        return rules.build();
    }

    public static byte[] text(Rules rules) {
        return texts(rules)[rules.start()];
    }

    /** The text of each rule. */
    public static byte[][] texts(Rules rules) {
        byte[][] texts = new byte[rules.count()][];
        for (int rule = 0; rule < rules.count(); rule++) {
            ByteArrayOutputStream text = new ByteArrayOutputStream();
            for (int item = rules.begin(rule); item < rules.end(rule); item++) {
                int symbol = rules.symbol(item);
                for (long i = 0; i < rules.repeat(item); i++) {
                    text.writeBytes(symbol < FIRST_RULE ? new byte[] {(byte) symbol} : texts[symbol - FIRST_RULE]);
                }
            }
            texts[rule] = text.toByteArray();
        }
        return texts;
    }

    public static byte[] text(Grammar grammar) throws IOException {
        byte[] text = new byte[(int) grammar.length()];
        grammar.read(0, text, 0, text.length);
        return text;
    }
}
