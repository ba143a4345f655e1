package dev.refrain.internal.job.restructure;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.LimitExceededException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.classic.form.Form;
import dev.refrain.internal.classic.listing.Listings;
import dev.refrain.internal.classic.scheme.ClassicScheme;
import dev.refrain.internal.classic.scheme.Schemes;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.RandomRules;
import dev.refrain.internal.model.grammar.Rules;
import dev.refrain.internal.model.grammar.Words;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Run-length encoding, LZ78, LZW, Bisection and Re-Pair, from bytes and from grammars. */
class ExactSchemesTest {
    private static final List<String> NAMES = List.of("rle", "lz78", "lzw", "bisection", "repair");
    private static final Budget BUDGET = Budget.standard();

    private static ClassicScheme scheme(String name) {
        return Schemes.named(name).orElseThrow().scheme();
    }

    private static void assertAllMatchDefinitions(Grammar text) throws IOException {
        byte[] bytes = RandomRules.text(text);
        for (String name : NAMES) {
            String expected = Listings.of(name, NaiveSchemes.compress(name, bytes));
            assertEquals(expected, Listings.of(name, scheme(name).fromBytes(bytes, BUDGET)));
            assertEquals(expected, Listings.of(name, scheme(name).fromGrammar(text, BUDGET)));
        }
    }

    private static void assertRoutesAgree(String name, Grammar text) throws IOException {
        assertEquals(
                Listings.of(name, scheme(name).fromBytes(RandomRules.text(text), BUDGET)),
                Listings.of(name, scheme(name).fromGrammar(text, BUDGET)));
    }

    @Test
    void everyShortBinaryTextMatchesTheDefinitions() throws IOException {
        for (int bits = 1; bits < 1 << 8; bits++) {
            assertAllMatchDefinitions(
                    SampleTexts.of(Integer.toBinaryString(bits).substring(1)));
        }
    }

    @Test
    void randomTextsMatchTheDefinitions() throws IOException {
        Random random = new Random(1);
        for (int trial = 0; trial < Integer.getInteger("refrain.trials", 150); trial++) {
            assertAllMatchDefinitions(SampleTexts.random(random, 1 + random.nextInt(500)));
        }
    }

    @Test
    void longerTextsGiveTheSameFromGrammarsAsFromBytes() throws IOException {
        Random random = new Random(2);
        for (int trial = 0; trial < Integer.getInteger("refrain.trials", 150) / 10; trial++) {
            Grammar text = SampleTexts.random(random, 1 + random.nextInt(100_000));
            for (String name : NAMES) {
                assertRoutesAgree(name, text);
            }
        }
    }

    @Test
    void longPhrasesAreFoundWithoutReadingThem() throws IOException {
        Grammar run = SampleTexts.of("a").repeat(150_000);
        Grammar period = SampleTexts.of("aab").repeat(100_000);
        for (Grammar text : List.of(run, run.concat(period).concat(run), Words.fibonacci(31))) {
            assertRoutesAgree("lz78", text);
            assertRoutesAgree("lzw", text);
        }
        long factors = 100_000;
        Grammar fiveGigabytes = SampleTexts.of("a").repeat(factors * (factors + 1) / 2);
        for (String name : List.of("lz78", "lzw")) {
            assertEquals(factors, scheme(name).size(scheme(name).fromGrammar(fiveGigabytes, BUDGET)));
        }
    }

    @Test
    void famousWordsGiveTheSameFromGrammarsAsFromBytes() throws IOException {
        for (String name : NAMES) {
            assertRoutesAgree(name, Words.fibonacci(24));
            assertRoutesAgree(name, Words.thueMorse(16));
        }
    }

    @Test
    void textsTooLongToExpandConvert() throws IOException {
        ClassicScheme bisection = scheme("bisection");
        ClassicScheme repair = scheme("repair");
        Grammar run = SampleTexts.of("a").repeat(1L << 60);
        assertEquals(119, bisection.size(bisection.fromGrammar(Words.thueMorse(60), BUDGET)));
        assertEquals(60, bisection.size(bisection.fromGrammar(run, BUDGET)));
        assertEquals(59, repair.size(repair.fromGrammar(run, BUDGET)));
        Grammar runs = run.concat(SampleTexts.of("b")).concat(run).concat(run);
        assertArrayEquals(
                new long[] {1L << 60, 1, 1L << 61}, ((Form.Runs) scheme("rle").fromGrammar(runs, BUDGET)).lengths());
        for (Grammar text : List.of(Words.fibonacci(88), Words.thueMorse(62), runs)) {
            Rules rules = ((Form.Productions) repair.fromGrammar(text, BUDGET)).rules();
            assertEquals(text.length(), rules.lengths()[Rules.FIRST_RULE + rules.start()]);
            assertTrue(rules.count() < 200, "rules: " + rules.count());
        }
    }

    @Test
    void aSizeLimitIsExact() throws IOException {
        Random random = new Random(3);
        for (int trial = 0; trial < 30; trial++) {
            Grammar text = SampleTexts.random(random, 20 + random.nextInt(2000)).repeat(2);
            byte[] bytes = RandomRules.text(text);
            for (String name : NAMES) {
                ClassicScheme scheme = scheme(name);
                long size = scheme.size(scheme.fromBytes(bytes, BUDGET));
                Budget enough = new Budget(BUDGET.memory(), 1, size);
                Budget tooLittle = new Budget(BUDGET.memory(), 1, size - 1);
                assertEquals(size, scheme.size(scheme.fromGrammar(text, enough)));
                assertThrows(LimitExceededException.class, () -> scheme.fromGrammar(text, tooLittle), name);
                assertThrows(LimitExceededException.class, () -> scheme.fromBytes(bytes, tooLittle), name);
            }
        }
    }

    @Test
    void samplingDoesNotRefuseABisectionThatJustFits() throws IOException {
        ClassicScheme bisection = scheme("bisection");
        Grammar text = Words.fibonacci(46);
        long size = bisection.size(bisection.fromGrammar(text, BUDGET));
        assertTrue(size > 1 << 16, "too small to be sampled: " + size);
        assertEquals(size, bisection.size(bisection.fromGrammar(text, new Budget(BUDGET.memory(), 1, size))));
    }

    @Test
    void hugeResultsAreRefusedWithTheReason() {
        Budget small = new Budget(8 << 20, 1, Long.MAX_VALUE);
        assertRefused("lz78", SampleTexts.of("a").repeat(1L << 61), small, "at least 2147483648 factors");
        assertRefused("lzw", SampleTexts.of("a").repeat(1L << 41), small, "at least 2097152 factors");
        assertRefused("rle", SampleTexts.of("ab").repeat(1L << 40), small, "has 2199023255552 runs");
        assertRefused("rle", SampleTexts.of("ab").repeat(1L << 20), small, "needs 36 MiB");
        assertRefused("bisection", Words.fibonacci(88), small, "distinct pieces of");
        assertRefused("bisection", Words.fibonacci(52), small, "more than the 8 MiB");
    }

    private static void assertRefused(String name, Grammar text, Budget budget, String reason) {
        String message = assertThrows(
                        LimitExceededException.class, () -> scheme(name).fromGrammar(text, budget))
                .getMessage();
        assertTrue(message.contains(reason), message);
    }

    @Test
    void theStatedMemoryIsEnoughForNoise() throws IOException {
        byte[] noise = new byte[400_000];
        new Random(4).nextBytes(noise);
        for (String name : NAMES) {
            Budget stated = new Budget(scheme(name).memoryNeeded(noise.length), 1, Long.MAX_VALUE);
            assertTrue(scheme(name).size(scheme(name).fromBytes(noise, stated)) > 0);
        }
    }
}
