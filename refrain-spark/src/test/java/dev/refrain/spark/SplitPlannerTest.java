package dev.refrain.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.junit.jupiter.api.Test;

class SplitPlannerTest {
    private static final long MIB = 1 << 20;
    private static final ArchiveFile FILE = new ArchiveFile(new Path("a.rfn"), 0, 0);

    /** The number of splits for so many like volumes, having checked that they cover the text exactly. */
    private static int splits(boolean expands, int cores, int volumes, long length, long stored) {
        List<Extent> extents = new ArrayList<>();
        for (int volume = 0; volume < volumes; volume++) {
            extents.add(new Extent(FILE, volume * length, (volume + 1) * length, stored));
        }
        List<Split> splits = new SplitPlanner(expands, cores, 4 * MIB, 128 * MIB).byCost(extents);
        long position = 0;
        for (Split split : splits) {
            for (Split.Range range : split.ranges()) {
                assertEquals(position, range.from());
                assertTrue(range.to() > range.from());
                position = range.to();
            }
        }
        assertEquals(volumes * length, position);
        return splits.size();
    }

    @Test
    void aHistoryIsSearchedByOneTaskAndExpandedByMany() {
        assertEquals(1, splits(false, 1000, 1, 2048 * MIB, 200_000));
        assertEquals(17, splits(true, 2, 1, 2048 * MIB, 200_000));
    }

    @Test
    void aLargeVolumeIsCutForIdleCoresButNoFinerThanItsPages() {
        assertEquals(4, splits(false, 4, 1, 256 * MIB, 10 * MIB));
        assertEquals(10, splits(false, 1000, 1, 40 * MIB, 10 * MIB));
        assertEquals(21, splits(false, 1000, 1, 256 * MIB, 10 * MIB));
        assertEquals(2, splits(false, 2, 1, 48 * MIB, 830_000));
        assertEquals(8, splits(true, 1000, 1, 256 * MIB, 10 * MIB));
        assertEquals(100, splits(false, 4, 100, 256 * MIB, 10 * MIB));
    }

    @Test
    void smallVolumesShareTasks() {
        assertEquals(1, splits(true, 8, 100, 1000, 100));
    }

    @Test
    void aTinyArchiveOfAHugeTextMakesFewTasks() {
        assertEquals(10, splits(true, 8, 1, 1L << 62, 640));
        List<Extent> huge = List.of(new Extent(FILE, 0, 1L << 62, 640));
        assertThrows(IllegalArgumentException.class, () -> SplitPlanner.bySize(huge, MIB));
    }
}
