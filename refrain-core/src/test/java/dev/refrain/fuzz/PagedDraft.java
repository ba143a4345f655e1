package dev.refrain.fuzz;

import dev.refrain.fuzz.Specimens.Specimen;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.coding.ByteWriter;
import dev.refrain.internal.base.coding.Crc32c;
import dev.refrain.internal.codec.copy.Copies;
import dev.refrain.internal.codec.copy.CopyCoder;
import dev.refrain.internal.codec.kind.CodedPage;
import dev.refrain.internal.codec.kind.PageKind;
import dev.refrain.internal.container.format.Codecs;
import dev.refrain.internal.model.volume.Volume;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Makes a paged volume with a chosen kind, copies, book and summaries, where the encoder would choose for itself. */
final class PagedDraft {
    static final int PLAIN = 5;
    static final int PHRASES = 6;
    static final int MATCHES = 7;
    static final int RECORDS = 8;
    static final int LZ = 9;
    static final int BASES = 10;
    static final int SHORT = 11;

    private final PageKind kind;
    private final byte[] text;
    private final Copies copies = new Copies();
    private final Map<Integer, byte[]> sides = new HashMap<>();
    private int level = 6;
    private byte[] book;
    private long[] holders = {};

    PagedDraft(int codec, byte[] text) {
        kind = Codecs.PAGE_KINDS.of(codec);
        this.text = text;
    }

    PagedDraft level(int chosen) {
        level = chosen;
        return this;
    }

    PagedDraft copy(int start, int end, long distance) {
        copies.add(start, end, distance);
        return this;
    }

    /** The volume holds the book itself, unless distances back to its holders are given. */
    PagedDraft book(byte[] stored, long... distances) {
        book = stored;
        holders = distances;
        return this;
    }

    PagedDraft side(int type, byte[] part) {
        sides.put(type, part);
        return this;
    }

    Volume volume() throws IOException {
        ByteArrayOutputStream literals = new ByteArrayOutputStream();
        for (int copy = 0; copy <= copies.count(); copy++) {
            int from = (int) copies.end(copy - 1);
            literals.write(text, from, (copy < copies.count() ? (int) copies.start(copy) : text.length) - from);
        }
        List<byte[]> parts = new ArrayList<>(List.of(layout(copies, book == null ? 0 : 1 + holders.length, holders)));
        if (book != null && holders.length == 0) {
            parts.add(book);
        }
        long size = copies.count();
        if (literals.size() > 0) {
            CodedPage page = kind.encode(
                    literals.toByteArray(), book == null ? null : kind.openBook(book, Budget.standard()), level);
            parts.addAll(page.parts());
            size += page.size();
        }
        long newlines =
                IntStream.range(0, text.length).filter(at -> text[at] == '\n').count();
        Volume.Header header = new Volume.Header(kind.number(), text.length, Crc32c.of(text), size);
        return Volume.of(header, parts, newlines, text[text.length - 1] == '\n', sides);
    }

    /** An archive of this volume alone. */
    Specimen specimen(String name) throws IOException {
        return archive(name, this);
    }

    static Specimen archive(String name, PagedDraft... drafts) throws IOException {
        List<Volume> volumes = new ArrayList<>();
        ByteArrayOutputStream whole = new ByteArrayOutputStream();
        for (PagedDraft draft : drafts) {
            volumes.add(draft.volume());
            whole.write(draft.text);
        }
        return new Specimen(name, PageSpecimens.archive(volumes), whole.toByteArray());
    }

    static byte[] layout(Copies copies, int bookField, long... holders) {
        ByteWriter layout = new ByteWriter();
        layout.writeVarint(copies.copiedBytes());
        layout.writeVarint(bookField);
        Arrays.stream(holders).forEach(layout::writeVarint);
        if (copies.count() > 0) {
            layout.writeVarint(copies.count());
            layout.writeBytes(CopyCoder.encode(copies));
        }
        return layout.toArray();
    }
}
