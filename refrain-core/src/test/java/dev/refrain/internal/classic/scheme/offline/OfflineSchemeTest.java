package dev.refrain.internal.classic.scheme.offline;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.refrain.internal.Budget;
import dev.refrain.internal.classic.scheme.phrase.GainScheme;
import dev.refrain.internal.classic.scheme.phrase.NaiveCover;
import dev.refrain.internal.classic.scheme.phrase.Tuning;
import java.io.IOException;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import org.junit.jupiter.api.Test;

class OfflineSchemeTest {
    @Test
    void followsFigure2() throws IOException {
        Random random = new Random(2);
        for (int trial = 0; trial < 400; trial++) {
            String text = NaiveCover.randomText(random, 160);
            double bias = random.nextInt(3) / 2.0;
            int maxLength = 2 + random.nextInt(60);
            int pointerBits = 4 * random.nextInt(3);
            GainScheme scheme = new OfflineScheme()
                    .tuned(new Tuning(OptionalDouble.of(bias), OptionalInt.of(maxLength), OptionalInt.of(pointerBits)));
            assertEquals(figure2(text, bias, maxLength, pointerBits), run(scheme, text), text);
        }
    }

    @Test
    void thePapersSentence() throws IOException {
        String text = "how much wood could a woodchuck chuck if a woodchuck could chuck wood";
        assertEquals(figure2(text, 0, 800, 0), run(new OfflineScheme(), text));
    }

    private static String run(GainScheme scheme, String text) throws IOException {
        return NaiveCover.describe(scheme.fromBytes(NaiveCover.bytes(text), Budget.standard()));
    }

    private static String figure2(String text, double bias, int maxLength, int pointerBits) {
        NaiveCover cover = new NaiveCover(text);
        List<String> strings = cover.strings(maxLength);
        while (true) {
            String best = "";
            double bestGain = 0;
            for (String string : strings) {
                double gain = cover.gain(string, bias, pointerBits);
                if (gain > bestGain) {
                    best = string;
                    bestGain = gain;
                }
            }
            if (best.isEmpty()) {
                return cover.describe();
            }
            cover.choose(best);
        }
    }
}
