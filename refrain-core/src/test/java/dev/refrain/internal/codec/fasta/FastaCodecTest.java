package dev.refrain.internal.codec.fasta;

import static dev.refrain.internal.codec.fasta.Volumes.BUDGET;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.LimitExceededException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.codec.fasta.part.FastaDirectory;
import dev.refrain.internal.codec.fasta.read.CopyTracer;
import dev.refrain.internal.codec.fasta.read.FastaVolume;
import dev.refrain.internal.codec.fasta.read.ScriptReplay;
import dev.refrain.internal.job.sequence.ContigIndex;
import dev.refrain.internal.model.volume.Volume;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class FastaCodecTest {
    private final Random random = new Random(6);

    private static void assertRoundTrips(byte[] text, int level) throws IOException {
        Volumes.assertHolds(text, List.of(Volumes.model(text, level)), BUDGET);
    }

    @Test
    void untidyFamiliesRoundTripAtEveryLevel() throws IOException {
        for (int round = 0; round < 45; round++) {
            List<String> sequences = new ArrayList<>();
            for (String sequence :
                    Genomes.family(random, 2 + random.nextInt(9), 1 + random.nextInt(4 << (round / 3)))) {
                String masked = random.nextBoolean() ? Genomes.softMask(random, sequence) : sequence;
                sequences.add(random.nextInt(5) == 0 ? masked.replace('T', 'U').replace('t', 'u') : masked);
            }
            assertRoundTrips(Genomes.untidyFasta(random, sequences), 1 + round % 9);
        }
    }

    @Test
    void anyBytesRoundTrip() throws IOException {
        for (String text : List.of(">", "A", "\n", "\r", "\r\n", ">a", ">a\nA", "A>b\n\n\n", ">\0\n\0", "uTtU*-n")) {
            assertRoundTrips(text.getBytes(ISO_8859_1), 6);
        }
        for (String alphabet : List.of("Aa", "A\n", "A\r\n>", "ACGTUNacgtun-\n\r> eÿ\0", "N\n", "EFILPQ\nA")) {
            assertRoundTrips(Genomes.random(random, alphabet, 140_000).getBytes(ISO_8859_1), 6);
        }
    }

    @Test
    void everyEndingAndHeaderMayBeCutByABlock() throws IOException {
        String tail = "AC\r\n>header\r\nGT\r\n\r\nAC";
        for (int inside = 0; inside < tail.length(); inside++) {
            assertRoundTrips((">a\n" + "C".repeat(FastaSniffer.BLOCK - 3 - inside) + tail).getBytes(ISO_8859_1), 1);
        }
    }

    @Test
    void tracingAndReplayingBothGiveTheSequence() throws IOException {
        for (int round = 0; round < 12; round++) {
            List<String> family = Genomes.family(random, 12, 3000);
            byte[] sequence = String.join("", family).getBytes(ISO_8859_1);
            FastaVolume volume = FastaVolume.forOnePass(Volumes.model(Genomes.fasta(family), 6), BUDGET);
            byte[] replayed = new byte[sequence.length];
            new ScriptReplay(volume, 0).read(0, replayed, replayed.length);
            assertArrayEquals(sequence, replayed);
            for (int i = 0; i < 50; i++) {
                int from = random.nextInt(sequence.length);
                byte[] traced = new byte[1 + random.nextInt(Math.min(sequence.length - from, 4000))];
                assertTrue(new CopyTracer(volume, 0, traced, traced.length).read(from, Long.MAX_VALUE));
                assertArrayEquals(Arrays.copyOfRange(sequence, from, from + traced.length), traced);
            }
        }
    }

    @Test
    void manyShortRecordsFillSeveralSectionsAndScriptPages() throws IOException {
        List<String> reads = new ArrayList<>();
        for (int i = 0; i < 24_000; i++) {
            reads.add(Genomes.softMask(random, Genomes.random(random, "ACGTACGTN", 20 + random.nextInt(30))));
        }
        byte[] text = Genomes.fasta(reads);
        Volume volume = Volumes.model(text, 1);
        FastaDirectory directory = FastaDirectory.read(volume);
        assertTrue(directory.sections().rows() > 1 && directory.script().rows() > 1);
        Volumes.assertHolds(text, List.of(volume), BUDGET);
    }

    @Test
    void aReadDecodesOnlyItsOwnBasesAndAListingNone() throws IOException {
        String chromosome = Genomes.bases(random, 1_700_000);
        byte[] text = Genomes.fasta(List.of(chromosome, Genomes.reverseComplement(chromosome)));
        Set<Integer> read = new HashSet<>();
        Volume volume = Volumes.watched(Volumes.model(text, 1), read);
        FastaDirectory directory = FastaDirectory.read(volume);
        assertEquals(7, directory.bases().rows());

        ContigIndex index = new ContigIndex(List.of(Volumes.open(volume)), BUDGET);
        assertEquals(2, index.all().size());
        assertEquals(Set.of(0, directory.layoutPart(0)), read);

        ByteArrayOutputStream residues = new ByteArrayOutputStream();
        index.get("s1").copy(1_000_000, 1_000_100, residues);
        assertEquals(Genomes.reverseComplement(chromosome.substring(699_900, 700_000)), residues.toString(ISO_8859_1));
        read.removeIf(part -> part < directory.basePart(0));
        assertEquals(Set.of(directory.basePart(2)), read);
    }

    @Test
    void aSmallBudgetDecodesByTracingAndATinyOneIsRefused() throws IOException {
        String repeated = Genomes.bases(random, 20_000);
        byte[] text = Genomes.fasta(List.of(repeated, "N".repeat(6_000_000), repeated));
        Volume volume = Volumes.model(text, 6);
        Budget small = new Budget(4 << 20, 2, Long.MAX_VALUE);
        assertFalse(ScriptReplay.heapBytes(FastaVolume.forOnePass(volume, small)) <= small.memory());
        Volumes.assertHolds(text, List.of(volume), small);
        assertThrows(
                LimitExceededException.class,
                () -> new FastaCodec().cursor(volume, new Budget(2000, 1, 1)).writeTo(OutputStream.nullOutputStream()));
    }

    @Test
    void damagedPartsGiveTheRightLengthOrAreCalledCorrupt() throws IOException {
        List<String> family = Genomes.family(random, 8, 1500);
        family.set(3, Genomes.softMask(random, family.get(3)));
        Volume sound = Volumes.model(Genomes.untidyFasta(random, family), 6);
        Volumes.assertDamageIsHarmless(sound, random, 1000);
    }
}
