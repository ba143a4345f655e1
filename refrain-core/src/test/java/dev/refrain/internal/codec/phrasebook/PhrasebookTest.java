package dev.refrain.internal.codec.phrasebook;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.RefrainException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.coding.Crc32c;
import dev.refrain.internal.model.grammar.Cache;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.GrammarChecksum;
import dev.refrain.internal.model.volume.Volume;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PhrasebookTest {
    private static final Budget ROOMY = Budget.standard();
    /** So small that a few megabytes make several pages and volumes, and outrun the window. */
    private static final Budget TIGHT = new Budget(8 << 20, 2, Long.MAX_VALUE);

    private final Random random = new Random(1);

    private static List<Volume> compress(byte[] text, int level, Budget budget, int step) throws IOException {
        List<Volume> volumes = new ArrayList<>();
        try (PhrasebookEncoder encoder = new PhrasebookEncoder(level, budget, volumes::add)) {
            for (int at = 0; at < text.length; at += step) {
                encoder.write(text, at, Math.min(step, text.length - at));
            }
            encoder.finish();
        }
        return volumes;
    }

    private static byte[] stored(List<Volume> volumes) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (Volume volume : volumes) {
            for (int part = 0; part < volume.partCount(); part++) {
                out.write(volume.part(part));
            }
        }
        return out.toByteArray();
    }

    /** Checks the fast path, the grammar and the checksums against the text. */
    private static void assertHolds(byte[] text, List<Volume> volumes, Budget budget) throws IOException {
        ByteArrayOutputStream decoded = new ByteArrayOutputStream();
        int at = 0;
        for (Volume volume : volumes) {
            new PhrasebookCodec().decode(volume, decoded, budget);
            byte[] read = new byte[(int) volume.header().length()];
            new PhrasebookCodec().open(volume, new Cache(1 << 26), ROOMY).read(0, read, 0, read.length);
            assertArrayEquals(Arrays.copyOfRange(text, at, at + read.length), read);
            assertEquals(Crc32c.of(read), volume.header().checksum());
            at += read.length;
        }
        assertArrayEquals(text, decoded.toByteArray());
    }

    private static byte[] joined(byte[]... texts) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Arrays.stream(texts).forEach(out::writeBytes);
        return out.toByteArray();
    }

    @Test
    void everyLevelRestoresSmallTexts() throws IOException {
        for (int trial = 0; trial < 180; trial++) {
            int length = trial < 9 ? trial : random.nextInt(1 << random.nextInt(14));
            byte[] text = trial % 2 == 0 ? Samples.tangle(random, length) : Samples.prose(random, length);
            assertHolds(text, compress(text, 1 + trial % 9, ROOMY, 1000), ROOMY);
        }
    }

    @Test
    void aHistoryCostsLittleMoreThanItsDocumentAndEdits() throws IOException {
        byte[] text = Samples.history(random, 20_000, 200);
        List<Volume> volumes = compress(text, 6, ROOMY, 1 << 16);
        assertHolds(text, volumes, ROOMY);
        int document = stored(compress(Arrays.copyOf(text, 20_000), 6, ROOMY, 1 << 16)).length;
        assertTrue(stored(volumes).length < document + 200 * 2 * 16);
    }

    @Test
    void aRepeatOlderThanTheWindowIsStillACopy() throws IOException {
        byte[] history = Samples.history(random, 30_000, 150);
        byte[] text = joined(history, history, history);
        List<Volume> volumes = compress(text, 6, TIGHT, 1 << 20);
        assertEquals(1, volumes.size());
        assertHolds(text, volumes, TIGHT);
        assertTrue(stored(volumes).length < stored(compress(history, 6, TIGHT, 1 << 20)).length * 1.1);
    }

    @Test
    void theBytesDependOnNeitherThreadsNorWrites() throws IOException {
        byte[] text = joined(
                Samples.prose(random, 1_500_000), Samples.noise(random, 1_200_000), Samples.tangle(random, 500_000));
        List<Volume> volumes = compress(text, 3, TIGHT, 1 << 22);
        assertTrue(volumes.size() > 1);
        assertHolds(text, volumes, TIGHT);
        assertArrayEquals(stored(volumes), stored(compress(text, 3, new Budget(TIGHT.memory(), 1, 1), 777)));
    }

    @Test
    void noiseIsStored() throws IOException {
        byte[] text = Samples.noise(random, 2_000_000);
        List<Volume> volumes = compress(text, 9, ROOMY, 1 << 16);
        assertHolds(text, volumes, ROOMY);
        assertTrue(stored(volumes).length < text.length + 40);
    }

    @Test
    void aTableOfNumbersIsCodedAsMatchesAndProseAsPhrases() throws IOException {
        byte[] table = Samples.table(random, 100_000);
        List<Volume> volumes = compress(table, 6, ROOMY, 1 << 16);
        assertHolds(table, volumes, ROOMY);
        assertNull(firstPage(volumes).rules());
        assertNull(firstPage(compress(table, 7, ROOMY, 1 << 16)).rules());
        assertTrue(stored(volumes).length < stored(compress(table, 1, ROOMY, 1 << 16)).length);
        assertNotNull(firstPage(compress(Samples.prose(random, 300_000), 6, ROOMY, 1 << 16))
                .rules());
    }

    private static StoredPage firstPage(List<Volume> volumes) throws IOException {
        return Layout.read(volumes.get(0), new Cache(1 << 26), ROOMY).pages().get(0);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 6})
    void aResumedVolumeKeepsItsPagesAndCopiesFromThem(int level) throws IOException {
        byte[] text = Samples.history(random, 80_000, 60);
        int cut = text.length - 80_000;
        Volume first = compress(Arrays.copyOf(text, cut), level, ROOMY, 1 << 16).get(0);
        List<Volume> volumes = new ArrayList<>();
        try (PhrasebookEncoder encoder = new PhrasebookEncoder(6, ROOMY, volumes::add)) {
            encoder.resume(first);
            encoder.write(text, cut, text.length - cut);
            encoder.finish();
        }
        assertHolds(text, volumes, ROOMY);
        assertArrayEquals(first.part(1), volumes.get(0).part(1));
        assertTrue(stored(volumes).length < stored(List.of(first)).length + 200);
    }

    @Test
    void aConvertedHistoryIsAboutAsSmallAsAFreshOne() throws IOException {
        byte[] text = Samples.history(random, 30_000, 250);
        List<Volume> fresh = compress(text, 6, ROOMY, 1 << 16);
        List<Volume> converted = new ArrayList<>();
        PhrasebookConverter.convert(
                new PhrasebookCodec().open(fresh.get(0), new Cache(1 << 26), ROOMY), 6, ROOMY, converted::add);
        assertHolds(text, converted, ROOMY);
        assertTrue(stored(converted).length < stored(fresh).length * 1.05);
    }

    @Test
    void aTextTooLongToExpandConverts() throws IOException {
        Grammar older = Grammar.of(new byte[] {'b'});
        Grammar word = Grammar.of(new byte[] {'a'});
        for (int step = 2; step <= 88; step++) {
            Grammar next = word.concat(older);
            older = word;
            word = next;
        }
        List<Volume> volumes = new ArrayList<>();
        PhrasebookConverter.convert(word, 6, ROOMY, volumes::add);
        Grammar opened = new PhrasebookCodec().open(volumes.get(0), new Cache(1 << 20), ROOMY);
        assertEquals(word.length(), opened.length());
        assertEquals(GrammarChecksum.of(word), GrammarChecksum.of(opened));
    }

    @Test
    void damagedPartsGiveARefusalOrTheStatedLength() throws IOException {
        for (int level : new int[] {1, 6, 7}) {
            Volume volume = compress(Samples.history(random, 600, 8), level, ROOMY, 1 << 16)
                    .get(0);
            int refusals = 0;
            for (int trial = 0; trial < 400; trial++) {
                List<byte[]> parts =
                        List.of(volume.part(0).clone(), volume.part(1).clone());
                byte[] part = parts.get(trial & 1);
                part[random.nextInt(part.length)] ^= (byte) (1 << random.nextInt(8));
                ByteArrayOutputStream out = new ByteArrayOutputStream();
                try {
                    new PhrasebookCodec().decode(Volume.of(volume.header(), parts), out, ROOMY);
                    assertEquals(volume.header().length(), out.size());
                } catch (RefrainException expected) {
                    refusals++;
                }
            }
            assertTrue(refusals > 200);
        }
    }

    @Test
    void anInterruptCancels() {
        byte[] text = Samples.prose(random, 10_000);
        Thread.currentThread().interrupt();
        try {
            assertThrows(InterruptedIOException.class, () -> compress(text, 6, ROOMY, 1000));
        } finally {
            assertTrue(Thread.interrupted());
        }
    }
}
