package dev.refrain.internal.codec.record;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Locale;
import java.util.Random;
import java.util.UUID;

/** Made-up records. */
public final class RecordSamples {
    /** Texts that look like fields, or nearly do. */
    static final String[] AWKWARD =
            ("0 00 007 -0 -0.0 -007 +5 --5 1.50 1. .5 -.5 01.5 1E5 1e-5 0.000 1.2.3 1.2.3.4.5 256.1.1.1"
                            + " 01.2.3.4 0.0.0.0 255.255.255.255 99999999999999999 100000000000000000 18446744073709551616"
                            + " -9223372036854775808 0.12345678901234567890123 12345678901234567.5 0.00000000000000000001"
                            + " 00000000000000000000001 0x 0x0 0X1F 0x00ff 0x00FF 0xfF 0xffffffffffffffff 0x0000000000000001"
                            + " 0x00000000000000001 deadbeef DEADBEEF1 dEadBeef1 00a1 1A2B 23:59:60 24:00:00 00:00:00 12:34:5"
                            + " 12:34:56. 12:34:56,789 12:34:56,7890 12:34:56.1234567891 12:34:567 2023-02-30 2023-13-01"
                            + " 0000-01-01T00:00:00 4000-12-31T23:59:59.999999 9999-12-31T23:59:59.999999 2016-12-31T23:59:60Z"
                            + " 2023/01/02 2023/01/02T03:04:05 2023-01-023 2023-01/02 123e4567-e89b-12d3-a456-426614174000"
                            + " 123E4567-E89B-12D3-A456-426614174000 123e4567-E89B-12d3-a456-426614174000"
                            + " 12345678-1234-1234-1234-123456789012 123e4567-e89b-12d3-a456-42661417400 12345678-----1234-1234-123456789012x"
                            + " abcdefab-abcd-1234-abcd-abcdefabcdef CrNq962wvOqUS7rHyc A1B2C3D4E5F6G7 z1y2x3w4v5u6t7 \"a\nb\" \r\n \0 \0\0 \u00ff\u00c3 \u00c3\u00a9 ,, \t | ; :")
                    .split(" ");

    private static final String[] AREAS = {"orders", "users", "carts", "search"};
    private static final String ALPHANUMERIC = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

    private RecordSamples() {}

    /** A service's log, with a few rare lines and stack traces. */
    public static byte[] log(long seed, int lines) {
        Random random = new Random(seed);
        StringBuilder out = new StringBuilder();
        String[] requests = new String[8];
        long now = seed % 20 * 3_600_000;
        for (int line = 0; line < lines; line++) {
            now += random.nextInt(90);
            int worker = random.nextInt(requests.length);
            if (requests[worker] == null || random.nextInt(6) == 0) {
                requests[worker] = new UUID(random.nextLong(), random.nextLong()).toString();
            }
            String message =
                    switch (random.nextInt(600) == 0 ? 5 + random.nextInt(2) : random.nextInt(5)) {
                        case 0 -> "INFO GET /" + AREAS[random.nextInt(4)] + "/" + random.nextInt(90_000);
                        case 1 -> "INFO from 10.0." + random.nextInt(3) + "." + random.nextInt(9);
                        case 2 -> "DEBUG user=" + (700_000 + 37 * random.nextInt(20)) + " at 0x7f" + (1000 + worker);
                        case 3 -> "DEBUG took " + random.nextInt(30) + "." + random.nextInt(1000) + " ms";
                        case 4 -> "INFO moved by " + (random.nextInt(200_000) - 100_000);
                        case 5 -> "ERROR db-" + random.nextInt(4) + " refused caf\u00c3\u00a9";
                        default -> "FATAL Oops\n\tat shop.Main.run(Main.java:" + random.nextInt(99) + ")";
                    };
            out.append(String.format(
                    Locale.ROOT,
                    "2025-03-01T%02d:%02d:%02d.%03dZ [worker-%d] %s %s\n",
                    now / 3_600_000,
                    now / 60_000 % 60,
                    now / 1000 % 60,
                    now % 1000,
                    worker,
                    requests[worker],
                    message));
        }
        return bytes(out);
    }

    /** A table with ragged rows, quoted newlines, CR LF, a name in each row and several sorts of identifier. */
    static byte[] table(long seed, int rows) {
        Random random = new Random(seed);
        StringBuilder out = new StringBuilder();
        for (int row = 0; row < rows; row++) {
            out.append(String.format(Locale.ROOT, "%05d,65f854e4c9845c74eb%06x,", row, 3 * row / 2));
            out.append(word(random, ALPHANUMERIC, 18)).append(',');
            out.append(word(random, "abcdefgh", 4)).append(random.nextInt(9) == 0 ? ",\"two\nlines\"" : ",");
            for (int cell = random.nextInt(4); cell > 0; cell--) {
                out.append(',').append(random.nextInt(2000) / 8.0 - 100);
            }
            out.append("\r\n");
        }
        return bytes(out);
    }

    /** One line of JSON, without a newline. */
    static byte[] json(long seed, int objects) {
        Random random = new Random(seed);
        StringBuilder out = new StringBuilder("[");
        for (int i = 0; i < objects; i++) {
            out.append("{\"id\":").append(i).append(",\"area\":\"").append(AREAS[random.nextInt(4)]);
            out.append("\",\"sum\":\"")
                    .append(word(random, "0123456789ABCDEF", 40))
                    .append("\"},");
        }
        return bytes(out.append("{}]"));
    }

    /** Awkward texts run together, with and without something between them. */
    static byte[] jumble(long seed, int pieces) {
        Random random = new Random(seed);
        StringBuilder out = new StringBuilder();
        for (int i = 0; i < pieces; i++) {
            String piece = AWKWARD[random.nextInt(AWKWARD.length)];
            out.append(piece, 0, random.nextInt(5) == 0 ? random.nextInt(piece.length() + 1) : piece.length());
            out.append(word(random, " ,\n.-:x0T", random.nextInt(3)));
        }
        return bytes(out);
    }

    static String word(Random random, String alphabet, int length) {
        StringBuilder word = new StringBuilder();
        for (int i = 0; i < length; i++) {
            word.append(alphabet.charAt(random.nextInt(alphabet.length())));
        }
        return word.toString();
    }

    static byte[] bytes(CharSequence text) {
        return text.toString().getBytes(ISO_8859_1);
    }
}
