package dev.refrain.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * A fuzz target: a BED file, a list of regions or a time is used, or refused with a message, and never gives an internal
 * error. The first byte chooses among them.
 */
public final class TypedInputTarget {
    private static final String TEXT = ">a\nACGTACGTAC\n>track 2025-03-01 12:00:00\nGGNNcc\n";
    private static Path archive;

    private TypedInputTarget() {}

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        if (input.length > 0) {
            Cli.Result result = run(input);
            // Only an internal error prints a trace; its words could be a quotation of the input.
            if (result.err().lines().anyMatch(line -> line.startsWith("  at "))
                    || (result.status() != 0 && result.err().isEmpty())) {
                throw new AssertionError("status " + result.status() + ": " + result.err());
            }
        }
    }

    static Cli.Result run(byte[] input) throws IOException {
        if (archive == null) {
            archive = Files.write(
                    Files.createTempFile("fuzz", ".rfn"),
                    new Cli().stdin(TEXT).call("-c").bytes());
            archive.toFile().deleteOnExit();
        }
        byte[] rest = Arrays.copyOfRange(input, 1, input.length);
        Cli cli = new Cli().variable("REFRAIN_TRACE", "1").stdin(rest);
        return switch (Math.floorMod(input[0], 3)) {
            case 0 -> cli.call("cat", archive, "--bed", "-");
            case 1 -> cli.call("cat", archive, "--region-file", "-");
            default -> cli.call("cat", archive, "--since", rest);
        };
    }

    /** All are accepted. */
    static List<byte[]> seeds() {
        return List.of(
                seed(0, "# note\r\ntrack name=x\nchrom\tstart\tend\na\t0\t4\tn\t0\t-\ntrack 1 3\n".getBytes(UTF_8)),
                seed(0, "\"a\"\t1.0\t1e+01\ta name\t\t+\n".getBytes(UTF_16)),
                seed(1, "\ufeffa:2-5 # note\n\ntrack\n{a}:3\n".getBytes(UTF_8)),
                seed(2, "2025-03-01T11:30:05.25+01:00".getBytes(UTF_8)),
                seed(2, "20250228 24Z".getBytes(UTF_8)));
    }

    private static byte[] seed(int choice, byte[] bytes) {
        byte[] seed = new byte[bytes.length + 1];
        seed[0] = (byte) choice;
        System.arraycopy(bytes, 0, seed, 1, bytes.length);
        return seed;
    }

    public static void main(String[] arguments) throws IOException {
        List<byte[]> seeds = seeds();
        for (int i = 0; i < seeds.size(); i++) {
            Files.write(Path.of(arguments[0], "seed-" + i), seeds.get(i));
        }
    }
}
