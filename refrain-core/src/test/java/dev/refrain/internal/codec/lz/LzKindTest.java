package dev.refrain.internal.codec.lz;

import static dev.refrain.internal.codec.lz.PageChecks.random;
import static dev.refrain.internal.codec.lz.PageChecks.roundTrip;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LzKindTest {
    private static final LzKind KIND = new LzKind();
    private static final String RESIDUES = "ACDEFGHIKLMNPQRS";

    @Test
    void patchworkComesBackAtEveryLevel() throws IOException {
        Random random = new Random(1);
        for (int trial = 0; trial < 160; trial++) {
            int length = 1 + (trial < 40 ? trial : random.nextInt(trial % 20 == 0 ? 60_000 : 4000));
            roundTrip(KIND, patchwork(random, length), 1 + trial % 9);
        }
    }

    @Test
    void aRunOfOneByteTakesAFewBytes() throws IOException {
        for (int value : new int[] {0, '\n', 255}) {
            byte[] text = new byte[300_000];
            Arrays.fill(text, (byte) value);
            assertTrue(roundTrip(KIND, text, 6) < 40);
        }
    }

    @Test
    void lettersWithoutRepeatsCostLittleMoreThanTheirEntropy() throws IOException {
        byte[] text = random(new Random(2), RESIDUES, 300_000).getBytes(ISO_8859_1);
        assertTrue(roundTrip(KIND, text, 6) < 1.02 * text.length / 2);
    }

    @Test
    void base64InLinesCostsLittleMoreThanItsBytes() throws IOException {
        byte[] bytes = new byte[90_000];
        new Random(6).nextBytes(bytes);
        long size = roundTrip(KIND, Base64.getMimeEncoder(76, new byte[] {'\n'}).encode(bytes), 6);
        assertTrue(size < 1.012 * bytes.length, "size " + size);
    }

    @Test
    void aRowCostsItsDifferencesFromAnEarlierOne() throws IOException {
        Random random = new Random(3);
        String[] rows = new String[1000];
        rows[0] = random(random, RESIDUES, 200);
        for (int row = 1; row < rows.length; row++) {
            char[] letters = rows[random.nextInt(row)].toCharArray();
            for (int change = 0; change < 3; change++) {
                letters[random.nextInt(letters.length)] = RESIDUES.charAt(random.nextInt(16));
            }
            rows[row] = new String(letters);
        }
        // A row's parent and three changes are 10 + 3 * 12 bits.
        long size = roundTrip(KIND, String.join("\n", rows).getBytes(ISO_8859_1), 6);
        assertTrue(size < 1.5 * rows.length * 46 / 8, "size " + size);
    }

    @Test
    void wideCharactersCostLittleMoreThanNarrowOnes() throws IOException {
        Random random = new Random(4);
        StringBuilder prose = new StringBuilder();
        while (prose.length() < 100_000) {
            Random word = new Random(random.nextInt(1 + random.nextInt(2000)));
            prose.append(random(word, "etaoinshrdlucmfw", 2 + word.nextInt(7))).append(' ');
        }
        long narrow = roundTrip(KIND, prose.toString().getBytes(ISO_8859_1), 6);
        assertTrue(roundTrip(KIND, prose.toString().getBytes(UTF_16LE), 6) < 1.1 * narrow);
    }

    @Test
    void damageIsRefusedOrGivesTheStatedLength() throws IOException {
        Random random = new Random(5);
        PageChecks.damage(KIND, patchwork(random, 6000), random);
    }

    /** Literals from a small or large alphabet, and copies from near, far and the same distance again. */
    private static byte[] patchwork(Random random, int length) {
        byte[] text = new byte[length];
        int letters = 1 << random.nextInt(9);
        int distance = 1;
        for (int at = 0; at < length; ) {
            int end = Math.min(length, at + 1 + random.nextInt(1 << random.nextInt(random.nextInt(8) == 0 ? 12 : 6)));
            int way = at == 0 ? 0 : random.nextInt(5);
            distance = way == 2 ? 1 + random.nextInt(at) : way == 3 ? Math.min(at, distance + 1) : distance;
            for (; at < end; at++) {
                text[at] = way < 2 ? (byte) ('\n' + random.nextInt(letters)) : text[at - distance];
            }
        }
        return text;
    }
}
