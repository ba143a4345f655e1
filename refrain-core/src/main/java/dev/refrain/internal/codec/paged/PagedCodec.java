package dev.refrain.internal.codec.paged;

import dev.refrain.internal.Budget;
import dev.refrain.internal.codec.copy.Assembler;
import dev.refrain.internal.codec.copy.Copies;
import dev.refrain.internal.codec.copy.Replayer;
import dev.refrain.internal.codec.kind.PageKinds;
import dev.refrain.internal.model.grammar.Cache;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.volume.TextCursor;
import dev.refrain.internal.model.volume.Volume;
import dev.refrain.internal.model.volume.VolumeCodec;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads volumes that have a page of one kind, and copies from any earlier text. */
public final class PagedCodec implements VolumeCodec {
    /** About the heap that a copy takes once it is part of a grammar. */
    public static final int HEAP_PER_COPY = 640;

    private static final int HEAP_PER_OUTLINED_COPY = 256;
    private static final int LITERALS_PER_HEAP_BYTE = 10;

    private final PageKinds kinds;
    private final int number;

    public PagedCodec(PageKinds kinds, int number) {
        this.kinds = kinds;
        this.number = number;
    }

    @Override
    public Grammar open(Volume volume, Cache cache, Budget budget) throws IOException {
        PagedVolume paged = PagedVolume.of(volume, kinds, cache, budget);
        budget.requireMemory((long) paged.copyCount() * HEAP_PER_COPY, "opening a volume");
        SharedSources sources = new SharedSources(volume.earlier(), kinds, budget);
        sources.openAll(paged);
        return new Assembler(paged.copies(), paged.pages(), sources, true)
                .upTo(volume.header().length())
                .build();
    }

    @Override
    public Grammar outline(Volume volume, Cache cache, Budget budget) throws IOException {
        PagedVolume paged = PagedVolume.of(volume, kinds, cache, budget);
        budget.requireMemory((long) paged.copyCount() * HEAP_PER_COPY, "opening a volume");
        return new Assembler(paged.copies(), paged.pages(), Assembler.Preceding.of(preceding(paged)), false)
                .upTo(volume.header().length())
                .build();
    }

    @Override
    public long heapBytes(Volume volume, boolean opened, Budget budget) throws IOException {
        PagedVolume paged = PagedVolume.of(volume, kinds, null, budget);
        return opened ? openedBytes(paged) : HEAP_PER_OUTLINED_COPY * (paged.copyCount() + 1L);
    }

    static long openedBytes(PagedVolume paged) {
        return HEAP_PER_COPY * (paged.copyCount() + 1L) + paged.page().length() / LITERALS_PER_HEAP_BYTE;
    }

    @Override
    public TextCursor cursor(Volume volume, Budget budget) throws IOException {
        PagedVolume paged = PagedVolume.of(volume, kinds, null, budget);
        Replayer replayer = new Replayer(
                paged.copies(),
                paged.pages(),
                preceding(paged),
                volume.header().length(),
                budget.usable(Budget.Share.WORKING));
        return new TextCursor() {
            @Override
            public @Nullable ByteBuffer next() throws IOException {
                return replayer.next();
            }

            @Override
            public void close() {
                paged.page().pass();
            }
        };
    }

    @Override
    public void preload(Volume volume, Budget budget) throws IOException {
        for (StoredPage page : PagedVolume.of(volume, kinds, null, budget).pages()) {
            page.bytes();
        }
    }

    @Override
    public long preloadBytes(Volume volume, Budget budget) throws IOException {
        return PagedVolume.of(volume, kinds, null, budget).page().length();
    }

    @Override
    public long[] sources(Volume volume, Budget budget) throws IOException {
        long[] books = codedSources(volume, budget);
        long[] copied = copiedRanges(PagedVolume.of(volume, kinds, null, budget));
        long[] all = Arrays.copyOf(books, books.length + copied.length);
        System.arraycopy(copied, 0, all, books.length, copied.length);
        return all;
    }

    @Override
    public long[] codedSources(Volume volume, Budget budget) throws IOException {
        long[] addresses = PagedVolume.of(volume, kinds, null, budget).bookAddresses();
        long[] ranges = new long[2 * addresses.length];
        for (int end = 0; end < ranges.length; end++) {
            ranges[end] = addresses[end / 2] + end % 2;
        }
        return ranges;
    }

    /** The start and end of each range of earlier addresses that a volume copies. */
    static long[] copiedRanges(PagedVolume paged) throws IOException {
        Copies copies = paged.copies();
        long address = paged.volume().earlier().end();
        long[] ranges = new long[2 * copies.count()];
        int count = 0;
        for (int copy = 0; copy < copies.count(); copy++) {
            if (copies.distance(copy) > copies.start(copy)) {
                ranges[count++] = address + copies.start(copy) - copies.distance(copy);
                ranges[count++] = address + Math.min(0, copies.end(copy) - copies.distance(copy));
            }
        }
        return Arrays.copyOf(ranges, count);
    }

    @Override
    public String kindName() {
        return Objects.requireNonNull(kinds.of(number)).name();
    }

    @Override
    public void account(Volume volume, String kind, Map<String, Long> bytesByUse, Budget budget) throws IOException {
        PagedVolume paged = PagedVolume.of(volume, kinds, null, budget);
        if (paged.copyCount() > 0) {
            bytesByUse.put("copies", bytesByUse.getOrDefault("copies", 0L) + volume.partLength(0));
        }
        if (paged.holdsBook()) {
            bytesByUse.put("books", bytesByUse.getOrDefault("books", 0L) + volume.partLength(1));
        }
        for (StoredPage page : paged.pages()) {
            page.kind().account(page.parts(), bytesByUse, budget);
        }
    }

    private static Grammar preceding(PagedVolume paged) {
        return paged.copyCount() == 0 ? Grammar.EMPTY : paged.volume().earlier().text();
    }
}
