package dev.refrain.internal.lce;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.refrain.LimitExceededException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.grammar.Rules;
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
            byte[] text = SampleTexts.expand(rules);
            int n = text.length;
            Lce lce = Lce.of(rules, Budget.standard());
            byte[] read = new byte[(int) lce.length()];
            lce.read(0, read, 0, read.length);
            assertArrayEquals(text, read);
            for (int query = 0; query < 100; query++) {
                int a = random.nextInt(n);
                int b = random.nextInt(n + 1);
                assertEquals(text[a] & 0xFF, lce.byteAt(a));
                assertEquals(a == b ? n - a : Arrays.mismatch(text, a, n, text, b, n), lce.extension(a, b, n));
                int aLength = random.nextInt(n - a + 1);
                int bLength = random.nextInt(n - b + 1);
                assertEquals(
                        Integer.signum(Arrays.compareUnsigned(text, a, a + aLength, text, b, b + bLength)),
                        Integer.signum(lce.compare(a, aLength, b, bLength)));
            }
        }
    }

    @Test
    void findsTheBorderOfAFibonacciWord() throws IOException {
        Rules rules = SampleTexts.fibonacci(88);
        long[] lengths = rules.lengths();
        long f87 = lengths[lengths.length - 2];
        long f86 = lengths[lengths.length - 3];
        Lce lce = Lce.of(rules, Budget.standard());
        assertEquals(f86, lce.extension(0, f87, Long.MAX_VALUE));
        assertEquals(f87 - 2, lce.extension(0, f86, Long.MAX_VALUE));
    }

    @Test
    void takesAnEmptyTextAndAVeryDeepGrammar() throws IOException {
        Rules.Builder rules = new Rules.Builder();
        rules.endRule();
        assertEquals(0, Lce.of(rules.build(), Budget.standard()).extension(0, 0, 5));
        Rules.Builder deep = new Rules.Builder();
        for (int i = 1, symbol = 0; i < 200_000; i++) {
            symbol = deep.pair(symbol, i % 7);
        }
        assertEquals(199_993, Lce.of(deep.build(), Budget.standard()).extension(0, 7, Long.MAX_VALUE));
        assertThrows(LimitExceededException.class, () -> Lce.of(deep.build(), new Budget(1 << 20, 1, 1)));
    }
}
