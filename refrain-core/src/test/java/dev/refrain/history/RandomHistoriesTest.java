package dev.refrain.history;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Changes archives in random ways, and reads them in every way after each change. For a longer run, set the properties
 * {@code histories.first}, {@code histories.count} and {@code histories.bytes}.
 */
class RandomHistoriesTest {
    private static final long FIRST = Long.getLong("histories.first", 0);
    private static final int COUNT = Integer.getInteger("histories.count", 4);
    private static final int LONGEST_TEXT = Integer.getInteger("histories.bytes", 60_000);

    @TempDir
    Path folder;

    @TestFactory
    Stream<DynamicTest> everyReadingAgreesWithTheModel() {
        return LongStream.range(FIRST, FIRST + COUNT)
                .mapToObj(seed -> DynamicTest.dynamicTest("seed " + seed, () -> run(seed, seed % 16 == 15, 12)));
    }

    @Test
    void soItDoesInAnArchiveThatGrowsInPlace() {
        run(FIRST, true, 2);
    }

    private void run(long seed, boolean large, int changes) {
        History history = new History(seed, LONGEST_TEXT, folder);
        try {
            history.begin(large);
            for (int change = 0; change < changes; change++) {
                history.change();
            }
        } catch (IOException | RuntimeException | AssertionError e) {
            throw new AssertionError("seed " + seed + " fails after " + history.steps(), e);
        }
    }
}
