package dev.refrain.internal.base.coding;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.api.Test;

class NibbleModelTest {
    private final Random random = new Random(5);

    @Test
    void countsOfEverySizeComeBack() {
        for (int memory = NibbleModel.FASTEST_MEMORY; memory <= NibbleModel.SLOWEST_MEMORY; memory++) {
            int[] counts = new int[20_000];
            for (int i = 1; i < counts.length; i++) {
                // Long streaks drive the shares to their ends before a surprise.
                boolean repeats = i / 2000 % 2 == 0 && random.nextInt(300) > 0;
                counts[i] = i < 200 ? i : repeats ? counts[i - 1] : random.nextInt((1 << random.nextInt(27)) + 1);
            }
            RangeEncoder encoder = new RangeEncoder();
            CountModel writing = new CountModel(2, 7, memory);
            for (int i = 0; i < counts.length; i++) {
                writing.code(encoder, i % 2, i % 7, counts[i]);
            }
            RangeDecoder decoder = new RangeDecoder(encoder.finish(), 0);
            CountModel reading = new CountModel(2, 7, memory);
            for (int i = 0; i < counts.length; i++) {
                assertEquals(counts[i], reading.code(decoder, i % 2, i % 7, 0));
            }
        }
    }

    @Test
    void aSteadySourceCostsAboutItsEntropy() {
        RangeEncoder encoder = new RangeEncoder();
        NibbleModel model = new NibbleModel(1, 0, NibbleModel.SLOWEST_MEMORY);
        int values = 80_000;
        for (int i = 0; i < values; i++) {
            // Halving chances have an entropy of two bits.
            model.code(encoder, 0, Integer.numberOfTrailingZeros(random.nextInt() | 1 << 15));
        }
        assertTrue(encoder.finish().length < values * 2 / 8.0 * 1.04);
    }

    @Test
    void aMeterForetellsTheSizeAndChangesNothing() {
        RangeEncoder metered = new RangeEncoder();
        RangeEncoder plain = new RangeEncoder();
        CountModel meteredModel = new CountModel(1, 3, 6);
        CountModel plainModel = new CountModel(1, 3, 6);
        Meter meter = new Meter();
        long price = 0;
        for (int i = 0; i < 30_000; i++) {
            int count = i % 3 == 0 && random.nextInt(50) > 0 ? 40 : random.nextInt(1 << random.nextInt(12));
            meteredModel.code(meter, 0, i % 3, count);
            price += meter.take();
            meteredModel.code(metered, 0, i % 3, count);
            plainModel.code(plain, 0, i % 3, count);
        }
        int bytes = plain.finish().length;
        assertEquals(bytes, metered.finish().length);
        assertEquals(bytes, price / 8.0 / Meter.BIT, bytes * 0.005);
    }
}
