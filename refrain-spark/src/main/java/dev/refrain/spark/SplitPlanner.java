package dev.refrain.spark;

import java.util.ArrayList;
import java.util.List;

/**
 * Packs volumes into splits of about equal cost, so that no page is decoded by two tasks. Costs are in bytes of plain
 * text, so that Spark's settings for files keep their meaning.
 *
 * <p>Only a very long volume is cut: a history, or one of version 1. Any range of it may copy from all its pages, and
 * tasks in different executors each decode those for themselves. So it is cut only as far as its stored size is worth.
 *
 * @param expands whether tasks read all their text; otherwise they search it, at a cost that follows its stored size
 * @param tasks how many can run at once
 * @param minCost the least that is worth a task
 * @param maxCost the most that a task which reads should take, unless a volume cannot be cut further
 */
record SplitPlanner(boolean expands, int tasks, long minCost, long maxCost) {
    /** Decoding a stored byte takes about as long as making rows of so many bytes of text. */
    private static final int COST_PER_STORED_BYTE = 32;

    /** A search skips most pages, and would spend its time starting tasks if they were as small as those that read. */
    private static final int SEARCH_TASK_FACTOR = 4;

    /** A volume of less than twice this may be a single page. */
    private static final long MIN_PIECE_BYTES = 16 << 20;

    /** A few stored bytes can stand for exabytes, and must not become millions of tasks. */
    private static final long MIN_STORED_BYTES_PER_PIECE = 64;

    List<Split> byCost(List<Extent> extents) {
        double total = extents.stream().mapToDouble(this::cost).sum();
        double limit = (double) maxCost * (expands ? 1 : SEARCH_TASK_FACTOR);
        double most = Math.min(limit, Math.max((double) minCost, total / Math.max(1, tasks)));
        double target = total / Math.max(1, Math.round(total / Math.max(1, most)));
        Packer packer = new Packer();
        double done = 0;
        for (Extent extent : extents) {
            long pieces = pieces(extent, target);
            long step = Math.floorDiv(extent.length() - 1, pieces) + 1;
            double cost = cost(extent) / (double) pieces;
            Split.Range range = extent.range();
            for (long from = range.from(); from < range.to(); from += step) {
                // A piece goes to the split that its middle falls in.
                packer.add((long) ((done + cost / 2) / target), range.between(from, Math.min(range.to(), from + step)));
                done += cost;
            }
        }
        return packer.finish();
    }

    /** Gives each split so many bytes of the wanted text. */
    static List<Split> bySize(List<Extent> extents, long size) {
        Settings.requireFewTasks(extents.stream().mapToDouble(Extent::length).sum(), size);
        Packer packer = new Packer();
        long split = 0;
        long room = size;
        for (Extent extent : extents) {
            Split.Range range = extent.range();
            for (long from = range.from(); from < range.to(); ) {
                long length = Math.min(range.to() - from, room);
                packer.add(split, range.between(from, from + length));
                from += length;
                room -= length;
                if (room == 0) {
                    split++;
                    room = size;
                }
            }
        }
        return packer.finish();
    }

    private double cost(Extent extent) {
        return (double) extent.stored() * COST_PER_STORED_BYTE + (expands ? (double) extent.length() : 0);
    }

    private long pieces(Extent extent, double target) {
        long possible = Math.min(extent.length() / MIN_PIECE_BYTES, extent.stored() / MIN_STORED_BYTES_PER_PIECE);
        return Math.max(1, Math.min(possible, Math.round(cost(extent) / target)));
    }

    /** Fills splits in order, joining ranges that touch. */
    private static final class Packer {
        private final List<Split> splits = new ArrayList<>();
        private final List<Split.Range> ranges = new ArrayList<>();
        private long current;

        void add(long split, Split.Range range) {
            if (split != current) {
                close();
                current = split;
            }
            Split.Range last = ranges.isEmpty() ? null : ranges.get(ranges.size() - 1);
            if (last != null && last.to() == range.from() && last.file().equals(range.file())) {
                ranges.set(ranges.size() - 1, last.between(last.from(), range.to()));
            } else {
                ranges.add(range);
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
        }
    }
}
