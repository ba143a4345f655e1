package dev.refrain.internal.codec.paged;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.internal.Budget;
import dev.refrain.internal.base.coding.Crc32c;
import dev.refrain.internal.codec.copy.Copies;
import dev.refrain.internal.codec.detect.DefaultEncoder;
import dev.refrain.internal.codec.phrasebook.Samples;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.container.format.ArchiveWriter;
import dev.refrain.internal.container.format.Codecs;
import dev.refrain.internal.container.format.StreamReader;
import dev.refrain.internal.container.format.TextDecoder;
import dev.refrain.internal.model.grammar.Cache;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.GrammarChecksum;
import dev.refrain.internal.model.volume.Encoding;
import dev.refrain.internal.model.volume.Volume;
import dev.refrain.internal.model.volume.VolumeEncoder;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PagedEncoderTest {
    private static final Budget ROOMY = Budget.standard();

    /** So small that a few megabytes make several volumes, and outrun both the window and the text that is held. */
    private static final Budget TIGHT = new Budget(16 << 20, 2, Long.MAX_VALUE);

    private final Random random = new Random(1);

    private static byte[] compress(byte[] text, Encoding encoding, Budget budget, int step) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ArchiveWriter writer = new ArchiveWriter(out, Codecs.DEFAULT, budget);
        try (VolumeEncoder encoder = Codecs.encoder(encoding, budget, writer)) {
            for (int at = 0; at < text.length; at += step) {
                encoder.write(text, at, Math.min(step, text.length - at));
            }
            encoder.finish();
        }
        writer.finish();
        return out.toByteArray();
    }

    private static byte[] compress(byte[] text, int level, Budget budget) throws IOException {
        return compress(text, Encoding.of(level), budget, 1 << 16);
    }

    /** Copies an archive's volumes, and then compresses more text after them. */
    private static byte[] extend(byte[] archive, byte[] text, Budget budget) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ArchiveWriter writer = new ArchiveWriter(out, Codecs.DEFAULT, budget);
        try (ArchiveReader old = ArchiveReader.open(archive, budget);
                DefaultEncoder encoder = Codecs.encoder(Encoding.of(1), budget, writer)) {
            for (int index = 0; index < old.volumeCount(); index++) {
                if (index == old.volumeCount() - 1 && encoder.canResume(old.volume(index))) {
                    encoder.resume(old.volume(index));
                } else {
                    writer.accept(old.volume(index));
                }
            }
            encoder.write(text, 0, text.length);
            encoder.finish();
        }
        writer.finish();
        return out.toByteArray();
    }

    /** Checks a pipe, the outline, the grammar and the line counts against the text. */
    private static void assertHolds(byte[] text, byte[] archive, Budget budget) throws IOException {
        StreamReader pipe = new StreamReader(new ByteArrayInputStream(archive), budget);
        assertArrayEquals(text, new TextDecoder(pipe, budget, Long.MAX_VALUE).readAllBytes());
        try (ArchiveReader reader = ArchiveReader.open(archive, ROOMY)) {
            byte[] read = new byte[text.length];
            reader.text().read(0, read, 0, read.length);
            assertArrayEquals(text, read);
            Arrays.fill(read, (byte) 0);
            for (int index = reader.volumeCount() - 1; index >= 0; index--) {
                Grammar opened = reader.volumeText(index);
                opened.read(0, read, (int) reader.volumeOffset(index), (int) opened.length());
            }
            assertArrayEquals(text, read);
            reader.verify();
        }
    }

    private static byte[] joined(byte[]... texts) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Arrays.stream(texts).forEach(out::writeBytes);
        return out.toByteArray();
    }

    /** The next version: some bytes changed, and some stretches of any length inserted or deleted. */
    private byte[] revised(byte[] text, int edits) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        int at = 0;
        for (int next : random.ints(edits, 0, text.length).sorted().toArray()) {
            if (next > at) {
                out.write(text, at, next - at);
                out.writeBytes(Samples.noise(random, random.nextInt(8)));
                at = Math.min(text.length, next + random.nextInt(1 << random.nextInt(12)));
            }
        }
        out.write(text, at, text.length - at);
        return out.toByteArray();
    }

    @Test
    void everyLevelRestoresSmallTexts() throws IOException {
        for (int trial = 0; trial < 45; trial++) {
            int length = trial < 9 ? trial : random.nextInt(1 << random.nextInt(14));
            byte[] text = trial % 2 == 0 ? Samples.tangle(random, length) : Samples.prose(random, length);
            assertHolds(text, compress(text, Encoding.of(1 + trial % 9), ROOMY, 1000), ROOMY);
        }
    }

    @Test
    void aHistoryCostsLittleMoreThanItsDocumentAndEdits() throws IOException {
        byte[] text = Samples.history(random, 20_000, 200);
        byte[] archive = compress(text, 6, ROOMY);
        assertHolds(text, archive, ROOMY);
        assertTrue(archive.length < compress(Arrays.copyOf(text, 20_000), 6, ROOMY).length + 200 * 2 * 16);
    }

    @Test
    void versionsFarLargerThanTheMemoryShareTheirTextUnlessIndependent() throws IOException {
        byte[] first = Samples.noise(random, 7_000_000);
        byte[] second = revised(first, 100);
        byte[] text = joined(first, second, revised(second, 100));
        byte[] archive = compress(text, 6, TIGHT);
        assertHolds(text, archive, TIGHT);
        assertTrue(archive.length < first.length + 50_000, archive.length + " bytes");
        byte[] twice = joined(Arrays.copyOf(first, 1_500_000), Arrays.copyOf(first, 1_500_000));
        byte[] independent = compress(twice, new Encoding(6, true), TIGHT, 1 << 16);
        assertHolds(twice, independent, TIGHT);
        assertTrue(independent.length > 2_000_000);
        try (ArchiveReader reader = ArchiveReader.open(independent, ROOMY)) {
            for (int index = 0; index < reader.volumeCount(); index++) {
                assertEquals(0, Codecs.sources(reader.volume(index), ROOMY).length);
            }
        }
    }

    @Test
    void eachAddedVersionCostsItsOwnChangesHoweverLongTheChain() throws IOException {
        byte[] version = Samples.noise(random, 5_000_000);
        byte[] text = version;
        byte[] archive = compress(version, 1, TIGHT);
        for (int day = 1; day <= 3; day++) {
            version = revised(version, 200);
            text = joined(text, version);
            int before = archive.length;
            archive = extend(archive, version, TIGHT);
            assertTrue(archive.length - before < 200 * 25, "day " + day + ": " + (archive.length - before));
        }
        assertHolds(text, archive, TIGHT);
    }

    @Test
    void aVersionGoesBackToTheOldOneAfterALookAlikeOfItsOwn() throws IOException {
        byte[] version = Samples.noise(random, 3_000_000);
        byte[] file = Samples.noise(random, 400_000);
        for (int count = 0; count < 12; count++) {
            for (int edit = 0; edit < 4; edit++) {
                System.arraycopy(Samples.noise(random, 300), 0, file, random.nextInt(file.length - 300), 300);
            }
            version = joined(version, file);
        }
        version = joined(version, Samples.noise(random, 100_000));
        byte[] archive = compress(version, 1, TIGHT);
        int added = extend(archive, version, TIGHT).length - archive.length;
        assertTrue(added < 1500, added + " bytes");
    }

    @Test
    void aChainOfThousandsOfVolumesTakesNoStack() throws IOException {
        byte[] line = Samples.prose(random, 300);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ArchiveWriter writer = new ArchiveWriter(out);
        writer.accept(ArchiveReader.open(compress(line, 1, ROOMY), ROOMY).volume(0));
        Copies previous = new Copies();
        previous.add(0, line.length, line.length);
        Volume.Header header = new Volume.Header(PlainKind.NUMBER, line.length, Crc32c.of(line), 1);
        Volume link = Volume.of(header, List.of(PagedVolume.layout(previous, false, new long[0])));
        for (int count = 0; count < 20_000; count++) {
            writer.accept(link);
        }
        writer.finish();
        try (ArchiveReader reader = ArchiveReader.open(out.toByteArray(), ROOMY)) {
            byte[] read = new byte[line.length];
            reader.text().read(reader.length() - read.length, read, 0, read.length);
            assertArrayEquals(line, read);
            assertEquals(header.checksum(), GrammarChecksum.of(reader.volumeText(reader.volumeCount() - 1)));
            reader.verify();
        }
    }

    @Test
    void aLongChainOfEditsIsReadRightWhileItsLinksAreBypassed() throws IOException {
        byte[] version = Samples.noise(random, 600);
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        text.writeBytes(version);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ArchiveWriter writer = new ArchiveWriter(out);
        writer.accept(ArchiveReader.open(compress(version, 1, ROOMY), ROOMY).volume(0));
        for (int link = 0; link < 400; link++) {
            int cut = 1 + random.nextInt(version.length - 1);
            int rest = version.length - cut;
            // The end of the version before comes first, then a new byte, and then its start.
            Copies copies = new Copies();
            copies.add(0, rest, rest);
            copies.add(rest + 1, version.length + 1, version.length + rest + 1);
            byte[] literal = {(byte) link};
            version = joined(Arrays.copyOfRange(version, cut, version.length), literal, Arrays.copyOf(version, cut));
            text.writeBytes(version);
            writer.accept(Volume.of(
                    new Volume.Header(PlainKind.NUMBER, version.length, Crc32c.of(version), 2),
                    List.of(PagedVolume.layout(copies, false, new long[0]), literal)));
        }
        writer.finish();
        assertHolds(text.toByteArray(), out.toByteArray(), ROOMY);
        // Here the memory for shortcuts runs out part of the way.
        assertHolds(text.toByteArray(), out.toByteArray(), new Budget(4 << 20, 1, Long.MAX_VALUE));
    }

    @Test
    void theBytesDependOnNeitherThreadsNorWrites() throws IOException {
        byte[] text = joined(
                Samples.prose(random, 1_000_000), Samples.noise(random, 1_200_000), Samples.table(random, 900_000));
        byte[] archive = compress(text, Encoding.of(3), TIGHT, 1 << 22);
        assertHolds(text, archive, TIGHT);
        assertArrayEquals(archive, compress(text, Encoding.of(3), new Budget(TIGHT.memory(), 1, 1), 777));
    }

    @Test
    void noiseIsStored() throws IOException {
        byte[] text = Samples.noise(random, 2_000_000);
        byte[] archive = compress(text, 9, ROOMY);
        assertHolds(text, archive, ROOMY);
        assertTrue(archive.length < text.length * 1.001);
    }

    @Test
    void revisionsAddedOneByOneCostAboutWhatTheyDoTogether() throws IOException {
        byte[] version = Samples.prose(random, 10_000);
        byte[] text = version;
        byte[] archive = compress(version, 1, ROOMY);
        for (int revision = 0; revision < 30; revision++) {
            version = version.clone();
            version[random.nextInt(version.length)] = '#';
            text = joined(text, version);
            archive = extend(archive, version, ROOMY);
        }
        assertHolds(text, archive, ROOMY);
        assertTrue(archive.length < compress(Arrays.copyOf(text, 10_000), 1, ROOMY).length + 30 * 16);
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
        Codecs.restructure(word, Encoding.of(6), ROOMY, volumes::add);
        Grammar opened = Codecs.open(volumes.get(0), new Cache(1 << 20), ROOMY);
        assertEquals(word.length(), opened.length());
        assertEquals(GrammarChecksum.of(word), GrammarChecksum.of(opened));
    }

    @Test
    void aConvertedHistoryIsAboutAsSmallAsAFreshOne() throws IOException {
        byte[] text = Samples.history(random, 20_000, 150);
        byte[] fresh = compress(text, 6, ROOMY);
        ByteArrayOutputStream converted = new ByteArrayOutputStream();
        ArchiveWriter writer = new ArchiveWriter(converted);
        Codecs.restructure(ArchiveReader.open(fresh, ROOMY).text(), Encoding.of(6), ROOMY, writer);
        writer.finish();
        assertHolds(text, converted.toByteArray(), ROOMY);
        assertTrue(converted.size() < fresh.length * 1.05);
    }

    @Test
    void anInterruptCancels() {
        byte[] text = Samples.prose(random, 10_000);
        Thread.currentThread().interrupt();
        try {
            assertThrows(InterruptedIOException.class, () -> compress(text, 6, ROOMY));
        } finally {
            assertTrue(Thread.interrupted());
        }
    }
}
