package dev.refrain.internal.container.edit;

import dev.refrain.LimitExceededException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.coding.ByteWriter;
import dev.refrain.internal.codec.paged.PagedVolume;
import dev.refrain.internal.container.edit.PieceList.Piece;
import dev.refrain.internal.container.format.Codecs;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.volume.Encoding;
import dev.refrain.internal.model.volume.Volume;
import dev.refrain.internal.model.volume.VolumeEncoder;
import dev.refrain.internal.model.volume.VolumeSink;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Makes the next version of one volume from ranges of its present text and inserted bytes. */
final class VolumeEditor implements VolumeSink {
    /** More loose bytes than this are compressed into a further wrapped volume. */
    private static final int MOST_LOOSE_BYTES = 4096;

    private static final Encoding INSERTIONS = new Encoding(6, true);

    private final Budget budget;
    private final PieceList old;
    private final EditCheck check;
    private final List<Volume> volumes = new ArrayList<>();
    private final ByteWriter loose = new ByteWriter();
    private final List<Piece> pieces = new ArrayList<>();

    /** The new number of each old source; 0 until a piece keeps it. */
    private final int[] numbers;

    private int oldIndex;
    private long oldStart;

    /**
     * An editor of the volume with these pieces, which tells {@code check} what it compresses.
     *
     * @param row the next version's text: deferred leaves are rising ranges of the present text, and slices are inserted
     */
    VolumeEditor(PieceList old, List<Grammar> row, Budget budget, EditCheck check) throws IOException {
        this.budget = budget;
        this.old = old;
        this.check = check;
        this.numbers = new int[old.volumes.size() + 1];
        for (Grammar leaf : row) {
            if (leaf instanceof Grammar.Deferred range) {
                keep(range.offset(), range.offset() + range.length());
            } else {
                Grammar.Slice slice = (Grammar.Slice) leaf;
                addLoose(slice.page().bytes(), slice.offset(), (int) slice.length());
            }
        }
    }

    /** Whether the next version has any text of the first wrapped volume, the one that has the addresses. */
    boolean usesOriginal() {
        return numbers.length > 1 && numbers[1] != 0;
    }

    /** Keeps that volume though no piece is left of it. */
    void keepOriginal() {
        numbers[1] = 1;
    }

    /** Wraps a volume of no text first, so that the next version takes no addresses. Only if the original goes. */
    void takeNoAddresses() {
        volumes.add(PagedVolume.empty());
    }

    Volume finish(int checksum, LineCounts lines) throws IOException {
        List<Piece> row = renumbered();
        byte[] bytes = loose.toArray();
        if (bytes.length <= MOST_LOOSE_BYTES) {
            return new PieceList(volumes, bytes, row).toVolume(checksum, lines);
        }
        return new PieceList(volumes, new byte[0], compressLoose(bytes, row)).toVolume(checksum, lines);
    }

    /** Takes a volume of compressed insertions. */
    @Override
    public void accept(Volume volume) {
        volumes.add(volume);
        check.expect(volume);
    }

    private void keep(long from, long to) throws IOException {
        while (from < to) {
            Piece piece = old.pieces.get(oldIndex);
            long count = Math.min(to, oldStart + piece.length()) - from;
            if (count <= 0) {
                oldStart += piece.length();
                oldIndex++;
                continue;
            }
            long start = piece.from() + from - oldStart;
            if (piece.source() == PieceList.LOOSE) {
                addLoose(old.loose, (int) start, (int) count);
            } else {
                numbers[piece.source()] = 1;
                add(piece.source(), start, count);
            }
            from += count;
        }
    }

    private void addLoose(byte[] bytes, int offset, int count) throws IOException {
        if (count > Integer.MAX_VALUE / 2 - loose.size()) {
            throw new LimitExceededException("one edit inserts less than 1 GiB; insert it in several steps");
        }
        budget.requireMemory(3L * (loose.size() + count), "holding the inserted text");
        add(PieceList.LOOSE, loose.size(), count);
        loose.writeBytes(bytes, offset, count);
    }

    private void add(int source, long from, long length) {
        Piece last = pieces.isEmpty() ? null : pieces.get(pieces.size() - 1);
        if (last != null && last.source() == source && last.from() + last.length() == from) {
            pieces.set(pieces.size() - 1, new Piece(source, last.from(), last.length() + length));
        } else {
            pieces.add(new Piece(source, from, length));
        }
    }

    /** Drops the wrapped volumes of which nothing is left; the others keep their order. */
    private List<Piece> renumbered() {
        for (int source = 1; source < numbers.length; source++) {
            if (numbers[source] != 0) {
                volumes.add(old.volumes.get(source - 1));
                numbers[source] = volumes.size();
            }
        }
        List<Piece> row = new ArrayList<>();
        for (Piece piece : pieces) {
            row.add(new Piece(numbers[piece.source()], piece.from(), piece.length()));
        }
        return row;
    }

    /** The loose pieces cover the bytes in order, as the volumes made of them do. */
    private List<Piece> compressLoose(byte[] bytes, List<Piece> row) throws IOException {
        int current = volumes.size();
        try (VolumeEncoder encoder = Codecs.encoder(INSERTIONS, budget, this)) {
            encoder.write(bytes, 0, bytes.length);
            encoder.finish();
        }
        List<Piece> compressed = new ArrayList<>();
        long used = 0;
        for (Piece piece : row) {
            if (piece.source() != PieceList.LOOSE) {
                compressed.add(piece);
                continue;
            }
            for (long left = piece.length(); left > 0; ) {
                while (used == volumes.get(current).header().length()) {
                    current++;
                    used = 0;
                }
                long count = Math.min(left, volumes.get(current).header().length() - used);
                compressed.add(new Piece(current + 1, used, count));
                used += count;
                left -= count;
            }
        }
        return compressed;
    }
}
