package dev.refrain.internal.job.search;

import dev.refrain.internal.Budget;
import dev.refrain.internal.model.grammar.Grammar;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;

/** Goes through a text's selected lines, and the lines of context around them, in order. For one thread. */
public final class SelectedLines implements AutoCloseable {
    private static final int WRITE_BYTES = 1 << 15;

    private final LineBatches source;
    private final HeldText text;
    private final Budget budget;
    private final long before;
    private final long after;
    private long wanted;

    private LineBatch batch = new LineBatch(0, 0, 0, 0);
    private int hit;
    private int endOfHits;
    private boolean ended;

    /** The lines before the batch, but for those in ranges that were skipped, which are counted only on demand. */
    private long linesBefore;

    private final List<Grammar> uncounted = new ArrayList<>();
    private long linesCountedLate;

    // The context that is due before the next hit, and after the last. None starts before the floor.
    private long leading;
    private long trailing;
    private boolean hitIsDue;
    private long floor;

    // The current line. Its bytes are in the hits' array if they have a start.
    private long offset;
    private long length = -1;
    private long index;
    private boolean context;
    private int start = Hits.NOT_HELD;
    private byte[] buffer = {};

    SelectedLines(LineBatches source, byte terminator, Planner.Request request, Budget budget) {
        this.source = source;
        this.budget = budget;
        before = request.before();
        after = request.after();
        wanted = request.limit();
        text = new HeldText(source, terminator, before, budget);
    }

    /** Moves to the next line, and returns whether there is one. */
    public boolean next() throws IOException {
        if (!hitIsDue) {
            if (trailing > 0 && contextFollows()) {
                trailing--;
                return takeContext();
            }
            trailing = 0;
            while (wanted == 0 || hit == endOfHits) {
                if (wanted == 0 || !load()) {
                    return false;
                }
            }
            hitIsDue = true;
            if (before > 0) {
                backUp();
            }
        }
        if (leading > 0) {
            leading--;
            return takeContext();
        }
        Hits hits = batch.hits;
        offset = hits.offsets[hit];
        length = hits.lengths[hit];
        index = indexOfHit();
        start = hits.starts[hit++];
        context = false;
        hitIsDue = false;
        trailing = after;
        wanted--;
        return true;
    }

    public long offset() {
        return offset;
    }

    /** Without the byte that ends the line. */
    public long length() {
        return length;
    }

    public boolean isContext() {
        return context;
    }

    /** From 1. */
    public long number() throws IOException {
        while (!uncounted.isEmpty()) {
            Grammar skipped = uncounted.get(uncounted.size() - 1);
            linesCountedLate += new LineIndex(skipped, budget).lineCount();
            uncounted.remove(uncounted.size() - 1);
        }
        return index + linesCountedLate + 1;
    }

    /** Reads from the current line, or from anywhere in a text that is no stream. */
    public void read(long position, byte[] target, int targetOffset, int count) throws IOException {
        if (start != Hits.NOT_HELD && position >= offset && position + count <= offset + length) {
            System.arraycopy(batch.hits.bytes, start + (int) (position - offset), target, targetOffset, count);
        } else {
            text.read(position, target, targetOffset, count);
        }
    }

    public void writeTo(OutputStream out) throws IOException {
        if (start != Hits.NOT_HELD) {
            out.write(batch.hits.bytes, start, (int) length);
            return;
        }
        buffer = buffer.length > 0 ? buffer : new byte[WRITE_BYTES];
        for (long done = 0; done < length; done += buffer.length) {
            int count = (int) Math.min(buffer.length, length - done);
            text.read(offset + done, buffer, 0, count);
            out.write(buffer, 0, count);
        }
    }

    @Override
    public void close() throws IOException {
        source.close();
    }

    private long indexOfHit() {
        return linesBefore + batch.hits.indexes[hit] - batch.firstIndex;
    }

    private boolean load() throws IOException {
        LineBatch next = ended ? null : source.next(Math.max(1, wanted));
        if (next == null) {
            ended = true;
            return false;
        }
        linesBefore += batch.lines;
        if (batch.uncounted != null) {
            uncounted.add(batch.uncounted);
        }
        batch = next;
        hit = next.firstHit;
        endOfHits = hit + (int) next.selected;
        floor = next.excluded ? next.to : floor;
        text.add(next);
        return true;
    }

    /** Whether there is a line after the current one that is not to be given as a selected one. */
    private boolean contextFollows() throws IOException {
        long following = offset + length + 1;
        while (batch.to <= following) {
            if (!load()) {
                return false;
            }
        }
        return !batch.excluded && (wanted == 0 || hit == endOfHits || batch.hits.offsets[hit] > following);
    }

    /** Finds the context before the next hit, and makes as if the line before that were the current one. */
    private void backUp() throws IOException {
        long least = Math.max(floor, offset + length + 1);
        long position = batch.hits.offsets[hit];
        for (leading = 0; leading < before && position > least; leading++) {
            position = text.startOfLineBefore(position, least);
        }
        offset = position;
        length = -1;
        index = indexOfHit() - leading - 1;
    }

    private boolean takeContext() throws IOException {
        offset += length + 1;
        length = text.endOfLine(offset, batch.to) - offset;
        index++;
        start = Hits.NOT_HELD;
        context = true;
        return true;
    }
}
