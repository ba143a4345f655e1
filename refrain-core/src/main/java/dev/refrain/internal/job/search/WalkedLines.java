package dev.refrain.internal.job.search;

import dev.refrain.internal.model.grammar.Grammar;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Takes batches from a walk of the grammar. The walk pushes lines, so it is stopped after each batch and begun again on
 * the rest, which costs little since it remembers the nodes that it has passed.
 */
final class WalkedLines implements LineBatches, LineWalk.Sink {
    private static final int FIRST_BATCH = 16;
    private static final int MAX_BATCH = 1 << 12;
    private static final int MAX_COPIED_LINE = 1 << 14;
    private static final int MAX_COPIED = 1 << 17;

    private final LineWalk walk;
    private final Grammar text;
    private final long origin;
    private final Demand demand;
    private long position;

    /** Lines are copied while the walk is near them, but only for a caller who has been seen to read. */
    private boolean copiesLines;

    private Hits hits = new Hits();
    private long room;
    private long pagesAtFirstHit;

    /** What ended the last batch, to be thrown once its lines have been taken. */
    private @Nullable IOException failure;

    /** {@code origin} is the offset of the text's first byte. */
    WalkedLines(LineWalk walk, Grammar text, long origin, Demand demand) {
        this.walk = walk;
        this.text = text;
        this.origin = origin;
        this.demand = demand;
    }

    @Override
    public @Nullable LineBatch next(long wanted) throws IOException {
        if (failure != null) {
            throw failure;
        }
        long from = position;
        if (from == text.length()) {
            return null;
        }
        if (demand == Demand.COUNT) {
            position = text.length();
            return new LineBatch(origin, origin + position, 0, walk.count(text, wanted));
        }
        hits = new Hits();
        room = Math.min(wanted, from == 0 ? FIRST_BATCH : MAX_BATCH);
        boolean finished = false;
        try {
            finished = walk.list(text.slice(from, text.length()), this);
        } catch (IOException e) {
            if (hits.size == 0) {
                throw e;
            }
            failure = e;
        }
        int last = hits.size - 1;
        position = finished ? text.length() : hits.offsets[last] + hits.lengths[last] + 1 - origin;
        position = Math.min(position, text.length());
        long lines = finished ? walk.linesListed() : hits.indexes[last] + 1;
        return new LineBatch(origin + from, origin + position, lines, hits.size).withHits(hits);
    }

    @Override
    public boolean accept(long offset, long length, long number) throws IOException {
        int start = Hits.NOT_HELD;
        if (copiesLines && length <= MAX_COPIED_LINE) {
            start = hits.reserve((int) length);
            walk.read(offset, hits.bytes, start, (int) length);
        }
        pagesAtFirstHit = hits.size == 0 ? walk.pagesScanned() : pagesAtFirstHit;
        hits.add(origin + position + offset, length, number - 1, start);
        return hits.size < room && hits.reserved() < MAX_COPIED;
    }

    /** A line that has been found does not wait while more pages are decoded. */
    @Override
    public boolean goesOn() {
        return hits.size == 0 || walk.pagesScanned() == pagesAtFirstHit;
    }

    @Override
    public boolean canRead() {
        return true;
    }

    @Override
    public void read(long at, byte[] target, int offset, int count) throws IOException {
        copiesLines = true;
        walk.read(text, at - origin, target, offset, count);
    }

    @Override
    public void close() {}
}
