package dev.refrain.internal.codec.fasta;

import static dev.refrain.internal.codec.fasta.Volumes.BUDGET;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.internal.Budget;
import dev.refrain.internal.codec.detect.DefaultEncoder;
import dev.refrain.internal.codec.fasta.part.FastaDirectory;
import dev.refrain.internal.container.format.Codecs;
import dev.refrain.internal.model.volume.Encoding;
import dev.refrain.internal.model.volume.Volume;
import dev.refrain.internal.model.volume.VolumeEncoder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FastaEncoderTest {
    private static final String FASTA = "sequences";
    private static final String PAGES = "pages";

    private final Random random = new Random(2);

    private static List<String> codecs(byte[] text) throws IOException {
        List<Volume> volumes = Volumes.detect(text, 1, BUDGET);
        Volumes.assertHolds(text, volumes, BUDGET);
        List<String> kinds = new ArrayList<>();
        for (Volume volume : volumes) {
            String kind = FastaDirectory.isFasta(volume) ? FASTA : PAGES;
            if (kinds.isEmpty()
                    || kind.equals(FASTA)
                    || !kinds.get(kinds.size() - 1).equals(PAGES)) {
                kinds.add(kind);
            }
        }
        return kinds;
    }

    private static List<Volume> resume(Volume last, byte[] more) throws IOException {
        List<Volume> volumes = new ArrayList<>();
        try (DefaultEncoder encoder = Codecs.encoder(Encoding.of(1), BUDGET, volumes::add)) {
            encoder.resume(last);
            encoder.write(more, 0, more.length);
            encoder.finish();
        }
        return volumes;
    }

    @Test
    void onlyNucleotidesUnderAHeaderAreModelled() throws IOException {
        String bases = Genomes.bases(random, 5000);
        assertEquals(List.of(), codecs(new byte[0]));
        assertEquals(List.of(FASTA), codecs(">a\nACGT\n".getBytes(ISO_8859_1)));
        assertEquals(List.of(FASTA), codecs(("ï»¿;old\n\n>a\n" + bases).getBytes(ISO_8859_1)));
        assertEquals(List.of(FASTA), codecs(Genomes.untidyFasta(random, Genomes.family(random, 5, 30_000))));
        assertEquals(List.of(PAGES), codecs(bases.getBytes(ISO_8859_1)));
        assertEquals(List.of(PAGES), codecs("> quoted mail\n> and more\nthanks\n".getBytes(ISO_8859_1)));
        assertEquals(List.of(PAGES), codecs(("@r\n" + bases + "\n+\n" + "I>".repeat(2500)).getBytes(ISO_8859_1)));
        String protein = Genomes.random(random, "ACDEFGHIKLMNPQRSTVWY", 5000);
        assertEquals(List.of(PAGES), codecs(Genomes.fasta(List.of(protein))));
        String gaps = ".".repeat(2500);
        assertEquals(List.of(PAGES), codecs(Genomes.fasta(Collections.nCopies(80, gaps + protein.substring(0, 90)))));
        assertEquals(List.of(FASTA), codecs(Genomes.fasta(Collections.nCopies(80, gaps + bases.substring(0, 90)))));
    }

    @Test
    void theModelChangesWithTheTextButNotForAShortInterruption() throws IOException {
        byte[] genomes = Genomes.fasta(Genomes.family(random, 30, 40_000));
        byte[] prose = Genomes.prose(random, 300_000);
        assertEquals(List.of(FASTA, PAGES), codecs(Volumes.concat(genomes, prose)));
        assertEquals(List.of(PAGES, FASTA), codecs(Volumes.concat(prose, genomes)));
        assertEquals(List.of(PAGES, FASTA), codecs(Volumes.concat(prose, Arrays.copyOf(genomes, 200_000))));
        assertEquals(List.of(FASTA), codecs(Volumes.concat(genomes, Arrays.copyOf(prose, 30_000), genomes)));
        assertEquals(List.of(PAGES), codecs(Volumes.concat(prose, Arrays.copyOf(genomes, 200_000), prose)));
    }

    @Test
    void writesAndThreadsDoNotChangeTheBytes() throws IOException {
        byte[] text = Genomes.untidyFasta(random, Genomes.family(random, 4, 300_000));
        List<Volume> volumes = new ArrayList<>();
        try (VolumeEncoder encoder = Codecs.encoder(Encoding.of(3), new Budget(BUDGET.memory(), 1, 1), volumes::add)) {
            for (int at = 0, step; at < text.length; at += step) {
                step = Math.min(text.length - at, random.nextInt(1 << random.nextInt(18)));
                encoder.write(text, at, step);
            }
            encoder.finish();
        }
        Volume atOnce =
                Volumes.detect(text, 3, new Budget(BUDGET.memory(), 4, 1)).get(0);
        assertArrayEquals(
                Volumes.parts(atOnce).toArray(), Volumes.parts(volumes.get(0)).toArray());
    }

    @Test
    void volumesCloseByWhatTheyHoldOrBeforeItLeavesTheWindow() throws IOException {
        Budget small = new Budget(8 << 20, 2, Long.MAX_VALUE);
        List<String> lineage = new ArrayList<>(List.of(Genomes.bases(random, 50_000)));
        while (lineage.size() < 200) {
            String child = Genomes.substitute(random, lineage.get(lineage.size() - 1), 3);
            lineage.add(lineage.size() % 7 == 0 ? Genomes.reverseComplement(child) : child);
        }
        byte[] alike = Genomes.fasta(lineage);
        assertEquals(1, Volumes.detect(alike, 1, BUDGET).size());
        Shelf shelf = new Shelf(true);
        long bytes = shelf.add(alike, 1, small);
        assertTrue(shelf.volumes().size() > 4 && bytes < 22_000, bytes + " bytes");
        Volumes.assertHolds(alike, shelf.volumes(), small);

        byte[] novel = Genomes.fasta(List.of(Genomes.bases(random, 4_000_000)));
        List<Volume> several = Volumes.detect(novel, 1, small);
        assertTrue(several.size() > 1);
        Volumes.assertHolds(novel, several, small);
    }

    @Test
    void resumingKeepsTheCodedBasesAndCopiesFromThem() throws IOException {
        String genome = Genomes.bases(random, 600_000);
        byte[] text = Genomes.record("first", Genomes.softMask(random, genome), 70, "\n")
                .strip()
                .getBytes(ISO_8859_1);
        Volume volume = Volumes.detect(text, 1, BUDGET).get(0);
        byte[] firstBases = volume.part(FastaDirectory.read(volume).basePart(0));
        for (int round = 0; round < 3; round++) {
            String relative = Genomes.mutate(random, genome.substring(round * 1000), 20);
            byte[] more = Genomes.fasta(List.of(round == 1 ? Genomes.reverseComplement(relative) : relative));
            List<Volume> resumed = resume(volume, more);
            text = Volumes.concat(text, more);
            Volumes.assertHolds(text, resumed, BUDGET);
            assertTrue(Volumes.size(resumed) < Volumes.size(List.of(volume)) + 600);
            volume = resumed.get(0);
            assertSame(firstBases, volume.part(FastaDirectory.read(volume).basePart(0)));
        }
        Volumes.assertHolds(text, resume(volume, new byte[0]), BUDGET);
        byte[] prose = Genomes.prose(random, 300_000);
        List<Volume> thenProse = resume(volume, prose);
        assertFalse(FastaDirectory.isFasta(thenProse.get(1)));
        Volumes.assertHolds(Volumes.concat(text, prose), thenProse, BUDGET);
    }
}
