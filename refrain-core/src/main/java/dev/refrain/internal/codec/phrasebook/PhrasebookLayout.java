package dev.refrain.internal.codec.phrasebook;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.coding.ByteReader;
import dev.refrain.internal.base.coding.RangeDecoder;
import dev.refrain.internal.codec.copy.Copies;
import dev.refrain.internal.codec.copy.CopyCoder;
import dev.refrain.internal.codec.kind.PageKind;
import dev.refrain.internal.codec.kind.PageParts;
import dev.refrain.internal.codec.paged.MatchKind;
import dev.refrain.internal.codec.paged.PhraseKind;
import dev.refrain.internal.codec.paged.PlainKind;
import dev.refrain.internal.codec.paged.StoredPage;
import dev.refrain.internal.model.grammar.Cache;
import dev.refrain.internal.model.volume.Volume;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A volume of version 1: its first part lists the pages' lengths and the copies, and each other part is a page. */
record PhrasebookLayout(Copies copies, List<StoredPage> pages) {
    private static final int MAX_LITERALS = 1 << 28;
    private static final int MAX_COPIES = 1 << 20;

    static PhrasebookLayout read(Volume volume, Cache cache, Budget budget) throws IOException {
        if (volume.partCount() == 0) {
            throw new CorruptArchiveException("a phrasebook volume has no parts");
        }
        byte[] bytes = volume.part(0);
        ByteReader table = new ByteReader(bytes, "a volume's table of pages");
        List<StoredPage> pages = new ArrayList<>();
        long literals = 0;
        for (int part = 1; part < volume.partCount(); part++) {
            int entry = table.readCount(
                    2 * Math.min(PageKind.MAX_LENGTH, MAX_LITERALS - literals) + 1, "twice a page's length");
            int length = entry >> 1;
            if (length == 0) {
                throw new CorruptArchiveException("a volume has an empty page");
            }
            PageKind kind = volume.partLength(part) == length
                    ? new PlainKind()
                    : (entry & 1) == 1 ? new MatchKind() : new PhraseKind();
            pages.add(new StoredPage(kind, new OnePart(volume, part, length), cache, budget));
            literals += length;
        }
        int count = table.readCount(MAX_COPIES, "the number of copies");
        long length = volume.header().length();
        Copies copies = CopyCoder.decode(new RangeDecoder(bytes, table.position()), count, length, 0);
        long total = literals + copies.copiedBytes();
        if (total != length) {
            throw new CorruptArchiveException("a volume's pages and copies make " + total + " bytes, not " + length);
        }
        return new PhrasebookLayout(copies, pages);
    }

    private record OnePart(Volume volume, int number, int length) implements PageParts {
        @Override
        public int count() {
            return 1;
        }

        @Override
        public int partLength(int index) {
            return volume.partLength(number);
        }

        @Override
        public byte[] part(int index) throws IOException {
            return volume.part(number);
        }

        @Override
        public PageKind.@Nullable Book book() {
            return null;
        }
    }
}
