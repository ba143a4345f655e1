package dev.refrain.fuzz;

import static dev.refrain.fuzz.Specimens.bytes;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.refrain.Sequences;
import dev.refrain.Text;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A region is refused, or names a range of one sequence that reads as that part of it. */
public final class RegionTarget {
    private static final Map<String, String> SEQUENCES =
            Map.of("a", "ACGTACGTAC", "a:1-2", "GGCC", "b:c", "TTGCA", "{d}", "N", "7", "");

    private RegionTarget() {}

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        StringBuilder fasta = new StringBuilder();
        new TreeMap<>(SEQUENCES).forEach((name, bases) -> fasta.append(">" + name + " note\n" + bases + "\n"));
        Sequences sequences = Sequences.of(Text.of(bytes(fasta.toString())));
        Sequences.Region region = Fuzzing.attempt(() -> sequences.region(new String(input, UTF_8)));
        if (region != null) {
            String whole = SEQUENCES.get(region.name());
            String expected = whole.substring(
                    (int) Math.min(region.start(), whole.length()), (int) Math.min(region.end(), whole.length()));
            ByteArrayOutputStream written = new ByteArrayOutputStream();
            sequences.writeRegion(new String(input, UTF_8), written);
            String record = written.toString(UTF_8);
            Fuzzing.require(record.endsWith("\n" + expected + (expected.isEmpty() ? "" : "\n")), "the wrong bases");
        }
    }

    static List<byte[]> seeds() {
        return Stream.of(
                        "a",
                        "a:2-5",
                        "a:3",
                        "a:-4",
                        "a:1,000-2k",
                        "{a:1-2}:2-",
                        "{a}:1-2",
                        "b:c:1e0-1.5M",
                        "7:1-1",
                        "z:0")
                .map(Specimens::bytes)
                .toList();
    }

    public static void main(String[] arguments) throws IOException {
        Fuzzing.writeSeeds(arguments[0], seeds());
    }
}
