package dev.refrain.internal.base.suffix;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SuffixArrayTest {
    @Test
    void agreesWithSortingByComparison() throws IOException {
        Random random = new Random(1);
        for (int trial = 0; trial < 3000; trial++) {
            int n = random.nextInt(trial < 2900 ? 40 : 600);
            int alphabet = trial % 5 == 0 ? 256 : 1 + random.nextInt(4);
            int period = 1 + random.nextInt(n + 1);
            int[] ints = new int[n];
            byte[] bytes = new byte[n];
            for (int i = 0; i < n; i++) {
                ints[i] = i < period || random.nextInt(50) == 0 ? random.nextInt(alphabet) : ints[i - period];
                bytes[i] = (byte) ints[i];
            }
            int[] order = IntStream.range(0, n)
                    .boxed()
                    .sorted((p, q) -> Arrays.compare(ints, p, n, ints, q, n))
                    .mapToInt(p -> p)
                    .toArray();
            int[] shared = new int[n];
            for (int i = 1; i < n; i++) {
                shared[i] = Arrays.mismatch(ints, order[i - 1], n, ints, order[i], n);
            }
            assertArrayEquals(order, SuffixArray.of(bytes));
            assertArrayEquals(shared, Lcp.of(bytes, order));
        }
    }
}
