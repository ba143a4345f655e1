package dev.refrain.fuzz;

import static dev.refrain.fuzz.Specimens.bytes;

import dev.refrain.internal.base.coding.Crc32c;
import dev.refrain.internal.codec.copy.Copies;
import dev.refrain.internal.model.volume.Volume;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.LongStream;

/** Sound archives whose far copies go deep, or stand for far more text than could be expanded. */
final class CopyChains {
    /** All the text is this over and over, so a copy by any even distance is true. */
    private static final byte[] UNIT = {'a', '\n'};

    private final Blueprint blueprint = new Blueprint();
    private long length;

    private CopyChains(int units) throws IOException {
        blueprint.add(new PagedDraft(PagedDraft.PLAIN, bytes("a\n".repeat(units))).volume());
        length = 2L * units;
    }

    static Map<String, byte[]> all() throws IOException {
        CopyChains deep = new CopyChains(4);
        for (int link = 0; link < 5000; link++) {
            deep.add(8, 8);
        }
        CopyChains doubling = new CopyChains(1);
        while (doubling.length < 1L << 62) {
            doubling.add(doubling.length, doubling.length);
        }
        CopyChains periodic = new CopyChains(1);
        for (int link = 1; link <= 100; link++) {
            periodic.add(1L << 55, 2L * link);
        }
        CopyChains lengthy = new CopyChains(1);
        for (int link = 0; link < 100; link++) {
            lengthy.add(1L << 32, link == 0 ? 2 : 1L << 32);
        }
        // Each volume is the one before, cut in new places and with its pieces in reverse order.
        long size = 1L << 40;
        CopyChains shuffled = new CopyChains(1);
        shuffled.add(size, 2);
        Random random = new Random(1);
        for (int link = 0; link < 300; link++) {
            Copies copies = new Copies();
            long start = 0;
            for (long end : LongStream.concat(random.longs(4, 1, size / 2).sorted(), LongStream.of(size / 2))
                    .toArray()) {
                copies.add(start, 2 * end, start + 2 * end);
                start = 2 * end;
            }
            shuffled.add(copies);
        }
        return new TreeMap<>(Map.of(
                "a deep chain", deep.blueprint.build(),
                "a chain of long copies", lengthy.blueprint.build(),
                "a doubling chain", doubling.blueprint.build(),
                "a chain of overlapping copies", periodic.blueprint.build(),
                "a chain of shuffles", shuffled.blueprint.build()));
    }

    private void add(long size, long distance) throws IOException {
        Copies copies = new Copies();
        copies.add(0, size, distance);
        add(copies);
    }

    private void add(Copies copies) throws IOException {
        long size = copies.copiedBytes();
        Volume.Header header = new Volume.Header(PagedDraft.PLAIN, size, checksum(size / 2), copies.count());
        blueprint.add(Volume.of(header, List.of(PagedDraft.layout(copies, 0)), size / 2, true, Map.of()));
        length += size;
    }

    private static int checksum(long units) {
        if (units == 0) {
            return 0;
        }
        int half = checksum(units / 2);
        int twice = Crc32c.combine(half, half, units / 2 * 2);
        return units % 2 == 0 ? twice : Crc32c.combine(twice, Crc32c.of(UNIT), 2);
    }
}
