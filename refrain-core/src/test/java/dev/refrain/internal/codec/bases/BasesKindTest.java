package dev.refrain.internal.codec.bases;

import static dev.refrain.internal.codec.lz.PageChecks.random;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.internal.codec.lz.PageChecks;
import java.io.IOException;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BasesKindTest {
    private static final BasesKind KIND = new BasesKind();

    @Test
    void anyMixtureComesBack() throws IOException {
        Random random = new Random(1);
        String[] alphabets = {
            "ACGT", "acgt", "ACGU", "acgun", "ACGTN", "N", "AT", "A", "IJF#", "\0\1\4\5\6\377", "\r\n\t+"
        };
        for (int trial = 0; trial < 300; trial++) {
            StringBuilder text = new StringBuilder();
            for (int piece = random.nextInt(30); piece >= 0; piece--) {
                int length = 1 + random.nextInt(60);
                text.append(random(random, alphabets[random.nextInt(alphabets.length)], length));
                String earlier = text.substring(random.nextInt(text.length()));
                earlier = earlier.substring(0, Math.min(earlier.length(), 200));
                switch (random.nextInt(6)) {
                    case 0 -> text.append("\n+\n").append(random(random, "IJF#@+", length + random.nextInt(3) - 1));
                    case 1 ->
                        text.append('\t').append(random(random, "I", length)).append('\t');
                    case 2 -> text.append(earlier);
                    case 3 -> text.append(otherStrand(earlier));
                    default -> {}
                }
            }
            size(text.substring(0, text.length() - random.nextInt(Math.min(text.length(), 20))));
        }
    }

    @Test
    void readsCostLittleMoreThanTheirScoresAndPlaces() throws IOException {
        for (String between : new String[] {"\n+\n", "\r\n+name\r\n", "\t"}) {
            // A score is two bits, and a read's place in a genome of 10,000 bases 14.
            long size = size(reads(new Random(2), 2000, between));
            assertTrue(size < 2000 * (25 + 8) + 10_000 / 4, "size " + size);
        }
    }

    @Test
    void repeatedScoresAreStoredOnce() throws IOException {
        String reads = reads(new Random(3), 500, "\t");
        assertTrue(size(reads + reads + reads) < 1.2 * size(reads));
    }

    @Test
    void aRepeatIsFoundUnderOtherLineNumbersAndOnTheOtherStrand() throws IOException {
        String locus = random(new Random(4), "ACGT", 60_000);
        String changed = locus.substring(7, 30_000) + "GG" + locus.substring(30_001);
        long once = size(genBank(locus));
        // Two bits a base, and three bytes for each line number.
        assertTrue(once < 60_000 / 4 + 3 * 1000, "size " + once);
        assertTrue(size(genBank(locus) + genBank(changed) + genBank(otherStrand(locus))) < 1.05 * once);
    }

    @Test
    void suitsBasesAndNotProse() {
        byte[] bases = genBank(random(new Random(5), "ACGT", 1000)).getBytes(ISO_8859_1);
        byte[] prose = "A cat can act, and a gnat can tag an ant.\n".repeat(30).getBytes(ISO_8859_1);
        assertTrue(KIND.suits(bases, 33, 900));
        assertFalse(KIND.suits(prose, 0, prose.length));
    }

    @Test
    void damageIsRefusedOrGivesTheStatedLength() throws IOException {
        Random random = new Random(6);
        PageChecks.damage(KIND, reads(random, 60, "\n+\n").getBytes(ISO_8859_1), random);
    }

    private static long size(String text) throws IOException {
        return PageChecks.roundTrip(KIND, text.getBytes(ISO_8859_1), 6);
    }

    private static String reads(Random random, int count, String between) {
        String genome = random(random, "ACGT", 10_000);
        StringBuilder text = new StringBuilder();
        for (int read = 0; read < count; read++) {
            int start = random.nextInt(genome.length() - 100);
            String bases = genome.substring(start, start + 100);
            text.append("@read\n").append(random.nextBoolean() ? bases : otherStrand(bases));
            text.append(between).append(random(random, "#:FJ", 100)).append('\n');
        }
        return text.toString();
    }

    private static String genBank(String bases) {
        StringBuilder text = new StringBuilder("ORIGIN");
        for (int at = 0; at < bases.length(); at += 10) {
            text.append(at % 60 == 0 ? String.format(Locale.ROOT, "\n%9d ", at + 1) : " ");
            text.append(bases.substring(at, Math.min(bases.length(), at + 10)).toLowerCase(Locale.ROOT));
        }
        return text.append("\n//\n").toString();
    }

    private static String otherStrand(String bases) {
        StringBuilder other = new StringBuilder();
        for (int at = bases.length() - 1; at >= 0; at--) {
            int base = "ACGT".indexOf(bases.charAt(at));
            other.append(base < 0 ? bases.charAt(at) : "TGCA".charAt(base));
        }
        return other.toString();
    }
}
