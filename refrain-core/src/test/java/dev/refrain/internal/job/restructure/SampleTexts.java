package dev.refrain.internal.job.restructure;

import dev.refrain.internal.Budget;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.GrammarBuilder;
import dev.refrain.internal.model.grammar.RandomRules;
import dev.refrain.internal.model.grammar.RulesToGrammar;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Random;

/** Texts as grammars: random ones with runs, periods and edits, and the famous words that are too long to expand. */
final class SampleTexts {
    private SampleTexts() {}

    static Grammar of(String text) {
        return Grammar.of(text.getBytes(StandardCharsets.ISO_8859_1));
    }

    static Grammar random(Random random, int length) throws IOException {
        if (random.nextInt(3) == 0) {
            return RulesToGrammar.convert(RandomRules.make(random, length), Budget.standard());
        }
        int letters = 1 + random.nextInt(random.nextInt(5) == 0 ? 256 : 4);
        int longestCopy = 1 + random.nextInt(1 + length / (1 + random.nextInt(20)));
        GrammarBuilder text = new GrammarBuilder();
        while (text.length() < length) {
            if (text.length() == 0 || random.nextInt(3) == 0) {
                byte[] fresh = new byte[1 + random.nextInt(6)];
                for (int i = 0; i < fresh.length; i++) {
                    fresh[i] = (byte) (254 + random.nextInt(letters));
                }
                text.append(Grammar.of(fresh));
            } else {
                long reach = random.nextBoolean() ? text.length() : Math.min(text.length(), 4);
                text.appendCopy(text.length() - 1 - random.nextLong(reach), 1 + random.nextInt(longestCopy));
            }
        }
        return text.build();
    }
}
