package dev.refrain.internal.job.search;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.internal.Budget;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.RandomRules;
import dev.refrain.internal.model.grammar.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class StringSearchTest {
    private static final Budget BUDGET = new Budget(1 << 30, 3, Long.MAX_VALUE);

    @Test
    void agreesWithANaiveScanAcrossEveryKindOfBorder() throws IOException {
        Random random = new Random(1);
        for (int round = 0; round < 160; round++) {
            check(Samples.mixed(random).concat(Samples.of("a")), random);
        }
    }

    @Test
    void agreesOnPagesScannedAsRules() throws IOException {
        Random random = new Random(2);
        Samples.RulePage page = new Samples.RulePage(random, 530_000, 40);
        assertTrue(new StringSearch("ab".getBytes(UTF_8), BUDGET).count(page.text()) > 0);
        assertEquals(0, page.expansions.get());
        Grammar text = page.text().concat(page.text().slice(1234, 99_999));
        for (int round = 0; round < 25; round++) {
            check(text, random);
        }
    }

    @Test
    void agreesOnSelfSimilarTexts() throws IOException {
        Random random = new Random(3);
        for (int round = 0; round < 20; round++) {
            check(Words.fibonacci(20), random);
            check(Words.thueMorse(13), random);
            check(Samples.of("a").repeat(9000), random);
        }
    }

    @Test
    void countsAndListsInExabytes() throws IOException {
        assertEquals(Words.fibonacci(86).length(), search("b").count(Words.fibonacci(88)));
        assertEquals(0, search("bb").count(Words.fibonacci(88)));
        assertEquals(1L << 61, search("a").count(Words.thueMorse(62)));
        assertEquals(
                (1L << 62) - 9999,
                search("a".repeat(10_000)).count(Samples.of("a").repeat(1L << 62)));
        List<Long> offsets = new ArrayList<>();
        Grammar text = Samples.of("a").repeat(1L << 60).concat(Words.fibonacci(80));
        assertFalse(search("ab").list(text, offset -> offsets.add(offset - (1L << 60)) && offsets.size() < 3));
        assertEquals(List.of(0L, 3L, 5L), offsets);
    }

    private static StringSearch search(String pattern) throws IOException {
        return new StringSearch(pattern.getBytes(UTF_8), BUDGET);
    }

    private static void check(Grammar text, Random random) throws IOException {
        byte[] bytes = RandomRules.text(text);
        int from = random.nextInt(bytes.length);
        int length = 1 + random.nextInt(1 << random.nextInt(15));
        byte[] pattern = Arrays.copyOfRange(bytes, from, Math.min(bytes.length + 1, from + length));
        List<Long> expected = new ArrayList<>();
        for (int at = 0; at + pattern.length <= bytes.length; at++) {
            if (Arrays.equals(bytes, at, at + pattern.length, pattern, 0, pattern.length)) {
                expected.add((long) at);
            }
        }
        List<Long> listed = new ArrayList<>();
        assertTrue(new StringSearch(pattern, BUDGET).list(text, listed::add));
        assertEquals(expected, listed);
        assertEquals(expected.size(), new StringSearch(pattern, BUDGET).count(text));
    }
}
