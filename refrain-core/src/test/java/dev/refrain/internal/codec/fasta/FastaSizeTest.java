package dev.refrain.internal.codec.fasta;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Each part of the model must save what it is there to save. */
class FastaSizeTest {
    private final Random random = new Random(9);
    private final String genome = Genomes.bases(random, 100_000);

    private static long size(byte[] text) throws IOException {
        return Volumes.size(Volumes.detect(text, 6, Volumes.BUDGET));
    }

    private void assertSecondRecordCostsAtMost(long bytes, String record) throws IOException {
        byte[] first = Genomes.fasta(List.of(genome));
        long cost = size(Volumes.concat(first, record.getBytes(ISO_8859_1))) - size(first);
        assertTrue(cost <= bytes, cost + " bytes");
    }

    private static String record(String sequence) {
        return Genomes.record("b", sequence, 60, "\n");
    }

    @Test
    void randomBasesTakeTwoBits() throws IOException {
        assertTrue(size(Genomes.fasta(List.of(genome))) < genome.length() / 4 + 80);
    }

    @Test
    void strandWidthEndingsAndSpellingHideNoRepeat() throws IOException {
        assertSecondRecordCostsAtMost(40, record(Genomes.reverseComplement(genome)));
        assertSecondRecordCostsAtMost(50, Genomes.record("b", genome, 71, "\r\n"));
        assertSecondRecordCostsAtMost(
                50,
                record(genome.replace('T', 'u')
                        .replace('A', 'a')
                        .replace('C', 'c')
                        .replace('G', 'g')));
    }

    @Test
    void aSubstitutionCostsAboutItsInformation() throws IOException {
        // About 750 of the 1,000 change a base; each holds 8.5 bits for its place and 1.6 for its base.
        assertSecondRecordCostsAtMost(1150, record(Genomes.substitute(random, genome, 1000)));
    }

    @Test
    void shortIndelsAndRunsOfNAreCheap() throws IOException {
        StringBuilder edited = new StringBuilder(genome);
        for (int i = 0; i < 100; i++) {
            int at = random.nextInt(90_000);
            edited.replace(at, at + random.nextInt(4), Genomes.bases(random, random.nextInt(4)));
        }
        assertSecondRecordCostsAtMost(380, record(edited.toString()));
        assertSecondRecordCostsAtMost(
                60, record(genome.substring(0, 500) + "N".repeat(3_000_000) + genome.substring(900)));
    }

    @Test
    void aGenomeIsCopiedFromItsNearestRelative() throws IOException {
        List<String> family = new ArrayList<>(List.of(genome.substring(0, 10_000)));
        while (family.size() < 300) {
            family.add(Genomes.substitute(random, family.get(random.nextInt(family.size())), 4));
        }
        // From its parent a genome is a jump and three substitutions. From the one before it, it is about thirty.
        long each = (size(Genomes.fasta(family)) - 2500) / family.size();
        assertTrue(each <= 13, each + " bytes each");
    }

    @Test
    void readingFramesAreFoundAndUsed() throws IOException {
        StringBuilder genes = new StringBuilder();
        while (genes.length() < 200_000) {
            StringBuilder gene = new StringBuilder();
            for (int codon = 100 + random.nextInt(400); codon > 0; codon--) {
                gene.append(Genomes.random(random, "GGGAAC", 1)).append(Genomes.bases(random, 1));
                gene.append(Genomes.random(random, "TTTCCCAG", 1));
            }
            genes.append(random.nextBoolean() ? gene : Genomes.reverseComplement(gene.toString()));
            genes.append(Genomes.bases(random, random.nextInt(100)));
        }
        byte[] text = Genomes.fasta(List.of(genes.toString()));
        // The genes hold 1.76 bits a base.
        double bits = 8.0 * size(text) / genes.length();
        assertEquals(1.8, bits, 0.04);
    }
}
