package dev.refrain.internal.classic.scheme.lz77;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.refrain.LimitExceededException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.classic.form.Form;
import dev.refrain.internal.equality.lce.SampleTexts;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.RandomRules;
import dev.refrain.internal.model.grammar.Rules;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class Lz77SchemeTest {
    private static final Budget BUDGET = Budget.standard();

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void bothRoutesFollowTheDefinition(boolean self) throws IOException {
        Random random = new Random(3);
        for (int trial = 0; trial < 600; trial++) {
            Rules rules = SampleTexts.random(random, trial % 3 == 0 ? 30 : 1500);
            byte[] text = RandomRules.text(rules);
            Form.Factors expected = byDefinition(text, self);
            assertSameFactors(expected, new Lz77Scheme(self).fromBytes(text, BUDGET));
            assertSameFactors(expected, factorize(self, SampleTexts.grammar(rules), BUDGET));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void routesAgreeWhenManyRulesShareTheirSides(boolean self) throws IOException {
        Random random = new Random(4);
        for (int rarity : new int[] {2, 6, 40}) {
            byte[] text = new byte[100_000];
            for (int i = 0; i < text.length; i++) {
                text[i] = (byte) (random.nextInt(rarity) == 0 ? random.nextInt(3) : i % 2);
            }
            assertSameFactors(new Lz77Scheme(self).fromBytes(text, BUDGET), factorize(self, Grammar.of(text), BUDGET));
        }
    }

    @Test
    void factorizesTextsTooLongToExpand() throws IOException {
        assertEquals(88, count(SampleTexts.grammar(SampleTexts.fibonacci(88)), true));
        assertEquals(120, count(SampleTexts.grammar(SampleTexts.thueMorse(60)), true));
        Grammar run = Grammar.of(new byte[] {'a'}).repeat(Grammar.MAX_LENGTH);
        assertSameFactors(
                new Form.Factors(new long[] {'a', 0}, new long[] {0, Grammar.MAX_LENGTH - 1}),
                factorize(true, run, BUDGET));
        assertEquals(63, count(run, false));
        assertEquals(0, count(Grammar.EMPTY, true));
    }

    @Test
    void refusesPastTheSizeLimit() throws IOException {
        Grammar text = SampleTexts.grammar(SampleTexts.thueMorse(10));
        byte[] bytes = RandomRules.text(text);
        Budget tight = new Budget(1 << 30, 1, 19);
        assertThrows(LimitExceededException.class, () -> factorize(true, text, tight));
        assertThrows(LimitExceededException.class, () -> new Lz77Scheme(true).fromBytes(bytes, tight));
        assertEquals(20, factorize(true, text, new Budget(1 << 30, 1, 20)).lengths().length);
    }

    private static int count(Grammar text, boolean self) throws IOException {
        return factorize(self, text, BUDGET).lengths().length;
    }

    private static void assertSameFactors(Form.Factors expected, Form.Factors actual) {
        assertArrayEquals(expected.lengths(), actual.lengths());
        assertArrayEquals(expected.sources(), actual.sources());
    }

    private static Form.Factors byDefinition(byte[] text, boolean self) {
        long[] sources = new long[text.length];
        long[] lengths = new long[text.length];
        int count = 0;
        for (int at = 0; at < text.length; at += (int) Math.max(1, lengths[count++])) {
            sources[count] = text[at] & 0xFF;
            for (int from = 0; from < at; from++) {
                int length = 0;
                while (at + length < text.length
                        && (self || from + length < at)
                        && text[from + length] == text[at + length]) {
                    length++;
                }
                if (length > Math.max(1, lengths[count])) {
                    sources[count] = from;
                    lengths[count] = length;
                }
            }
        }
        return new Form.Factors(Arrays.copyOf(sources, count), Arrays.copyOf(lengths, count));
    }

    private static Form.Factors factorize(boolean self, Grammar text, Budget budget) throws IOException {
        return (Form.Factors) new Lz77Scheme(self).fromGrammar(text, budget);
    }
}
