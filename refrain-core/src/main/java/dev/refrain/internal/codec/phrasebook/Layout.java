package dev.refrain.internal.codec.phrasebook;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.coding.ByteReader;
import dev.refrain.internal.base.coding.ByteWriter;
import dev.refrain.internal.base.coding.RangeDecoder;
import dev.refrain.internal.codec.copy.Copies;
import dev.refrain.internal.codec.copy.CopyCoder;
import dev.refrain.internal.codec.phrase.page.PageReader;
import dev.refrain.internal.model.grammar.Cache;
import dev.refrain.internal.model.volume.Volume;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** A phrasebook volume: its first part lists the pages' lengths and the copies, and each other part is a page. */
record Layout(Copies copies, List<StoredPage> pages) {
    static final int MAX_LITERALS = 1 << 28;
    static final int MAX_COPIES = 1 << 20;
    /** About the heap that a copy takes once it is part of a grammar. */
    static final int HEAP_PER_COPY = 640;

    static Volume write(Copies copies, List<CodedPage> pages, long length, int checksum) {
        ByteWriter table = new ByteWriter();
        List<byte[]> parts = new ArrayList<>();
        long size = copies.count();
        for (CodedPage page : pages) {
            table.writeVarint(2L * page.length + (page.ofMatches ? 1 : 0));
            parts.add(page.stored);
            size += page.phrases;
        }
        table.writeVarint(copies.count());
        if (copies.count() > 0) {
            table.writeBytes(CopyCoder.encode(copies));
        }
        parts.add(0, table.toArray());
        return Volume.of(new Volume.Header(PhrasebookCodec.ID, length, checksum, size), parts);
    }

    static Layout read(Volume volume, Cache cache, Budget budget) throws IOException {
        if (volume.partCount() == 0) {
            throw new CorruptArchiveException("a phrasebook volume has no parts");
        }
        byte[] bytes = volume.part(0);
        ByteReader table = new ByteReader(bytes, "a volume's table of pages");
        List<StoredPage> pages = new ArrayList<>();
        long literals = 0;
        for (int part = 1; part < volume.partCount(); part++) {
            int entry = table.readCount(
                    2 * Math.min(PageReader.MAX_LENGTH, MAX_LITERALS - literals) + 1, "twice a page's length");
            int length = entry >> 1;
            if (length == 0) {
                throw new CorruptArchiveException("a volume has an empty page");
            }
            pages.add(new StoredPage(volume, part, length, (entry & 1) == 1, cache, budget));
            literals += length;
        }
        int count = table.readCount(MAX_COPIES, "the number of copies");
        long length = volume.header().length();
        Copies copies = CopyCoder.decode(new RangeDecoder(bytes, table.position()), count, length);
        long total = literals;
        for (int copy = 0; copy < count; copy++) {
            total += copies.end(copy) - copies.start(copy);
        }
        if (total != length) {
            throw new CorruptArchiveException("a volume's pages and copies make " + total + " bytes, not " + length);
        }
        return new Layout(copies, pages);
    }
}
