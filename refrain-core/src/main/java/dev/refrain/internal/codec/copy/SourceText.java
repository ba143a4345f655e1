package dev.refrain.internal.codec.copy;

import dev.refrain.internal.Budget;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.Page;
import dev.refrain.internal.model.volume.Earlier;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All the text that new text may copy from, by its addresses. The latest is held as its literals and copies, in two
 * generations of bounded size. The rest is read from the archive, which means decoding its pages.
 */
final class SourceText {
    private static final long MAX_GENERATION_BYTES = 128 << 20;
    private static final long SMALL_GENERATION_BYTES = 32 << 20;

    /** About the heap that a copy takes once it is part of a grammar. */
    private static final int HEAP_PER_COPY = 640;

    /** A block's end, and how many of its bytes are copies of text that had to be decoded. */
    private record Borrowing(long end, long bytes) {}

    private final long generationBytes;

    /** Held text that copies old pages is read from those, and so stays warm only while the cache is likely to hold them. */
    private final ArrayDeque<Borrowing> borrowings = new ArrayDeque<>();

    private final long mostBorrowed;
    private long borrowed;

    /** The starts and ends of the runs of addresses that can be read. The last run has no end yet. */
    private final long[] borders;

    /** What lies before the current generation, whichever that is when it is read. */
    private final Grammar.Source older = new Grammar.Source() {
        @Override
        public Grammar open() throws IOException {
            if (joined == null) {
                joined = previous == null ? stored : stored.concat(previous.text());
            }
            return joined;
        }
    };

    private Grammar stored;
    private @Nullable Grammar joined;
    private @Nullable Generation previous;
    private Generation current;
    private long warmFrom;

    /** Starts at an address, after these places. */
    SourceText(Grammar stored, List<Earlier.Place> places, Budget budget) {
        this.generationBytes = generationBytes(budget);
        this.mostBorrowed = budget.planned(Budget.Share.SOURCES) / 3;
        this.stored = stored;
        this.current = new Generation(stored.length());
        this.warmFrom = stored.length();
        long[] found = new long[2 * places.size() + 1];
        int count = 0;
        for (Earlier.Place place : places) {
            count = startRun(found, count, place.address());
            found[count++] = place.address() + place.span();
        }
        this.borders = Arrays.copyOf(found, startRun(found, count, stored.length()));
    }

    static long generationBytes(Budget budget) {
        return Math.min(MAX_GENERATION_BYTES, budget.planned(Budget.Share.SOURCES) / 4);
    }

    private static int startRun(long[] borders, int count, long address) {
        if (count > 0 && borders[count - 1] == address) {
            return count - 1;
        }
        borders[count] = address;
        return count + 1;
    }

    /** The address after the last. */
    long end() {
        return current.base + current.length;
    }

    /** From where on reading decodes nothing that is not likely to be in the cache. */
    long warmFrom() {
        return warmFrom;
    }

    void markWarmFrom(long address) {
        warmFrom = Math.min(warmFrom, address);
    }

    /** How many bytes can be read from an address on. */
    long readableFrom(long address) {
        int passed = bordersUpTo(address);
        return passed % 2 == 0 ? 0 : (passed == borders.length ? end() : borders[passed]) - address;
    }

    /** How many bytes can be read before an address. */
    long readableBefore(long address) {
        int passed = bordersUpTo(address - 1);
        return passed % 2 == 0 ? 0 : address - borders[passed - 1];
    }

    private int bordersUpTo(long address) {
        int found = Arrays.binarySearch(borders, address);
        return found < 0 ? -found - 1 : found + 1;
    }

    void read(long address, byte[] target, int count) throws IOException {
        int old = (int) Math.max(0, Math.min(count, current.base - address));
        if (old > 0) {
            older.open().read(address, target, 0, old);
        }
        if (old < count) {
            long from = address + old - current.base;
            current.assembler.upTo(from + count - old).read(from, target, old, count - old);
        }
    }

    void add(SplitBlock block) {
        noteBorrowing(block);
        current.copies.appendAll(block.copies(), -current.base);
        if (block.literals().length > 0) {
            current.pages.add(Page.of(block.literals()));
        }
        current.length += block.end() - block.start();
        current.heapBytes +=
                block.literals().length + HEAP_PER_COPY * (1L + block.copies().count());
    }

    private void noteBorrowing(SplitBlock block) {
        Copies copies = block.copies();
        long bytes = 0;
        for (int copy = 0; copy < copies.count(); copy++) {
            bytes += copies.start(copy) - copies.distance(copy) < warmFrom ? copies.end(copy) - copies.start(copy) : 0;
        }
        if (bytes > 0) {
            borrowings.add(new Borrowing(block.end(), bytes));
            borrowed += bytes;
        }
        while (borrowed > mostBorrowed) {
            Borrowing oldest = borrowings.remove();
            borrowed -= oldest.bytes();
            warmFrom = Math.max(warmFrom, oldest.end());
        }
    }

    /**
     * The address up to which the archive must hold the text before {@link #forget}; -1 if there is room still.
     *
     * @param little whether old text has been of little use, so that less of it is worth its memory
     */
    long toForget(boolean little) {
        return current.heapBytes < (little ? Math.min(generationBytes, SMALL_GENERATION_BYTES) : generationBytes)
                ? -1
                : current.base;
    }

    /** Lets the older generation go, whose text the archive now holds. */
    void forget(Grammar archive) {
        if (previous != null) {
            stored = archive.slice(0, current.base);
            warmFrom = Math.max(warmFrom, current.base);
        }
        previous = current;
        current = new Generation(end());
        joined = null;
    }

    private final class Generation {
        final long base;
        final Copies copies = new Copies();
        final List<Page> pages = new ArrayList<>();
        final Assembler assembler;
        long length;
        long heapBytes;

        Generation(long base) {
            this.base = base;
            this.assembler = new Assembler(copies, pages, Assembler.Preceding.of(Grammar.deferred(older, base)), false);
        }

        Grammar text() throws IOException {
            return assembler.upTo(length).build();
        }
    }
}
