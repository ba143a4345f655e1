package dev.refrain.internal.codec.phrasebook;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.charset.StandardCharsets;
import java.util.Random;

/** Seeded texts of the kinds that the scheme is for, and of those that strain it. */
public final class Samples {
    private Samples() {}

    public static byte[] noise(Random random, int length) {
        byte[] bytes = new byte[length];
        random.nextBytes(bytes);
        return bytes;
    }

    /** Words of very unequal frequencies. */
    public static byte[] prose(Random random, int length) {
        StringBuilder text = new StringBuilder();
        while (text.length() < length) {
            long word = (long) Math.pow(5000, random.nextDouble());
            text.append(Long.toString(word * 7919, 36)).append(random.nextInt(12) == 0 ? ".\n" : " ");
        }
        return text.substring(0, length).getBytes(ISO_8859_1);
    }

    /** Revisions of a document, each a few edits from the last. */
    public static byte[] history(Random random, int documentLength, int revisions) {
        StringBuilder document = new StringBuilder(new String(prose(random, documentLength), ISO_8859_1));
        StringBuilder text = new StringBuilder();
        for (int revision = 0; revision < revisions; revision++) {
            text.append(document);
            for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
                int at = random.nextInt(document.length() + 1);
                document.replace(
                        at, at + random.nextInt(20), new String(prose(random, random.nextInt(30)), ISO_8859_1));
            }
        }
        return text.toString().getBytes(ISO_8859_1);
    }

    /** Runs, short periods and repeats over a small alphabet. */
    public static byte[] tangle(Random random, int length) {
        byte[] bytes = new byte[length];
        int alphabet = 1 + random.nextInt(random.nextBoolean() ? 3 : 256);
        for (int at = 0; at < length; ) {
            bytes[at++] = (byte) (random.nextInt(alphabet) * 37);
            int distance = 1 + random.nextInt(random.nextBoolean() ? at : Math.min(at, 4));
            for (int left = random.nextInt(1 << random.nextInt(11)); left > 0 && at < length; left--, at++) {
                bytes[at] = bytes[at - distance];
            }
        }
        return bytes;
    }

    /** Rows of counters and readings, each a little different from the last. */
    public static byte[] table(Random random, int length) {
        StringBuilder rows = new StringBuilder();
        for (int row = 0, reading = 5000; rows.length() < length; row++) {
            reading += random.nextInt(5) - 2;
            rows.append(row + "," + (1_700_000_000 + 10 * row) + ",probe" + row % 4 + "," + reading + "\n");
        }
        return rows.substring(0, length).getBytes(StandardCharsets.US_ASCII);
    }
}
