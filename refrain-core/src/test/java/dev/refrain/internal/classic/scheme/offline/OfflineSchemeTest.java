package dev.refrain.internal.classic.scheme.offline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.internal.Budget;
import dev.refrain.internal.classic.form.ClassicCodec;
import dev.refrain.internal.classic.form.Form;
import dev.refrain.internal.classic.scheme.Schemes;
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
        assertEquals(figure2(text, 0, 800, 7), run(new OfflineScheme(), text));
    }

    /** The CRUSH paper's main finding. */
    @Test
    void aDoubledFileTakesLittleMoreAndWithCrushTwiceAsMuch() throws IOException {
        Random random = new Random(3);
        StringBuilder fasta = new StringBuilder();
        for (int record = 0; record < 29; record++) {
            fasta.append(">gene").append(random.nextInt(10_000)).append(" upstream sequence, from -800 to -1\n");
            for (int base = 1; base <= 800; base++) {
                fasta.append("AAATTTCG".charAt(random.nextInt(8))).append(base % 60 == 0 || base == 800 ? "\n" : "");
            }
        }
        assertTrue(growthOnDoubling("offline", fasta.toString()) < 1.15);
        assertTrue(growthOnDoubling("crush", fasta.toString()) > 1.7);
    }

    private static double growthOnDoubling(String name, String text) throws IOException {
        Schemes.Entry entry = Schemes.named(name).orElseThrow();
        double[] bytes = new double[2];
        for (int i = 0; i < bytes.length; i++) {
            Form form = entry.scheme().fromBytes(NaiveCover.bytes(text.repeat(i + 1)), Budget.standard());
            bytes[i] = ClassicCodec.store(entry, form, Budget.standard()).partLength(0);
        }
        return bytes[1] / bytes[0];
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
