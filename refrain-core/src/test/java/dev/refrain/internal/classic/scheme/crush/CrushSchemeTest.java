package dev.refrain.internal.classic.scheme.crush;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.refrain.internal.Budget;
import dev.refrain.internal.classic.scheme.phrase.GainScheme;
import dev.refrain.internal.classic.scheme.phrase.NaiveCover;
import dev.refrain.internal.classic.scheme.phrase.RepeatTree;
import dev.refrain.internal.classic.scheme.phrase.Tuning;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CrushSchemeTest {
    @Test
    void followsFigure3() throws IOException {
        Random random = new Random(3);
        for (int trial = 0; trial < 1000; trial++) {
            String text = NaiveCover.randomText(random, 300);
            double bias = random.nextInt(5) / 2.0;
            int maxLength = 2 + random.nextInt(80);
            int pointerBits = 4 * random.nextInt(3);
            GainScheme scheme = new CrushScheme()
                    .tuned(new Tuning(OptionalDouble.of(bias), OptionalInt.of(maxLength), OptionalInt.of(pointerBits)));
            assertEquals(figure3(text, bias, maxLength, pointerBits), run(scheme, text), text);
        }
    }

    @Test
    void thePapersSentence() throws IOException {
        String text = "how much wood could a woodchuck chuck if a woodchuck could chuck wood";
        assertEquals(figure3(text, 2, 800, 0), run(new CrushScheme(), text));
    }

    @Test
    void refinementGivesThePapersClasses() throws IOException {
        Map<String, List<Integer>> classes = classes("abaababaabaab", Refinement.classes(bytes("abaababaabaab"), 800));
        assertEquals(List.of(3, 8, 11), classes.get("aa"));
        assertEquals(List.of(1, 4, 6, 9), classes.get("aba"));
        assertEquals(List.of(2, 7, 10), classes.get("baa"));
        assertEquals(List.of(1, 6, 9), classes.get("abaa"));
        assertEquals(
                List.of("aa", "aab", "aaba", "ab", "aba", "abaa", "abaab", "abaaba", "ba", "baa", "baab", "baaba"),
                List.copyOf(classes.keySet()));
    }

    @Test
    void refinementAgreesWithTheSuffixArray() throws IOException {
        Random random = new Random(4);
        for (int trial = 0; trial < 200; trial++) {
            String text = NaiveCover.randomText(random, 200);
            int levels = 2 + random.nextInt(40);
            assertEquals(
                    classes(text, RepeatTree.of(bytes(text), levels)),
                    classes(text, Refinement.classes(bytes(text), levels)));
        }
    }

    /** With positions from 1, as in the paper. */
    private static Map<String, List<Integer>> classes(String text, RepeatTree tree) {
        Map<String, List<Integer>> classes = new TreeMap<>();
        for (int node = 0; node < tree.nodes(); node++) {
            List<Integer> positions = IntStream.range(tree.begin(node), tree.end(node))
                    .mapToObj(rank -> tree.position(rank) + 1)
                    .sorted()
                    .toList();
            for (int length = tree.shortest(node); length <= tree.longest(node); length++) {
                classes.put(text.substring(tree.first(node), tree.first(node) + length), positions);
            }
        }
        return classes;
    }

    private static byte[] bytes(String text) {
        return NaiveCover.bytes(text);
    }

    private static String run(GainScheme scheme, String text) throws IOException {
        return NaiveCover.describe(scheme.fromBytes(bytes(text), Budget.standard()));
    }

    private static String figure3(String text, double bias, int maxLength, int pointerBits) {
        NaiveCover cover = new NaiveCover(text);
        for (int i = 0; i < text.length(); i++) {
            String best = "";
            double bestGain = 0;
            for (int k = 1; k <= maxLength && i + k <= text.length() && !cover.isCovered(i + k - 1); k++) {
                double gain = cover.gain(text.substring(i, i + k), bias, pointerBits);
                if (k >= 2 && gain > 0 && gain >= bestGain) {
                    best = text.substring(i, i + k);
                    bestGain = gain;
                }
            }
            if (best.isEmpty()) {
                cover.skip(i);
            } else {
                cover.choose(best);
            }
        }
        return cover.describe();
    }
}
