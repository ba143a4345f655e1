package dev.refrain.internal.base.coding;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.CorruptArchiveException;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RangeCoderTest {
    /** Codes a seeded series of all kinds of value, checking that each comes back as given. */
    private static void codeSeries(RangeCoder coder, int seed) {
        Random random = new Random(seed);
        NumberModel numbers = new NumberModel(2, 3);
        boolean encoding = coder instanceof RangeEncoder;
        for (int step = 0; step < seed * 7; step++) {
            int bit = random.nextInt(2);
            int probability = random.nextBoolean() ? 1 + bit * 65_534 : 1 + random.nextInt(65_535);
            assertEquals(bit, coder.code(encoding ? bit : 0, probability));
            int count = 1 + random.nextInt(1 << random.nextInt(31));
            int value = random.nextBoolean() ? count - 1 : random.nextInt(count);
            assertEquals(value, coder.codeUniform(encoding ? value : 0, count));
            long number = random.nextLong() >>> (1 + random.nextInt(63));
            assertEquals(number, numbers.code(coder, bit, encoding ? number : 0));
        }
    }

    @Test
    void decodesWhatWasEncoded() throws CorruptArchiveException {
        for (int seed = 0; seed < 300; seed++) {
            RangeEncoder encoder = new RangeEncoder();
            codeSeries(encoder, seed);
            RangeDecoder decoder = new RangeDecoder(encoder.finish(), 0);
            codeSeries(decoder, seed);
            decoder.requireInput("the series");
        }
    }

    @Test
    void aBiasedSourceCostsAboutItsEntropy() {
        Random random = new Random(4);
        RangeEncoder encoder = new RangeEncoder();
        BitModel model = new BitModel(1, 1023);
        for (int i = 0; i < 100_000; i++) {
            model.code(encoder, 0, random.nextInt(10) == 0 ? 1 : 0);
        }
        double entropyBytes = 100_000 * 0.469 / 8;
        assertTrue(encoder.finish().length < entropyBytes * 1.02);
    }

    @Test
    void readingPastTheEndIsNoticed() {
        RangeDecoder decoder = new RangeDecoder(new byte[3], 0);
        decoder.codeBits(0, 40);
        assertThrows(CorruptArchiveException.class, () -> decoder.requireInput("the series"));
    }
}
