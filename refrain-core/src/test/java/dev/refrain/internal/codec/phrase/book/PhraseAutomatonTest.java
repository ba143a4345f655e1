package dev.refrain.internal.codec.phrase.book;

import static dev.refrain.internal.model.grammar.Rules.FIRST_RULE;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.refrain.internal.codec.phrasebook.Samples;
import java.util.Arrays;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class PhraseAutomatonTest {
    @Test
    void findsThePhrasesThatANaiveScanFinds() {
        Random random = new Random(3);
        for (int trial = 0; trial < 100; trial++) {
            byte[] text = Samples.tangle(random, 300);
            int[] offsets = new int[FIRST_RULE + 41];
            int[] lengths = new int[offsets.length];
            Arrays.fill(lengths, 1);
            for (int symbol = FIRST_RULE; symbol < offsets.length; symbol++) {
                lengths[symbol] = 2 + random.nextInt(12);
                offsets[symbol] = random.nextInt(text.length - lengths[symbol]);
            }
            PhraseAutomaton automaton = new PhraseAutomaton(text, offsets, lengths, 10);
            int state = PhraseAutomaton.NONE;
            for (int end = 1; end <= text.length; end++) {
                Set<Integer> expected = new TreeSet<>(Set.of(1));
                // The last symbol is the start rule, which is no phrase.
                for (int symbol = FIRST_RULE; symbol < offsets.length - 1; symbol++) {
                    int length = lengths[symbol];
                    if (length <= Math.min(10, end)
                            && Arrays.equals(
                                    text, end - length, end, text, offsets[symbol], offsets[symbol] + length)) {
                        expected.add(length);
                    }
                }
                state = automaton.next(state, text[end - 1] & 0xFF);
                Set<Integer> found = new TreeSet<>();
                for (int symbol = automaton.longest(state);
                        symbol != PhraseAutomaton.NONE;
                        symbol = automaton.shorter(symbol)) {
                    found.add(lengths[symbol]);
                }
                assertEquals(expected, found);
            }
        }
    }
}
