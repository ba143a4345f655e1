package dev.refrain.internal.classic.scheme.phrase;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import org.junit.jupiter.api.Test;

class OccurrencesTest {
    @Test
    void countsEqualThoseOfAScanWhateverIsCovered() throws IOException {
        Random random = new Random(1);
        for (int trial = 0; trial < 150; trial++) {
            String text = NaiveCover.randomText(random, 600);
            RepeatTree tree = RepeatTree.of(NaiveCover.bytes(text), 2 + random.nextInt(150));
            Cover cover = new Cover(NaiveCover.bytes(text));
            NaiveCover original = new NaiveCover(text);
            NaiveCover naive = new NaiveCover(text);
            Occurrences occurrences = new Occurrences(tree, cover);
            for (int node = 1; node < tree.nodes(); node++) {
                if (random.nextInt(20) == 0) {
                    int position = random.nextInt(text.length());
                    cover.skip(position);
                    naive.skip(position);
                }
                if (tree.longest(node) >= 2) {
                    int length = random.nextInt(tree.shortest(node), tree.longest(node) + 1);
                    String phrase = text.substring(tree.first(node), tree.first(node) + length);
                    assertEquals(text.indexOf(phrase), tree.first(node));
                    occurrences.loadAll(node);
                    assertEquals(original.frequency(phrase), occurrences.count(length), text);
                    occurrences.loadUncovered(node, tree.shortest(node));
                    assertEquals(naive.frequency(phrase), occurrences.count(length), text);
                }
            }
        }
    }

    @Test
    void entropyIsInBitsPerByte() {
        assertEquals(0, Gain.entropy(NaiveCover.bytes("aaaa")));
        assertEquals(1.5, Gain.entropy(NaiveCover.bytes("aab\u00e9")));
        assertEquals(0.9183, Gain.entropy(NaiveCover.bytes("aab")), 0.0001);
    }

    @Test
    void settingsOutOfRangeAreRefused() {
        OptionalInt none = OptionalInt.empty();
        OptionalDouble noBias = OptionalDouble.empty();
        assertThrows(IllegalArgumentException.class, () -> new Tuning(OptionalDouble.of(Double.NaN), none, none));
        assertThrows(IllegalArgumentException.class, () -> new Tuning(OptionalDouble.of(-1), none, none));
        assertThrows(IllegalArgumentException.class, () -> new Tuning(noBias, OptionalInt.of(1), none));
        assertThrows(IllegalArgumentException.class, () -> new Tuning(noBias, OptionalInt.of(65_536), none));
        assertThrows(IllegalArgumentException.class, () -> new Tuning(noBias, none, OptionalInt.of(65)));
    }
}
