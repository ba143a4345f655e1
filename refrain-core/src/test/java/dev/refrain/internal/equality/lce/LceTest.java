package dev.refrain.internal.equality.lce;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.refrain.LimitExceededException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.model.grammar.RandomRules;
import dev.refrain.internal.model.grammar.Rules;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LceTest {
    @Test
    void agreesWithTheBytes() throws IOException {
        Random random = new Random(2);
        for (int trial = 0; trial < 400; trial++) {
            Rules rules = SampleTexts.random(random, 5000);
            byte[] text = RandomRules.text(rules);
            int n = text.length;
            Lce lce = lce(rules, Budget.standard());
            for (int query = 0; query < 100; query++) {
                int a = random.nextInt(n);
                int b = random.nextInt(n + 1);
                int common = a == b ? n - a : Arrays.mismatch(text, a, n, text, b, n);
                assertEquals(common, lce.extension(a, b, n));
                int limit = random.nextInt(common + 2);
                assertEquals(Math.min(common, limit), lce.extension(a, b, limit));
            }
        }
    }

    @Test
    void findsTheBorderOfAFibonacciWord() throws IOException {
        Rules rules = SampleTexts.fibonacci(88);
        long[] lengths = rules.lengths();
        long f87 = lengths[lengths.length - 2];
        long f86 = lengths[lengths.length - 3];
        Lce lce = lce(rules, Budget.standard());
        assertEquals(f86, lce.extension(0, f87, Long.MAX_VALUE));
        assertEquals(f87 - 2, lce.extension(0, f86, Long.MAX_VALUE));
    }

    @Test
    void takesAnEmptyTextAndAVeryDeepGrammar() throws IOException {
        Rules.Builder rules = new Rules.Builder();
        rules.endRule();
        assertEquals(0, lce(rules.build(), Budget.standard()).extension(0, 0, 5));
        Rules.Builder deep = new Rules.Builder();
        for (int i = 1, symbol = 0; i < 200_000; i++) {
            symbol = deep.pair(symbol, i % 7);
        }
        assertEquals(199_993, lce(deep.build(), Budget.standard()).extension(0, 7, Long.MAX_VALUE));
        assertThrows(LimitExceededException.class, () -> lce(deep.build(), new Budget(1 << 20, 1, 1)));
    }

    private static Lce lce(Rules rules, Budget budget) throws IOException {
        return new Lce(Signatures.of(budget, rules));
    }
}
