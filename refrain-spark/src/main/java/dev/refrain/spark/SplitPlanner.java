package dev.refrain.spark;

import java.util.ArrayList;
import java.util.List;

/**
 * Cuts volumes into splits, and packs small ones together. Costs are in bytes of plain text, so that Spark's settings
 * for files keep their meaning.
 *
 * <p>Any range of a volume may copy from all the pages before it, and tasks in different executors each decode those
 * for themselves. So a volume is cut only as far as its compressed size is worth.
 *
 * @param expands whether tasks read all their text; otherwise they search it, at a cost that follows its stored size
 * @param tasks how many can run at once
 * @param minCost the least that is worth a task
 * @param maxCost the most that a task should take, unless a volume cannot be cut further
 */
record SplitPlanner(boolean expands, int tasks, long minCost, long maxCost) {
    /** Decoding a stored byte takes about as long as making rows of so many bytes of text. */
    private static final int COST_PER_STORED_BYTE = 32;

    /** About what a full page takes in an archive: the least that a task decodes. */
    private static final long PAGE_STORED_BYTES = 1 << 20;

    /** A page of a log closes sooner, at this much text, when it takes only about so many bytes. */
    private static final long PAGE_TEXT_BYTES = 12 << 20;

    private static final long LOG_PAGE_STORED_BYTES = 200_000;

    /** A few stored bytes can stand for exabytes, and must not become millions of tasks. */
    private static final long MIN_STORED_BYTES_PER_TASK = 64;

    List<Split> byCost(List<Extent> extents) {
        double share = extents.stream().mapToDouble(this::cost).sum() / Math.max(1, tasks);
        double target = Math.max(1, Math.min((double) maxCost, Math.max((double) minCost, share)));
        Packer packer = new Packer(target);
        for (Extent extent : extents) {
            long pieces = Math.max(1, Math.min(extent.length(), pieces(extent, share, target)));
            long step = (extent.length() + pieces - 1) / pieces;
            for (long from = extent.from(); from < extent.to(); from += step) {
                packer.add(extent.file(), from, Math.min(extent.to(), from + step), cost(extent) / pieces);
            }
        }
        return packer.finish();
    }

    /** Cuts each archive's text at the multiples of a size. */
    static List<Split> bySize(List<Extent> extents, long size) {
        Settings.requireFewTasks(extents.stream().mapToDouble(Extent::length).sum(), size);
        Packer packer = new Packer((double) size);
        for (Extent extent : extents) {
            for (long from = extent.from(); from < extent.to(); ) {
                long length = Math.min(extent.to() - from, size - from % size);
                packer.add(extent.file(), from, from + length, (double) length);
                from += length;
            }
        }
        return packer.finish();
    }

    private double cost(Extent extent) {
        return (double) extent.stored() * COST_PER_STORED_BYTE + (expands ? extent.length() : 0);
    }

    private long pieces(Extent extent, double share, double target) {
        if (!expands) {
            // Only for the sake of cores that would be idle.
            long wanted = Math.round(cost(extent) / Math.max(target, share));
            long logPages = Math.min(extent.length() / PAGE_TEXT_BYTES, extent.stored() / LOG_PAGE_STORED_BYTES);
            return Math.min(wanted, Math.max(logPages, extent.stored() / PAGE_STORED_BYTES));
        }
        long leastDecoding = Math.max(1, Math.min(extent.stored(), PAGE_STORED_BYTES) * COST_PER_STORED_BYTE);
        long worthwhile = Math.min(extent.length() / leastDecoding, extent.stored() / MIN_STORED_BYTES_PER_TASK);
        return Math.min((long) Math.ceil(cost(extent) / target), worthwhile);
    }

    /** Fills splits in order, joining ranges that touch. */
    private static final class Packer {
        private final double capacity;
        private final List<Split> splits = new ArrayList<>();
        private final List<Split.Range> ranges = new ArrayList<>();
        private double used;

        Packer(double capacity) {
            this.capacity = capacity;
        }

        void add(ArchiveFile file, long from, long to, double cost) {
            if (used + cost > capacity) {
                close();
            }
            used += cost;
            int last = ranges.size() - 1;
            if (last >= 0
                    && ranges.get(last).file().equals(file)
                    && ranges.get(last).to() == from) {
                ranges.set(last, new Split.Range(file, ranges.get(last).from(), to));
            } else {
                ranges.add(new Split.Range(file, from, to));
            }
        }

        List<Split> finish() {
            close();
            return splits;
        }

        private void close() {
            if (!ranges.isEmpty()) {
                splits.add(new Split(List.copyOf(ranges)));
                ranges.clear();
            }
            used = 0;
        }
    }
}
