package dev.refrain.internal.codec.fasta;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.codec.fasta.part.FastaDirectory;
import dev.refrain.internal.codec.fasta.part.ResidueAlphabet;
import dev.refrain.internal.codec.fasta.write.FarSeedIndex;
import dev.refrain.internal.container.format.Codecs;
import dev.refrain.internal.model.grammar.Cache;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.volume.Encoding;
import dev.refrain.internal.model.volume.ForwardingVolume;
import dev.refrain.internal.model.volume.Volume;
import dev.refrain.internal.model.volume.VolumeEncoder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.zip.CRC32C;

/** Makes and checks volumes for tests. */
final class Volumes {
    static final Budget BUDGET = new Budget(Budget.DEFAULT_MEMORY, 2, Long.MAX_VALUE);

    private Volumes() {}

    static List<Volume> detect(byte[] text, int level, Budget budget) throws IOException {
        List<Volume> volumes = new ArrayList<>();
        try (VolumeEncoder encoder = Codecs.encoder(Encoding.of(level), budget, volumes::add)) {
            encoder.write(text, 0, text.length);
            encoder.finish();
        }
        return volumes;
    }

    /** A FASTA volume of any text, whatever it looks like. */
    static Volume model(byte[] text, int level) throws IOException {
        try (FastaVolumeBuilder encoder =
                new FastaVolumeBuilder(level, BUDGET, new FarSeedIndex(ResidueAlphabet.DNA, BUDGET))) {
            for (int at = 0; at < text.length; at += FastaSniffer.BLOCK) {
                byte[] block = Arrays.copyOfRange(text, at, Math.min(at + FastaSniffer.BLOCK, text.length));
                encoder.write(block, 0, block.length);
            }
            return encoder.finish(0);
        }
    }

    static Grammar open(Volume volume) throws IOException {
        return new FastaCodec().open(volume, new Cache(1 << 28), BUDGET);
    }

    static List<byte[]> parts(Volume volume) throws IOException {
        List<byte[]> parts = new ArrayList<>();
        for (int index = 0; index < volume.partCount(); index++) {
            parts.add(volume.part(index));
        }
        return parts;
    }

    static long size(List<Volume> volumes) throws IOException {
        long size = 0;
        for (Volume volume : volumes) {
            size += parts(volume).stream().mapToLong(part -> part.length).sum();
        }
        return size;
    }

    static byte[] concat(byte[]... texts) {
        ByteArrayOutputStream whole = new ByteArrayOutputStream();
        for (byte[] text : texts) {
            whole.writeBytes(text);
        }
        return whole.toByteArray();
    }

    /** Checks the decoded text, each checksum, and reads at random places. */
    static void assertHolds(byte[] text, List<Volume> volumes, Budget budget) throws IOException {
        Random random = new Random(text.length);
        int start = 0;
        for (Volume volume : volumes) {
            byte[] expected = Arrays.copyOfRange(
                    text, start, start + (int) volume.header().length());
            ByteArrayOutputStream decoded = new ByteArrayOutputStream();
            Codecs.decode(volume, decoded, budget);
            assertArrayEquals(expected, decoded.toByteArray());
            CRC32C checksum = new CRC32C();
            checksum.update(expected);
            assertEquals((int) checksum.getValue(), volume.header().checksum());
            if (FastaDirectory.isFasta(volume)) {
                assertEquals(
                        new String(expected, ISO_8859_1)
                                .chars()
                                .filter(c -> c == '\n')
                                .count(),
                        volume.newlines());
                assertEquals(expected[expected.length - 1] == '\n', volume.endsLine());
            }
            Grammar opened = Codecs.open(volume, new Cache(budget.memory() / 2), budget);
            for (int i = 0; i < 20; i++) {
                int from = random.nextInt(expected.length);
                byte[] read = new byte[Math.min(expected.length - from, random.nextInt(40_000))];
                opened.read(from, read, 0, read.length);
                assertArrayEquals(Arrays.copyOfRange(expected, from, from + read.length), read);
            }
            start += expected.length;
        }
        assertEquals(text.length, start);
    }

    /** Changed parts give the right length of text, the same by every way of reading, or are called corrupt. */
    static void assertDamageIsHarmless(Volume sound, Random random, int rounds) throws IOException {
        int length = (int) sound.header().length();
        int refused = 0;
        for (int round = 0; round < rounds; round++) {
            List<byte[]> parts = parts(sound);
            int index = random.nextInt(parts.size());
            byte[] part = parts.get(index);
            part = Arrays.copyOf(
                    part,
                    part.length == 0 || random.nextInt(8) == 0 ? 1 + random.nextInt(2 * part.length + 1) : part.length);
            part[random.nextInt(part.length)] ^= (byte) (1 << random.nextInt(8));
            parts.set(index, part);
            Volume damaged = ForwardingVolume.after(sound.earlier(), Volume.of(sound.header(), parts));
            try {
                ByteArrayOutputStream decoded = new ByteArrayOutputStream();
                byte[] read = new byte[length];
                if (round % 2 == 0) {
                    new FastaCodec().open(damaged, new Cache(1 << 24), BUDGET).read(0, read, 0, length);
                }
                new FastaCodec().cursor(damaged, BUDGET).writeTo(decoded);
                assertEquals(length, decoded.size());
                if (round % 2 == 0) {
                    assertArrayEquals(decoded.toByteArray(), read);
                }
            } catch (CorruptArchiveException expected) {
                refused++;
            }
        }
        assertTrue(refused > rounds / 4, "refused " + refused);
    }

    /** The same volume, which adds the index of each part that is read to {@code read}. */
    static Volume watched(Volume volume, Set<Integer> read) {
        return new ForwardingVolume(volume) {

            @Override
            public byte[] part(int index) throws IOException {
                read.add(index);
                return volume.part(index);
            }
        };
    }
}
