package dev.refrain.internal.job.search;

import dev.refrain.LimitExceededException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.regex.Dfa;
import dev.refrain.internal.base.regex.LineEnds;
import dev.refrain.internal.model.grammar.Grammar;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Searches bytes as a stream gives them. Each read is searched before the next, so a live pipe is answered at once. */
final class StreamedLines implements LineBatches {
    private static final int FIRST_BUFFER = 1 << 17;
    private static final int MAX_LINE = Integer.MAX_VALUE - 16;

    private final InputStream in;
    private final @Nullable Grammar text;
    private final long origin;
    private final LineMatcher matcher;
    private final Demand demand;
    private final Budget budget;

    /** A longer line is decided as it passes, and read again if it is wanted. */
    private final long maxHeld;

    // The buffer's index 0 stands for base. It is searched up to start, has whole lines up to complete, and is filled.
    private byte[] buffer;
    private long base;
    private int start;
    private int complete;
    private int filled;
    private boolean ended;

    /**
     * @param text what the stream gives, if that can be read again
     * @param origin the offset of the stream's first byte
     */
    StreamedLines(
            InputStream in, @Nullable Grammar text, long origin, LineMatcher matcher, Demand demand, Budget budget) {
        this.in = in;
        this.text = text;
        this.origin = origin;
        this.matcher = matcher;
        this.demand = demand;
        this.budget = budget;
        base = origin;
        buffer = new byte[text == null ? FIRST_BUFFER : (int) Math.min(FIRST_BUFFER, text.length() + 1)];
        long rereadFrom = Math.min(1 << 28, budget.usable(Budget.Share.WORKING) / 4);
        maxHeld = demand == Demand.COUNT ? FIRST_BUFFER : text == null ? Long.MAX_VALUE : rereadFrom;
    }

    @Override
    public @Nullable LineBatch next(long wanted) throws IOException {
        while (start == complete) {
            if (ended) {
                return null;
            }
            if (filled - start == buffer.length && buffer.length >= maxHeld) {
                return passLongLine();
            }
            if (filled == buffer.length) {
                makeRoom();
            }
            int from = filled;
            fill();
            int afterLast = new LineEnds(buffer, matcher.terminator()).afterLast(from, filled);
            complete = ended || afterLast > from ? afterLast : complete;
        }
        LineBatch batch = matcher.scan(buffer, start, complete, base, demand);
        start = (int) (batch.to - base);
        return batch;
    }

    @Override
    public boolean canRead() {
        return text != null;
    }

    @Override
    public void read(long position, byte[] target, int offset, int count) throws IOException {
        Objects.requireNonNull(text).read(position - origin, target, offset, count);
    }

    /** Leaves a caller's stream open. */
    @Override
    public void close() throws IOException {
        if (in instanceof TextStream own) {
            own.close();
        }
    }

    private void fill() throws IOException {
        Budget.checkInterrupt();
        int count = in.read(buffer, filled, buffer.length - filled);
        ended = count < 0;
        filled += Math.max(count, 0);
    }

    /** Moves the unfinished line to the front. */
    private void makeRoom() throws IOException {
        int kept = filled - start;
        byte[] target = buffer;
        if (kept > buffer.length / 2 && buffer.length < maxHeld) {
            if (kept == MAX_LINE) {
                throw new LimitExceededException("a line of a stream is listed only if it has less than 2 GiB");
            }
            int size = (int) Math.min(MAX_LINE, 2L * buffer.length);
            budget.requireMemory((long) size + buffer.length, "a line of over " + kept + " bytes");
            target = new byte[size];
        } else if (demand == Demand.CONTEXT) {
            target = new byte[buffer.length];
        }
        System.arraycopy(buffer, start, target, 0, kept);
        buffer = target;
        base += start;
        start = 0;
        complete = 0;
        filled = kept;
    }

    /** Decides the line that fills the buffer. Its batch holds only that much of it. */
    private LineBatch passLongLine() throws IOException {
        byte[] head = buffer;
        long from = base;
        int state = matcher.advance(Dfa.START, head, 0, filled);
        buffer = new byte[FIRST_BUFFER];
        LineEnds ends = new LineEnds(buffer, matcher.terminator());
        int end;
        do {
            base += filled;
            filled = 0;
            fill();
            end = ends.next(0, filled);
            state = matcher.advance(state, buffer, 0, end);
        } while (end == filled && !ended);
        start = Math.min(end + 1, filled);
        complete = ends.afterLast(start, filled);
        Hits hits = new Hits();
        if (matcher.selects(state)) {
            hits.add(from, base + end - from, 0, Hits.NOT_HELD);
        }
        return new LineBatch(from, base + start, 1, hits.size).withHits(hits).withText(head, from, from + head.length);
    }
}
