package dev.refrain.internal.codec.paged;

import dev.refrain.internal.base.coding.Crc32c;
import dev.refrain.internal.codec.copy.Copies;
import dev.refrain.internal.codec.copy.FarKeys;
import dev.refrain.internal.codec.copy.SplitBlock;
import dev.refrain.internal.codec.kind.CodedPage;
import dev.refrain.internal.codec.kind.PageKind;
import dev.refrain.internal.model.volume.SidePart;
import dev.refrain.internal.model.volume.Volume;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** Makes one volume of some blocks: codes their literals as a page, lists their copies, and summarises their text. */
final class VolumeJob implements Callable<Volume> {
    /** A shorter volume at the start of an archive is read through sooner than its anchors are worth their bytes. */
    private static final int LEAST_ANCHORED_END = 1 << 20;

    private final List<Stretch> stretches;
    private final PagePlan plan;
    private final KindChooser chooser;
    private final int level;
    private byte @Nullable [] literals;
    private PageKind.@Nullable Book book;
    private byte @Nullable [] ownBook;
    private long[] bookDistances = {};

    VolumeJob(List<Stretch> stretches, PagePlan plan, KindChooser chooser, int level) {
        this.stretches = stretches;
        this.plan = plan;
        this.chooser = chooser;
        this.level = level;
    }

    long start() {
        return stretches.get(0).block().start();
    }

    long end() {
        return stretches.get(stretches.size() - 1).block().end();
    }

    byte[] literals() {
        if (literals == null) {
            List<byte[]> pieces = new ArrayList<>();
            for (Stretch stretch : stretches) {
                pieces.add(stretch.block().literals());
            }
            literals = joined(pieces);
        }
        return literals;
    }

    /** Has the page coded with a book, which the volume stores unless earlier ones at these distances do. */
    void useBook(PageKind.Book opened, byte[] stored, long[] distances) {
        book = opened;
        ownBook = distances.length == 0 ? stored : null;
        bookDistances = distances;
    }

    @Override
    public Volume call() throws IOException {
        Copies copies = new Copies();
        FarKeys keys = new FarKeys();
        int checksum = 0;
        long newlines = 0;
        for (Stretch stretch : stretches) {
            SplitBlock block = stretch.block();
            copies.appendAll(block.copies(), -start());
            keys.addAll(block.keys());
            checksum = Crc32c.combine(checksum, stretch.checksum(), block.end() - block.start());
            newlines = newlines < 0 || stretch.newlines() < 0 ? Volume.UNCOUNTED : newlines + stretch.newlines();
        }
        KindChooser.Coded coded = codePage();
        List<byte[]> parts = new ArrayList<>();
        parts.add(PagedVolume.layout(copies, ownBook != null, bookDistances));
        if (ownBook != null) {
            parts.add(ownBook);
        }
        parts.addAll(coded.page().parts());
        long storedBytes = new CodedPage(parts, 0).storedBytes();
        Map<Integer, byte[]> sides = new HashMap<>();
        if (end() >= LEAST_ANCHORED_END && newlines >= 0) {
            sides.put(SidePart.ANCHORS, keys.encode(start(), end(), storedBytes));
        }
        byte[] text = copies.count() == 0 ? literals() : wholeText();
        Summaries.add(stretches, copies, text, coded.kind(), level, storedBytes, sides);
        Volume.Header header = new Volume.Header(
                coded.kind().number(),
                end() - start(),
                checksum,
                copies.count() + coded.page().size());
        boolean endsLine = newlines > 0 && stretches.get(stretches.size() - 1).endsLine();
        return Volume.of(header, parts, newlines, endsLine, sides);
    }

    private KindChooser.Coded codePage() throws IOException {
        if (literals().length == 0) {
            return new KindChooser.Coded(new PlainKind(), new CodedPage(List.of(), 0));
        }
        return book == null
                ? chooser.code(plan, literals())
                : new KindChooser.Coded(plan.kind(), plan.kind().encode(literals(), book, level));
    }

    private byte @Nullable [] wholeText() {
        List<byte[]> pieces = new ArrayList<>();
        for (Stretch stretch : stretches) {
            byte[] text = stretch.text();
            if (text == null) {
                return null;
            }
            pieces.add(text);
        }
        return joined(pieces);
    }

    private static byte[] joined(List<byte[]> pieces) {
        if (pieces.size() == 1) {
            return pieces.get(0);
        }
        int length = 0;
        for (byte[] piece : pieces) {
            length += piece.length;
        }
        ByteBuffer all = ByteBuffer.allocate(length);
        for (byte[] piece : pieces) {
            all.put(piece);
        }
        return all.array();
    }
}
