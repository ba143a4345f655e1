package dev.refrain.internal.codec.copy;

import static dev.refrain.internal.base.coding.NumberModel.bitLength;

import dev.refrain.internal.model.grammar.Page;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Splits a volume's text into copies and literals in one pass, a block at a time. */
public final class CopyFinder {
    public static final int BLOCK_BYTES = 1 << 19;
    /** The index holds positions below this. */
    public static final long MAX_TEXT = (1L << AnchorIndex.POSITION_BITS) - 2 * BLOCK_BYTES;

    private final Copies copies;
    private final List<Page> literals;
    private final Window window;
    private final Matcher matcher;
    /** How many of the window's last bytes are not yet split. */
    private int waiting;

    /**
     * Starts a volume, or goes on with one whose text is then given to {@link #remember}.
     *
     * @param memory what the window and the index may take
     */
    public CopyFinder(Copies copies, List<? extends Page> pages, long memory, CopyEffort effort) {
        this.copies = copies;
        this.literals = new ArrayList<>(pages);
        int capacity = (int) Math.max(4 * BLOCK_BYTES, Math.min(Long.highestOneBit(memory / 3), 1 << 25));
        this.window = new Window(capacity, new Assembler(copies, literals));
        int indexBits = Math.max(16, Math.min(22, bitLength(memory / 64) - 1));
        this.matcher = new Matcher(window, new CopyChooser(copies, effort.haste() > 0), effort, indexBits);
    }

    /** The bytes that end the present block. */
    public int room() {
        return BLOCK_BYTES - window.size % BLOCK_BYTES;
    }

    /** Takes at most {@link #room} bytes. A full block must be split or remembered before more are taken. */
    public void add(byte[] bytes, int offset, int length) {
        window.add(bytes, offset, length);
        waiting += length;
    }

    /**
     * Takes the waiting bytes as text that the copies and pages already hold. Unless it is recent, only its literals
     * are indexed, with their surroundings: the rest has been seen before.
     */
    public void remember(boolean recent) {
        int from = window.size - waiting;
        waiting = 0;
        if (recent) {
            matcher.remember(from, window.size);
            return;
        }
        int copy = copies.seamsUpTo(window.base + from, 2 * copies.count()) / 2;
        for (; copy <= copies.count() && copies.end(copy - 1) < window.base + window.size; copy++) {
            int start = index(copies.end(copy - 1) - Anchors.HASHED_BYTES, from);
            long end = copy < copies.count() ? copies.start(copy) + Anchors.HASHED_BYTES : Long.MAX_VALUE;
            matcher.remember(start, index(Math.min(end, window.base + window.size), start));
        }
    }

    /** Finds the copies of the waiting bytes, and returns the rest of them. */
    public byte[] split() throws IOException {
        int from = window.size - waiting;
        int firstCopy = Math.max(0, copies.count() - 1);
        waiting = 0;
        matcher.match(from);
        int count = window.size - from;
        for (int copy = firstCopy; copy < copies.count(); copy++) {
            count -= index(copies.end(copy), from) - index(copies.start(copy), from);
        }
        byte[] rest = new byte[count];
        int filled = 0;
        for (int copy = firstCopy, at = from; copy <= copies.count(); copy++) {
            int to = copy < copies.count() ? index(copies.start(copy), from) : window.size;
            System.arraycopy(window.bytes, at, rest, filled, to - at);
            filled += to - at;
            at = copy < copies.count() ? index(copies.end(copy), from) : to;
        }
        if (count > 0) {
            literals.add(Page.of(rest));
        }
        return rest;
    }

    /** About the bits that the phrase book will spend on each of the latest literals. */
    public double byteBits() {
        return matcher.byteBits();
    }

    private int index(long position, int least) {
        return (int) Math.max(least, position - window.base);
    }
}
