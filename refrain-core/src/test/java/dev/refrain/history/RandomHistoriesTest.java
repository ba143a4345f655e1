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
    private static final int COUNT = Integer.getInteger("histories.count", 3);
    private static final int LONGEST_TEXT = Integer.getInteger("histories.bytes", 60_000);

    @TempDir
    Path folder;

    @TestFactory
    Stream<DynamicTest> everyReadingAgreesWithTheModel() {
        return LongStream.range(FIRST, FIRST + COUNT)
                .mapToObj(seed -> DynamicTest.dynamicTest("seed " + seed, () -> run(seed, startOf(seed), 12)));
    }

    @Test
    void soItDoesInAnArchiveThatGrowsInPlace() {
        run(FIRST, History.Start.LARGE, 2);
    }

    private static History.Start startOf(long seed) {
        return seed % 8 < 7 ? History.Start.SMALL : seed % 16 == 7 ? History.Start.SHARING_A_BOOK : History.Start.LARGE;
    }

    private void run(long seed, History.Start start, int changes) {
        History history = new History(seed, LONGEST_TEXT, folder);
        try {
            history.begin(start);
            for (int change = 0; change < changes; change++) {
                history.change();
            }
        } catch (IOException | RuntimeException | AssertionError e) {
            throw new AssertionError("seed " + seed + " fails after " + history.steps(), e);
        }
    }
}
