package dev.refrain.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.hadoop.fs.Path;
import org.junit.jupiter.api.Test;

class SplitPlannerTest {
    private static final long MIB = 1 << 20;
    private static final ArchiveFile FILE = new ArchiveFile(new Path("a.rfn"), 0, 0, List.of());

    private static Extent extent(long from, long to, long stored) {
        return new Extent(new Split.Range(FILE, 0, from, to), stored);
    }

    /** Where each split ends, having checked that they cover the text exactly. */
    private static List<Long> ends(boolean expands, int cores, List<Extent> extents) {
        List<Long> ends = new ArrayList<>();
        long position = 0;
        for (Split split : new SplitPlanner(expands, cores, 4 * MIB, 128 * MIB).byCost(extents)) {
            assertEquals(1, split.ranges().size());
            assertEquals(position, split.ranges().get(0).from());
            position = split.ranges().get(0).to();
            ends.add(position);
        }
        assertEquals(extents.get(extents.size() - 1).range().to(), position);
        return ends;
    }

    private static int splits(boolean expands, int cores, int blocks, long length, long stored) {
        List<Extent> extents = new ArrayList<>();
        for (int block = 0; block < blocks; block++) {
            extents.add(extent(block * length, (block + 1) * length, stored));
        }
        return ends(expands, cores, extents).size();
    }

    @Test
    void pagesOfAnySizeAreNeverCut() {
        Random random = new Random(3);
        List<Extent> extents = new ArrayList<>();
        List<Long> borders = new ArrayList<>();
        for (long from = 0; extents.size() < 60; from = borders.get(borders.size() - 1)) {
            borders.add(from + 1 + random.nextLong(16 * MIB));
            extents.add(extent(from, borders.get(borders.size() - 1), 1 + random.nextLong(MIB)));
        }
        for (boolean expands : new boolean[] {false, true}) {
            assertTrue(borders.containsAll(ends(expands, 16, extents)));
            assertEquals(16, ends(expands, 16, extents).size());
            assertTrue(borders.containsAll(ends(expands, 1000, extents)));
        }
    }

    @Test
    void aHistoryIsSearchedByFewTasksAndExpandedByMany() {
        assertEquals(1, splits(false, 1000, 1, 2048 * MIB, 150_000));
        assertEquals(16, splits(true, 2, 1, 2048 * MIB, 150_000));
    }

    @Test
    void aLongBlockIsCutForIdleCores() {
        assertEquals(4, splits(false, 4, 1, 256 * MIB, 10 * MIB));
        assertEquals(16, splits(false, 1000, 1, 256 * MIB, 10 * MIB));
    }

    @Test
    void smallBlocksShareTasks() {
        assertEquals(1, splits(true, 8, 100, 1000, 100));
    }

    @Test
    void aTinyArchiveOfAHugeTextMakesFewTasks() {
        assertEquals(10, splits(true, 8, 1, 1L << 62, 640));
        List<Extent> huge = List.of(extent(0, 1L << 62, 640));
        assertThrows(IllegalArgumentException.class, () -> SplitPlanner.bySize(huge, MIB));
    }
}
