package dev.refrain.internal.codec.fasta;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.Archive;
import dev.refrain.CorruptArchiveException;
import dev.refrain.Options;
import dev.refrain.RefrainInputStream;
import dev.refrain.RefrainOutputStream;
import dev.refrain.internal.Budget;
import dev.refrain.internal.codec.fasta.part.FastaDirectory;
import dev.refrain.internal.codec.fasta.part.FastaLimits;
import dev.refrain.internal.codec.fasta.part.ResidueAlphabet;
import dev.refrain.internal.codec.fasta.read.FastaVolume;
import dev.refrain.internal.codec.fasta.write.FarSeedIndex;
import dev.refrain.internal.container.format.Codecs;
import dev.refrain.internal.model.volume.Encoding;
import dev.refrain.internal.model.volume.Volume;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class FarSequenceCopiesTest {
    /** Its volumes hold about a million new bases. */
    private static final Budget SMALL = new Budget(8 << 20, 2, Long.MAX_VALUE);

    private static final Budget BUDGET = Volumes.BUDGET;

    private final Random random = new Random(17);

    /** One change in about so many bases, of which one in ten is a short indel. */
    private String sampleOf(String genome, int spacing) {
        StringBuilder sample = new StringBuilder();
        for (int at = 0; at < genome.length(); ) {
            int end = Math.min(at + 1 + random.nextInt(2 * spacing), genome.length());
            sample.append(genome, at, end);
            int kind = random.nextInt(20);
            sample.append(Genomes.bases(random, kind == 0 ? 0 : 1));
            at = end + (kind == 1 ? 0 : 1);
        }
        return sample.toString();
    }

    /** The genome cut at random, in another order, with every second piece on the other strand. */
    private List<String> assemblyOf(String genome) {
        List<String> contigs = new ArrayList<>();
        for (int at = 0, end; at < genome.length(); at = end) {
            end = Math.min(at + 8000 + random.nextInt(150_000), genome.length());
            String contig = genome.substring(at, end);
            contigs.add(contigs.size() % 2 == 0 ? contig : Genomes.reverseComplement(contig));
        }
        Collections.shuffle(contigs, random);
        return contigs;
    }

    private static byte[] compress(byte[] text, Options options) throws IOException {
        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        try (OutputStream out = new RefrainOutputStream(archive, options)) {
            out.write(text);
        }
        return archive.toByteArray();
    }

    @Test
    void aSampleLongerThanAVolumeIsSharedHoweverItIsCut() throws IOException {
        String genome = Genomes.bases(random, 4_200_000);
        byte[] first = Genomes.fasta(List.of(genome));
        byte[] both = Volumes.concat(first, Genomes.fasta(assemblyOf(sampleOf(genome, 1000))));
        Options options = Options.defaults().withLevel(1).withMemory(16 << 20);
        byte[] archive = compress(both, options.withThreads(3));
        int alone = compress(first, options).length;
        assertTrue(archive.length - alone < alone / 100, archive.length + " bytes after " + alone);
        assertArrayEquals(archive, compress(both, options.withThreads(1)));
        assertTrue(compress(both, options.withIndependentVolumes(true)).length > 1.5 * alone);
        try (InputStream in = new RefrainInputStream(new ByteArrayInputStream(archive), options)) {
            assertArrayEquals(both, in.readAllBytes());
        }
        try (Archive opened = Archive.open(archive, options)) {
            assertTrue(opened.volumes().size() > 2);
            opened.verify();
        }
    }

    @Test
    void addingDecodesOnlyTheBasesThatItCopies() throws IOException {
        String genome = Genomes.bases(random, 1_500_000);
        Shelf written = new Shelf(true);
        written.add(Genomes.fasta(List.of(genome)), 1, BUDGET);
        Shelf shelf = written.reopened();
        String contig = Genomes.reverseComplement(sampleOf(genome.substring(800_000, 900_000), 1000));
        assertTrue(shelf.add(Genomes.fasta(List.of(Genomes.bases(random, 4000), contig)), 6, BUDGET) < 1400);
        FastaDirectory directory = FastaDirectory.read(shelf.volumes().get(0));
        assertEquals(Set.of(0, directory.scriptPart(0), directory.basePart(3)), shelf.partsRead(0));
        long[] whole = {0, shelf.volumes().get(0).header().length()};
        assertArrayEquals(whole, new FastaCodec().codedSources(shelf.last(), BUDGET));
    }

    @Test
    void volumesWithoutSeedsAreCopiedFromAlike() throws IOException {
        String genome = Genomes.bases(random, 300_000);
        byte[] first = Genomes.fasta(List.of(genome));
        byte[] second = Genomes.fasta(assemblyOf(sampleOf(genome, 1000)));
        long[] costs = new long[2];
        for (int seeded = 0; seeded < 2; seeded++) {
            Shelf shelf = new Shelf(seeded == 1);
            shelf.add(first, 1, BUDGET);
            costs[seeded] = shelf.add(second, 1, BUDGET);
            Volumes.assertHolds(Volumes.concat(first, second), shelf.volumes(), BUDGET);
        }
        assertEquals(costs[1], costs[0]);
        assertTrue(costs[0] < 800, costs[0] + " bytes");
    }

    @Test
    void aLongLineageIsReadThroughAtMostFourOtherVolumes() throws IOException {
        String genome = Genomes.bases(random, 60_000);
        Shelf written = new Shelf(true);
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        for (int generation = 0; generation < 12; generation++) {
            byte[] text = Genomes.fasta(List.of(genome));
            all.writeBytes(text);
            long cost = written.add(text, 3, BUDGET);
            // A generation's own 600 changes take about 850 bytes, and those since the first would take far more.
            assertTrue(generation == 0 || cost < (generation <= 4 ? 1700 : 1200 * (generation - 2)), cost + " bytes");
            genome = sampleOf(genome, 100);
        }
        Volumes.assertHolds(all.toByteArray(), written.volumes(), BUDGET);
        Shelf shelf = written.reopened();
        FastaVolume.forOnePass(shelf.last(), BUDGET).symbols(FastaLimits.HOPS).read(50_000, new byte[1], 1);
        int touched = 0;
        for (int volume = 0; volume < 11; volume++) {
            touched += shelf.partsRead(volume).isEmpty() ? 0 : 1;
        }
        assertTrue(touched >= 1 && touched <= 4, touched + " volumes");
    }

    @Test
    void untidyFamiliesRoundTripOneToAVolumeOrResumed() throws IOException {
        for (int round = 0; round < 9; round++) {
            Shelf shelf = new Shelf(true);
            ByteArrayOutputStream all = new ByteArrayOutputStream();
            int linked = 0;
            for (String sequence : Genomes.family(random, 8, 12_000 << (round % 3))) {
                byte[] text = Genomes.untidyFasta(random, List.of(Genomes.softMask(random, sequence)));
                if (all.size() > 0 && random.nextInt(3) == 0) {
                    Volume last = shelf.removeLast();
                    try (FastaEncoder encoder = FastaEncoder.resume(last, Encoding.of(1 + round), BUDGET, shelf)) {
                        encoder.write(text, 0, text.length);
                        encoder.finish();
                    }
                } else {
                    shelf.add(text, 1 + round, BUDGET);
                }
                all.writeBytes(text);
                linked += FastaDirectory.read(shelf.last()).sources().size();
            }
            assertTrue(linked > 0);
            Volumes.assertHolds(all.toByteArray(), shelf.volumes(), BUDGET);
        }
    }

    @Test
    void aFullIndexKeepsASampleOfEveryVolume() throws IOException {
        String genome = Genomes.bases(random, 2_500_000);
        Shelf shelf = new Shelf(true);
        shelf.add(Genomes.fasta(List.of(genome)), 1, SMALL);
        FarSeedIndex index = new FarSeedIndex(ResidueAlphabet.DNA, new Budget(200_000, 1, 1));
        index.update(shelf.earlier());
        byte[] text = Genomes.fasta(List.of(genome.substring(0, 60_000), genome.substring(2_440_000)));
        try (FastaVolumeBuilder builder = new FastaVolumeBuilder(1, BUDGET, index)) {
            builder.write(text, 0, 61_000);
            builder.write(Arrays.copyOfRange(text, 61_000, text.length), 0, text.length - 61_000);
            long bytes = Volumes.size(List.of(builder.finish(shelf.earlier().end())));
            assertTrue(bytes < 200, bytes + " bytes");
        }
    }

    @Test
    void aSourceThatIsCodedAnotherWayIsRefused() throws IOException {
        String genome = Genomes.bases(random, 50_000);
        Shelf shelf = new Shelf(true);
        shelf.add(Genomes.fasta(List.of(genome + genome)), 1, BUDGET);
        shelf.add(Genomes.fasta(List.of(genome)), 1, BUDGET);
        Shelf other = new Shelf(true);
        other.add(Genomes.fasta(List.of(genome + Genomes.bases(random, 50_000))), 1, BUDGET);
        other.accept(shelf.last());
        assertThrows(
                CorruptArchiveException.class,
                () -> Codecs.decode(other.last(), OutputStream.nullOutputStream(), BUDGET));
    }

    @Test
    void damagedPartsGiveTheRightLengthOrAreCalledCorrupt() throws IOException {
        for (String alphabet : List.of("ACGT", Genomes.AMINO_ACIDS)) {
            String sequence = Genomes.random(random, alphabet, 9000);
            Shelf shelf = new Shelf(true);
            shelf.add(Genomes.fasta(List.of(sequence)), 6, BUDGET);
            StringBuilder text = new StringBuilder();
            for (int at = 0; at < 8000; at += 400) {
                String name = Genomes.random(random, "0123456789abcdef", 32);
                text.append(Genomes.record(name, sampleOf(sequence.substring(at, at + 400), 100), 60, "\n"));
            }
            shelf.add(text.toString().getBytes(ISO_8859_1), 6, BUDGET);
            assertEquals(1, FastaDirectory.read(shelf.last()).sources().size());
            Volumes.assertDamageIsHarmless(shelf.last(), random, 400);
        }
    }
}
