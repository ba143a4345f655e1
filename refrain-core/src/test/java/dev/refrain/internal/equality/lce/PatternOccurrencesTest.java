package dev.refrain.internal.equality.lce;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.refrain.internal.Budget;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.RandomRules;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PatternOccurrencesTest {
    private static final Budget BUDGET = Budget.standard();

    @Test
    void agreesWithAScan() throws IOException {
        Random random = new Random(10);
        for (int trial = 0; trial < 3000; trial++) {
            Grammar text = SampleTexts.grammar(SampleTexts.random(random, 2000));
            byte[] bytes = RandomRules.text(text);
            int from = random.nextInt(bytes.length);
            int length = 1 + random.nextInt(Math.min(bytes.length - from, 1 << random.nextInt(12)));
            byte[] pattern = Arrays.copyOfRange(bytes, from, from + length);
            if (trial % 5 == 0) {
                pattern[random.nextInt(length)] ^= -1;
            }
            List<Long> expected = new ArrayList<>();
            for (int at = 0; at + length <= bytes.length; at++) {
                if (Arrays.equals(bytes, at, at + length, pattern, 0, length)) {
                    expected.add((long) at);
                }
            }
            PatternOccurrences found = PatternOccurrences.of(text, Grammar.of(pattern), BUDGET);
            assertEquals(expected.size(), found.count());
            List<Long> listed = new ArrayList<>();
            found.iterator().forEachRemaining((long at) -> listed.add(at));
            assertEquals(expected, listed);
        }
    }

    @Test
    void countsPatternsTooLongToExpand() throws IOException {
        Grammar a = Grammar.of(new byte[] {'a'});
        Grammar text = Grammar.of(new byte[] {'b'}).concat(a.repeat(Grammar.MAX_LENGTH - 1));
        PatternOccurrences runs = PatternOccurrences.of(text, a.repeat(1L << 61), BUDGET);
        assertEquals(1L << 61, runs.count());
        PrimitiveIterator.OfLong offsets = runs.iterator();
        assertEquals(List.of(1L, 2L, 3L), List.of(offsets.next(), offsets.next(), offsets.next()));
        assertEquals(count(fibonacci(20), fibonacci(12)), count(fibonacci(88), fibonacci(80)));
    }

    @Test
    void findsNothingForAnEmptyOrLongerPattern() throws IOException {
        assertEquals(0, count(fibonacci(10), Grammar.EMPTY));
        assertEquals(0, count(Grammar.EMPTY, fibonacci(10)));
        assertFalse(PatternOccurrences.of(fibonacci(9), fibonacci(10), BUDGET)
                .iterator()
                .hasNext());
    }

    private static Grammar fibonacci(int index) {
        return SampleTexts.grammar(SampleTexts.fibonacci(index));
    }

    private static long count(Grammar text, Grammar pattern) throws IOException {
        return PatternOccurrences.of(text, pattern, BUDGET).count();
    }
}
