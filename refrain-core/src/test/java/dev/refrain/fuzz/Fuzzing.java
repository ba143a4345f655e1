package dev.refrain.fuzz;

import dev.refrain.Options;
import dev.refrain.RefrainException;
import dev.refrain.Text;
import dev.refrain.internal.Budget;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** What the fuzz targets share. A target's {@code main} writes its seeds into a directory; .ci/fuzz runs them. */
final class Fuzzing {
    /** Small, so that an allocation that was not checked against it exhausts the fuzzer's heap. */
    static final Budget BUDGET = new Budget(32 << 20, 1, Long.MAX_VALUE);

    static final Options OPTIONS =
            Options.defaults().withMemory(BUDGET.memory()).withThreads(1);

    private static final int SAMPLE = 4096;

    interface Reading<T> {
        T read() throws IOException;
    }

    private Fuzzing() {}

    /** The result, or null if the input is refused as it should be. */
    static <T> T attempt(Reading<T> reading) throws IOException {
        try {
            return reading.read();
        } catch (RefrainException e) {
            return null;
        }
    }

    static void writeSeeds(String directory, List<byte[]> seeds) throws IOException {
        for (int i = 0; i < seeds.size(); i++) {
            Files.write(Path.of(directory, "seed-" + i), seeds.get(i));
        }
    }

    static void require(boolean condition, String what) {
        if (!condition) {
            throw new AssertionError(what);
        }
    }

    /** Compares the length, the start, the middle and the end, since a text may be far too long to expand. */
    static void requireAlike(Text expected, Text found) throws IOException {
        require(expected.length() == found.length(), "the lengths differ");
        int count = (int) Math.min(SAMPLE, expected.length());
        long last = expected.length() - count;
        for (long offset : new long[] {0, last / 2, last}) {
            require(Arrays.equals(expected.read(offset, count), found.read(offset, count)), "the texts differ");
        }
    }

    /** The bytes after a first one that chooses among a target's variants. */
    static byte[] tagged(int tag, byte[] bytes) {
        byte[] result = new byte[bytes.length + 1];
        result[0] = (byte) tag;
        System.arraycopy(bytes, 0, result, 1, bytes.length);
        return result;
    }
}
