package dev.refrain.internal.job.search;

import dev.refrain.RefrainException;
import dev.refrain.internal.base.regex.LineEnds;
import dev.refrain.internal.codec.summary.LineTimes;
import dev.refrain.internal.codec.summary.Timestamp;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Cuts batches where their lines enter or leave a window of time, and marks the parts outside it as excluded. */
final class WindowedLines implements LineBatches {
    private final LineBatches source;
    private final TimeWindow window;
    private final byte terminator;
    private final LineTimes times = new LineTimes();
    private boolean sawLine;
    private boolean sawTime;

    /** Whether the last line looked at is inside. Lines before the first time are not. */
    private boolean inside;

    // The batch being cut, and its next line and hit.
    private @Nullable LineBatch whole;
    private long position;
    private long index;
    private int hit;

    /** The source lists lines, and each of its batches has its text or has been settled by a summary. */
    WindowedLines(LineBatches source, TimeWindow window, byte terminator) {
        this.source = source;
        this.window = window;
        this.terminator = terminator;
    }

    @Override
    public @Nullable LineBatch next(long wanted) throws IOException {
        if (whole != null && position < whole.to) {
            return cut(whole);
        }
        LineBatch batch = source.next(wanted);
        whole = null;
        if (batch == null) {
            if (sawLine && !sawTime) {
                throw new RefrainException("no line has a time in a form that is recognised");
            }
            return null;
        }
        sawLine = true;
        if (batch.settledBy != null) {
            sawTime = true;
            inside = window.overlapAfter(batch.settledBy) == TimeWindow.Overlap.ALL;
            return batch;
        }
        whole = batch;
        position = batch.from;
        index = 0;
        hit = 0;
        return cut(batch);
    }

    /** The lines from {@link #position} for as long as they are on the same side of the window's border. */
    private LineBatch cut(LineBatch batch) {
        byte[] text = Objects.requireNonNull(batch.text);
        LineEnds ends = new LineEnds(text, terminator);
        int held = (int) (batch.textEnd - batch.textBase);
        long from = position;
        long firstIndex = index;
        while (position < batch.to) {
            int start = (int) (position - batch.textBase);
            int end = ends.next(start, held);
            Timestamp time = times.of(text, start, end);
            boolean lineInside = time == null ? inside : window.contains(time);
            if (lineInside != inside && position > from) {
                break;
            }
            sawTime |= time != null;
            inside = lineInside;
            position = end == held ? batch.to : batch.textBase + end + 1;
            index++;
        }
        int firstHit = hit;
        while (hit < batch.hits.size && batch.hits.offsets[hit] < position) {
            hit++;
        }
        LineBatch part = new LineBatch(from, position, index - firstIndex, inside ? hit - firstHit : 0)
                .withHits(batch.hits)
                .withText(text, batch.textBase, Math.min(position, batch.textEnd));
        part.firstHit = firstHit;
        part.firstIndex = firstIndex;
        part.excluded = !inside;
        return part;
    }

    @Override
    public boolean canRead() {
        return source.canRead();
    }

    @Override
    public void read(long at, byte[] target, int offset, int count) throws IOException {
        source.read(at, target, offset, count);
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
