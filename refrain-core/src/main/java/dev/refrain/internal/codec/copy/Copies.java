package dev.refrain.internal.codec.copy;

import java.util.Arrays;

/** A volume's copies in order. The bytes between them are literals, which the pages hold. */
public final class Copies {
    private long[] starts = {};
    private long[] ends = {};
    private long[] distances = {};
    private int count;

    public int count() {
        return count;
    }

    public long start(int copy) {
        return starts[copy];
    }

    /** Where a copy ends; 0 for the copy before the first. */
    public long end(int copy) {
        return copy < 0 ? 0 : ends[copy];
    }

    /** How far back a copy's source begins. It may be less than the copy's length. */
    public long distance(int copy) {
        return distances[copy];
    }

    /** The seams are the first copy's start, its end, the second's start, and so on. */
    long seam(int seam) {
        return (seam & 1) == 0 ? starts[seam >> 1] : ends[seam >> 1];
    }

    /** How many of the first {@code seams} seams are at or before a position. */
    int seamsUpTo(long position, int seams) {
        int low = 0;
        for (int high = seams; low < high; ) {
            int middle = (low + high) >>> 1;
            if (seam(middle) <= position) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The bytes that the copies stand for. */
    public long copiedBytes() {
        long total = 0;
        for (int copy = 0; copy < count; copy++) {
            total += ends[copy] - starts[copy];
        }
        return total;
    }

    /** Adds later copies, whose positions are moved by {@code shift}. */
    public void appendAll(Copies later, long shift) {
        for (int copy = 0; copy < later.count; copy++) {
            append(later.starts[copy] + shift, later.ends[copy] + shift, later.distances[copy]);
        }
    }

    /** Adds a copy, or lengthens the last one if this goes on with it. */
    void append(long start, long end, long distance) {
        if (count > 0 && ends[count - 1] == start && distances[count - 1] == distance) {
            ends[count - 1] = end;
        } else {
            add(start, end, distance);
        }
    }

    public void add(long start, long end, long distance) {
        if (count == starts.length) {
            starts = Arrays.copyOf(starts, 2 * count + 16);
            ends = Arrays.copyOf(ends, 2 * count + 16);
            distances = Arrays.copyOf(distances, 2 * count + 16);
        }
        starts[count] = start;
        ends[count] = end;
        distances[count++] = distance;
    }
}
