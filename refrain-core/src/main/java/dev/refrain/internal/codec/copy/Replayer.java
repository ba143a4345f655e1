package dev.refrain.internal.codec.copy;

import static dev.refrain.internal.base.coding.NumberModel.bitLength;

import dev.refrain.internal.Budget;
import dev.refrain.internal.model.grammar.Page;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/**
 * Writes a volume's whole text: the fast path of decompression. Copies are bulk moves in a ring of recent output, and
 * only a source older than the ring is read through the grammar.
 */
public final class Replayer {
    private static final int STEP_BYTES = 1 << 17;
    private static final int LEAST_RING_BITS = 19;
    /** Building a copy into the grammar takes about as long as touching this many fresh bytes. */
    private static final int GRAMMAR_BYTES_PER_COPY = 4000;

    private final Copies copies;
    private final List<? extends Page> pages;
    private final Assembler older;
    private final OutputStream out;
    private final byte[] ring;
    private final long length;
    private long position;
    private long written;
    private int page;
    private int inPage;

    public Replayer(Copies copies, List<? extends Page> pages, long length, long maxRing, OutputStream out) {
        this.copies = copies;
        this.pages = pages;
        this.older = new Assembler(copies, pages);
        this.out = out;
        this.length = length;
        this.ring = new byte[copies.count() == 0 ? 0 : ringSize(copies, maxRing)];
    }

    /** The power of two that costs least, taking a far byte to cost as much as a byte of ring. */
    private static int ringSize(Copies copies, long maxRing) {
        long[] bytesByReach = new long[Long.SIZE + 1];
        long farBytes = 0;
        for (int copy = 0; copy < copies.count(); copy++) {
            int reach = Math.max(LEAST_RING_BITS, bitLength(copies.distance(copy) + STEP_BYTES));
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

    public void run() throws IOException {
        if (copies.count() == 0) {
            writePages();
            return;
        }
        for (int copy = 0; copy < copies.count(); copy++) {
            literalsUpTo(copies.start(copy));
            copyUpTo(copies.end(copy), copies.distance(copy));
        }
        literalsUpTo(length);
        flush();
    }

    private void writePages() throws IOException {
        for (Page next : pages) {
            byte[] bytes = next.bytes();
            for (int at = 0; at < next.length(); at += STEP_BYTES) {
                Budget.checkInterrupt();
                out.write(bytes, at, Math.min(STEP_BYTES, next.length() - at));
            }
        }
    }

    private void literalsUpTo(long end) throws IOException {
        while (position < end) {
            if (inPage == pages.get(page).length()) {
                page++;
                inPage = 0;
            }
            int count = Math.min(step(end), pages.get(page).length() - inPage);
            System.arraycopy(pages.get(page).bytes(), inPage, ring, index(position), count);
            inPage += count;
            advance(count);
        }
    }

    private void copyUpTo(long end, long period) throws IOException {
        long start = position;
        long distance = period;
        while (position < end) {
            int count = (int) Math.min(step(end), distance);
            long source = position - distance;
            if (distance > ring.length - STEP_BYTES) {
                older.upTo(source + count).read(source, ring, index(position), count);
            } else {
                count = Math.min(count, ring.length - index(source));
                System.arraycopy(ring, index(source), ring, index(position), count);
            }
            advance(count);
            // A copy that overlaps itself repeats at every multiple of its period, so the moves can grow.
            if (distance < STEP_BYTES && position - start + period >= 2 * distance) {
                distance *= 2;
            }
        }
    }

    private int step(long end) {
        return (int) Math.min(end - position, STEP_BYTES - position % STEP_BYTES);
    }

    private int index(long at) {
        return (int) at & (ring.length - 1);
    }

    private void advance(int count) throws IOException {
        position += count;
        if (position - written == STEP_BYTES) {
            flush();
        }
    }

    private void flush() throws IOException {
        Budget.checkInterrupt();
        out.write(ring, index(written), (int) (position - written));
        written = position;
    }
}
