package dev.refrain.internal.codec.match;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.codec.phrasebook.Samples;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class MatchPageTest {
    private final Random random = new Random(4);

    private static void assertRestored(byte[] text) throws IOException {
        assertArrayEquals(text, MatchReader.read(QuickParser.write(text), text.length));
    }

    @Test
    void bothParsersRestoreEveryKindOfText() throws IOException {
        for (int trial = 0; trial < 400; trial++) {
            int length = trial < 80 ? 1 + trial / 4 : 1 + random.nextInt(1 << random.nextInt(15));
            assertRestored(
                    switch (trial % 4) {
                        case 0 -> Samples.tangle(random, length);
                        case 1 -> Samples.prose(random, length);
                        case 2 -> Samples.table(random, length);
                        default -> Samples.noise(random, length);
                    });
        }
    }

    @Test
    void runsAndMatchesMayBeMegabytesLong() throws IOException {
        int half = 1_200_000;
        byte[] text = Arrays.copyOf(Samples.noise(random, half), 2 * half);
        System.arraycopy(text, 0, text, half, half);
        MatchWriter writer = new MatchWriter(text);
        writer.add(half, half, half);
        assertArrayEquals(text, MatchReader.read(writer.finish(), text.length));
        assertRestored(new byte[3 << 20]);
    }

    @Test
    void aMatchOutsideThePageIsRefused() {
        MatchWriter early = new MatchWriter(new byte[20]);
        early.add(5, 15, 6);
        assertThrows(CorruptArchiveException.class, () -> MatchReader.read(early.finish(), 20));
        MatchWriter late = new MatchWriter(new byte[20]);
        late.add(5, 15, 1);
        assertThrows(CorruptArchiveException.class, () -> MatchReader.read(late.finish(), 19));
    }

    @Test
    void anyBytesGiveARefusalOrTheStatedLength() throws IOException {
        int refusals = 0;
        for (int trial = 0; trial < 2000; trial++) {
            int length = 1 + random.nextInt(1 << random.nextInt(18));
            try {
                assertEquals(length, MatchReader.read(Samples.noise(random, random.nextInt(60)), length).length);
            } catch (CorruptArchiveException expected) {
                refusals++;
            }
        }
        assertTrue(refusals > 1000);
    }
}
