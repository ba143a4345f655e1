package dev.refrain.internal.codec.copy;

import static dev.refrain.internal.base.coding.NumberModel.bitLength;

import dev.refrain.internal.Budget;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.Page;
import dev.refrain.internal.model.volume.TextCursor;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives a volume's whole text: the fast path of decompression. Copies are bulk moves in a ring of recent output, and
 * only a source older than the ring is read through a grammar.
 */
public final class Replayer implements TextCursor {
    private static final int STEP_BYTES = 1 << 17;
    private static final int LEAST_RING_BITS = 19;

    /** Building a copy into the grammar takes about as long as touching this many fresh bytes. */
    private static final int GRAMMAR_BYTES_PER_COPY = 4000;

    private final Copies copies;
    private final List<? extends Page> pages;
    private final Grammar preceding;
    private final Assembler older;
    private final byte[] ring;
    private final long length;
    private long position;
    private int page;
    private int inPage;
    private int copy;

    /** The present copy's distance, or a multiple of it. */
    private long distance;

    /** {@code preceding} is the text before the volume's, for copies that reach so far. */
    public Replayer(Copies copies, List<? extends Page> pages, Grammar preceding, long length, long maxRing) {
        this.copies = copies;
        this.pages = pages;
        this.preceding = preceding;
        this.older = new Assembler(copies, pages, Assembler.Preceding.of(preceding), false);
        this.length = length;
        long whole = 2 * Long.highestOneBit(Math.min(length, 1 << 30));
        this.ring = new byte[copies.count() == 0 ? 0 : (int) Math.min(whole, ringSize(copies, maxRing))];
    }

    /** The power of two that costs least, taking a far byte to cost as much as a byte of ring. */
    private static int ringSize(Copies copies, long maxRing) {
        long[] bytesByReach = new long[Long.SIZE + 1];
        long farBytes = 0;
        for (int copy = 0; copy < copies.count(); copy++) {
            if (copies.distance(copy) >= copies.end(copy)) {
                continue;
            }
            int reach = Math.max(LEAST_RING_BITS, bitLength(Math.min(copies.distance(copy), 1L << 40) + STEP_BYTES));
            bytesByReach[reach] += copies.end(copy) - copies.start(copy);
            farBytes += copies.end(copy) - copies.start(copy);
        }
        int best = LEAST_RING_BITS;
        long leastCost = Long.MAX_VALUE;
        for (int bits = best; bits <= 30 && 1L << bits <= maxRing; bits++) {
            farBytes -= bytesByReach[bits];
            long cost = (1L << bits) + (farBytes == 0 ? 0 : farBytes + (long) copies.count() * GRAMMAR_BYTES_PER_COPY);
            if (cost < leastCost) {
                leastCost = cost;
                best = bits;
            }
        }
        return 1 << best;
    }

    @Override
    public @Nullable ByteBuffer next() throws IOException {
        Budget.checkInterrupt();
        if (position == length) {
            return null;
        }
        if (copies.count() == 0) {
            Page next = pages.get(page++);
            position += next.length();
            return ByteBuffer.wrap(next.bytes(), 0, next.length());
        }
        long start = position;
        long end = position + Math.min(STEP_BYTES, length - position);
        while (position < end) {
            if (copy == copies.count() || position < copies.start(copy)) {
                literalsUpTo(copy == copies.count() ? end : Math.min(end, copies.start(copy)));
            } else {
                copyUpTo(Math.min(end, copies.end(copy)));
                copy += position == copies.end(copy) ? 1 : 0;
            }
        }
        return ByteBuffer.wrap(ring, index(start), (int) (end - start));
    }

    private void literalsUpTo(long end) throws IOException {
        while (position < end) {
            if (inPage == pages.get(page).length()) {
                page++;
                inPage = 0;
            }
            int count = (int) Math.min(end - position, pages.get(page).length() - inPage);
            System.arraycopy(pages.get(page).bytes(), inPage, ring, index(position), count);
            inPage += count;
            position += count;
        }
    }

    private void copyUpTo(long end) throws IOException {
        long start = copies.start(copy);
        long period = copies.distance(copy);
        distance = position == start ? period : distance;
        while (position < end) {
            int count = (int) Math.min(end - position, distance);
            long source = position - distance;
            if (source < 0) {
                count = (int) Math.min(count, -source);
                preceding.read(preceding.length() + source, ring, index(position), count);
            } else if (length > ring.length && distance > ring.length - STEP_BYTES) {
                older.upTo(source + count).read(source, ring, index(position), count);
            } else {
                count = Math.min(count, ring.length - index(source));
                System.arraycopy(ring, index(source), ring, index(position), count);
            }
            position += count;
            // A copy that overlaps itself repeats at every multiple of its period, so the moves can grow.
            if (distance < STEP_BYTES && position - start + period >= 2 * distance) {
                distance *= 2;
            }
        }
    }

    private int index(long at) {
        return (int) at & (ring.length - 1);
    }
}
