package dev.refrain.history;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Texts of every sort that the default scheme treats differently, and later versions of them. */
final class MixedTexts {
    private static final String[] LEVELS = {"INFO", "INFO", "INFO", "WARN", "ERROR"};

    private final Random random;
    private final int longest;
    private final List<byte[]> earlier = new ArrayList<>();
    private long clock = 1_700_000_000;

    MixedTexts(Random random, int longest) {
        this.random = random;
        this.longest = longest;
    }

    byte[] next() {
        int length = 1 + random.nextInt(longest >> (random.nextBoolean() ? 0 : random.nextInt(12)) | 1);
        int sort = random.nextInt(earlier.isEmpty() ? 6 : 12);
        return remembered(
                switch (sort) {
                    case 0 -> new byte[0];
                    case 1, 2 -> log(length);
                    case 3 -> fasta(length);
                    case 4 -> prose(length);
                    case 5 -> noise(length);
                    default -> revised(earlier.get(random.nextInt(earlier.size())));
                });
    }

    /** Has later texts repeat this one too. */
    byte[] remembered(byte[] text) {
        if (text.length > 0) {
            earlier.add(text);
        }
        return text;
    }

    byte[] noise(int length) {
        byte[] text = new byte[length];
        random.nextBytes(text);
        return text;
    }

    byte[] log(int length) {
        StringBuilder text = new StringBuilder();
        while (text.length() < length) {
            text.append(Instant.ofEpochSecond(clock += random.nextInt(3)))
                    .append(' ')
                    .append(LEVELS[random.nextInt(LEVELS.length)])
                    .append(" worker-")
                    .append(random.nextInt(8))
                    .append(random.nextBoolean() ? " served request " : " closed session ")
                    .append(random.nextInt(100_000))
                    .append('\n');
        }
        return text.toString().getBytes(US_ASCII);
    }

    private byte[] fasta(int length) {
        StringBuilder text = new StringBuilder();
        while (text.length() < length) {
            text.append(">contig").append(random.nextInt(1_000_000)).append('\n');
            for (int bases = 100 + random.nextInt(length), at = 1; at <= bases; at++) {
                text.append("ACGT".charAt(random.nextInt(4))).append(at % 60 == 0 || at == bases ? "\n" : "");
            }
        }
        return text.toString().getBytes(US_ASCII);
    }

    private byte[] prose(int length) {
        StringBuilder text = new StringBuilder();
        while (text.length() < length) {
            text.append(Integer.toString(7919 * random.nextInt(1 + random.nextInt(3000)), 36));
            text.append(random.nextInt(12) == 0 ? '\n' : ' ');
        }
        return text.substring(0, length).getBytes(US_ASCII);
    }

    /** Stretches go, and others from elsewhere in the text come. */
    private byte[] revised(byte[] text) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        int at = 0;
        for (int next : random.ints(random.nextInt(40), 0, text.length).sorted().toArray()) {
            if (next > at) {
                out.write(text, at, next - at);
                int from = random.nextInt(text.length);
                out.write(text, from, Math.min(text.length - from, random.nextInt(100)));
                at = Math.min(text.length, next + random.nextInt(1 << random.nextInt(10)));
            }
        }
        out.write(text, at, text.length - at);
        return out.toByteArray();
    }
}
