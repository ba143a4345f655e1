package dev.refrain.internal.equality.lce;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.refrain.internal.Budget;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.Page;
import dev.refrain.internal.model.grammar.RandomRules;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TextComparisonTest {
    private static final Budget BUDGET = Budget.standard();

    @Test
    void readingAndParsingAgreeWithTheBytes() throws IOException {
        Random random = new Random(11);
        Grammar padding = Grammar.of(new byte[1024]).repeat(1L << 40);
        for (int trial = 0; trial < 200; trial++) {
            Grammar text = SampleTexts.grammar(SampleTexts.random(random, 3000));
            byte[] bytes = RandomRules.text(text);
            byte[] other = Arrays.copyOf(bytes, trial % 3 == 0 ? 1 + random.nextInt(2 * bytes.length) : bytes.length);
            other[random.nextInt(other.length)] ^= (byte) random.nextInt(2);
            int expected = Arrays.mismatch(bytes, other);
            assertEquals(expected, TextComparison.mismatch(text, Grammar.of(other), BUDGET));
            assertEquals(
                    expected < 0 ? -1 : padding.length() + expected,
                    TextComparison.mismatch(padding.concat(text), padding.concat(Grammar.of(other)), BUDGET));
        }
    }

    @Test
    void readsOrdinaryTexts() throws IOException {
        byte[] bytes = new byte[3 << 20];
        new Random(12).nextBytes(bytes);
        byte[] other = bytes.clone();
        other[bytes.length - 1]++;
        assertFalse(ComparisonCost.favoursParsing(Grammar.of(bytes), Grammar.of(other), BUDGET));
        assertEquals(bytes.length - 1, TextComparison.mismatch(Grammar.of(bytes), Grammar.of(other), BUDGET));
    }

    /** The plain bytes end the weighing before it has seen the view, and the runs then make reading look dear. */
    @Test
    void readsAViewThatTheWeighingNeverReached() throws IOException {
        byte[] residues = {'A', 'C', 'G', 'T'};
        Page view = new Page() {
            @Override
            public int length() {
                return residues.length;
            }

            @Override
            public byte[] bytes() {
                return residues;
            }

            @Override
            public boolean isView() {
                return true;
            }
        };
        Grammar half = Grammar.of(new byte[] {'a'}).repeat(1 << 20);
        Grammar plain = Grammar.of(new byte[1_300_000]).concat(Grammar.of(view, 0, residues.length));
        Grammar text = half.concat(half).concat(half.concat(plain));
        assertEquals(-1, TextComparison.mismatch(text, text, BUDGET));
    }

    /** At this distance a swap keeps every fingerprint modulo 2^61 - 1. */
    @Test
    void seesOneSwapInTheLongestText() throws IOException {
        long first = 1L << 60;
        long second = first + (1L << 61) - 2;
        Grammar blank = Grammar.of(new byte[] {'a'}).repeat(Grammar.MAX_LENGTH);
        Grammar text = set(set(blank, first, 'x'), second, 'y');
        assertEquals(first, TextComparison.mismatch(text, set(set(blank, first, 'y'), second, 'x'), BUDGET));
        assertEquals(-1, TextComparison.mismatch(text, set(set(blank, second, 'y'), first, 'x'), BUDGET));
        assertEquals(second, TextComparison.mismatch(text, text.slice(0, second), BUDGET));
        List<String> listed = new ArrayList<>();
        TextComparison.listDifferences(
                set(text, 5, 'z'), blank, BUDGET, (offset, a, b) -> listed.add(offset + " " + (char) a + (char) b));
        assertEquals(List.of("5 za", first + " xa", second + " ya"), listed);
    }

    @Test
    void aListenerCanStopTheList() throws IOException {
        Grammar blank = Grammar.of(new byte[] {'a'}).repeat(Grammar.MAX_LENGTH);
        List<Long> offsets = List.of(5L, 1L << 40, 1L << 50);
        Grammar text = set(set(set(blank, offsets.get(0), 'x'), offsets.get(1), 'x'), offsets.get(2), 'x');
        for (int wanted : new int[] {1, 2, 4}) {
            List<Long> listed = new ArrayList<>();
            boolean ended = TextComparison.listDifferences(
                    text, blank, BUDGET, (offset, a, b) -> listed.add(offset) && listed.size() < wanted);
            assertEquals(offsets.subList(0, Math.min(wanted, 3)), listed);
            assertEquals(wanted > 3, ended);
        }
    }

    @Test
    void comparesThroughUnopenedVolumes() throws IOException {
        Grammar word = SampleTexts.grammar(SampleTexts.thueMorse(62));
        Grammar deferred = Grammar.deferred(() -> word, word.length());
        long last = word.length() - 1;
        assertEquals(last, TextComparison.mismatch(word, set(deferred, last, 'c'), BUDGET));
    }

    private static Grammar set(Grammar text, long position, char value) {
        return text.slice(0, position)
                .concat(Grammar.of(new byte[] {(byte) value}))
                .concat(text.slice(position + 1, text.length()));
    }
}
