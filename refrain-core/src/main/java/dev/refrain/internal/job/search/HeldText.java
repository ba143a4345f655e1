package dev.refrain.internal.job.search;

import dev.refrain.internal.Budget;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Reads around selected lines from the latest batches, and from the text itself where they do not hold it. */
final class HeldText {
    private final LineBatches source;
    private final byte terminator;
    private final long linesWanted;
    private final Budget budget;
    private final byte[] window = new byte[128];

    /** Those from {@link #first} on are held. */
    private final List<LineBatch> batches = new ArrayList<>();

    private int first;
    private long heldLines;
    private long heldBytes;

    /** {@code linesWanted} is how many lines before the latest batch may be read. */
    HeldText(LineBatches source, byte terminator, long linesWanted, Budget budget) {
        this.source = source;
        this.terminator = terminator;
        this.linesWanted = linesWanted;
        this.budget = budget;
    }

    void add(LineBatch batch) throws IOException {
        while (first < batches.size() && isSpare(batches.get(first))) {
            heldLines -= batches.get(first).lines;
            heldBytes -= batches.get(first).to - batches.get(first).from;
            // Its place is kept for now, but not its arrays.
            batches.set(first++, batch);
        }
        if (first > batches.size() / 2) {
            batches.subList(0, first).clear();
            first = 0;
        }
        batches.add(batch);
        heldLines += batch.lines;
        heldBytes += batch.to - batch.from;
        if (!source.canRead() && linesWanted > 0) {
            budget.requireMemory(2 * heldBytes, "keeping the lines of context");
        }
    }

    private boolean isSpare(LineBatch oldest) {
        return heldLines - oldest.lines >= linesWanted || (source.canRead() && first < batches.size() - 1);
    }

    void read(long position, byte[] target, int offset, int count) throws IOException {
        while (count > 0) {
            LineBatch batch = batchAt(position);
            int step;
            if (position >= batch.from && batch.text != null && position < batch.textEnd) {
                step = (int) Math.min(count, batch.textEnd - position);
                System.arraycopy(batch.text, (int) (position - batch.textBase), target, offset, step);
            } else {
                long end = position < batch.from ? batch.from : position < batch.to ? batch.to : Long.MAX_VALUE;
                step = (int) Math.min(count, end - position);
                source.read(position, target, offset, step);
            }
            position += step;
            offset += step;
            count -= step;
        }
    }

    /** Where the line that holds a position ends: at its terminator, or at {@code limit}. */
    long endOfLine(long position, long limit) throws IOException {
        while (position < limit) {
            LineBatch batch = batchAt(position);
            int count = (int) Math.min(window.length, (position < batch.from ? batch.from : batch.to) - position);
            read(position, window, 0, count);
            for (int i = 0; i < count; i++) {
                if (window[i] == terminator) {
                    return position + i;
                }
            }
            position += count;
        }
        return limit;
    }

    /** Where the line before the one at {@code offset} starts, which is at {@code floor} or later. */
    long startOfLineBefore(long offset, long floor) throws IOException {
        // No line crosses the start of a batch, and reading past one might decode a page for nothing.
        long batchStart = batchAt(offset - 1).from;
        long least = batchStart < offset ? Math.max(floor, batchStart) : floor;
        for (long end = offset - 1; end > least; end -= window.length) {
            int count = (int) Math.min(window.length, end - least);
            read(end - count, window, 0, count);
            for (int i = count - 1; i >= 0; i--) {
                if (window[i] == terminator) {
                    return end - count + i + 1;
                }
            }
        }
        return least;
    }

    /** The last batch that starts at or before a position, or else the oldest. */
    private LineBatch batchAt(long position) {
        int low = first;
        for (int high = batches.size(); high - low > 1; ) {
            int middle = (low + high) >>> 1;
            if (batches.get(middle).from <= position) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return batches.get(low);
    }
}
