package dev.refrain.internal.container.edit;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.coding.ByteReader;
import dev.refrain.internal.base.coding.ByteWriter;
import dev.refrain.internal.container.format.Codecs;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.volume.Volume;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * What an edited volume holds, laid out in docs/format/edited.md: other volumes, unchanged, and its text as a row of
 * ranges of theirs and of some loose bytes. The ranges of each source rise and do not overlap.
 */
final class PieceList {
    /** The source that stands for the loose bytes. The wrapped volumes count from 1. */
    static final int LOOSE = 0;

    private static final int BYTES_PER_PIECE = 400;
    private static final String WHAT = "the list of edits";

    /** A range, not empty, of a source. */
    record Piece(int source, long from, long length) {}

    final List<Volume> volumes;
    final byte[] loose;
    final List<Piece> pieces;

    PieceList(List<Volume> volumes, byte[] loose, List<Piece> pieces) {
        this.volumes = volumes;
        this.loose = loose;
        this.pieces = pieces;
    }

    /** The pieces of any volume; one that has not been edited is a single piece of itself. */
    static PieceList of(Volume volume, Budget budget) throws IOException {
        if (!EditedCodec.isEdited(volume.header().codec())) {
            return new PieceList(
                    List.of(volume),
                    new byte[0],
                    List.of(new Piece(1, 0, volume.header().length())));
        }
        if (volume.partCount() == 0) {
            throw new CorruptArchiveException("an edited volume lacks " + WHAT);
        }
        ByteReader in = new ByteReader(volume.part(volume.partCount() - 1), WHAT);
        List<Volume> volumes = readVolumes(in, volume, budget);
        byte[] loose = in.readBytes(in.readCount(in.remaining(), "its loose bytes"));
        int count = in.readCount(in.remaining() / 3, "its pieces");
        budget.requireMemory((long) BYTES_PER_PIECE * count, "reading " + WHAT);
        List<Piece> pieces = new ArrayList<>(count);
        long[] ends = new long[volumes.size() + 1];
        long left = volume.header().length();
        while (pieces.size() < count) {
            int source = in.readCount(volumes.size(), "a piece's source");
            long limit = source == LOOSE
                    ? loose.length
                    : volumes.get(source - 1).header().length();
            long from = ends[source] + in.readVarint(limit - ends[source], "the gap before a piece");
            long length = 1 + in.readVarint(Math.min(limit - from, left) - 1, "a piece's length less 1");
            pieces.add(new Piece(source, from, length));
            ends[source] = from + length;
            left -= length;
        }
        if (left > 0 || in.remaining() > 0) {
            throw new CorruptArchiveException(WHAT + " does not end where the volume's text does");
        }
        return new PieceList(volumes, loose, pieces);
    }

    /** How much of each source the pieces take. */
    long[] usedBytes() {
        long[] used = new long[volumes.size() + 1];
        for (Piece piece : pieces) {
            used[piece.source()] += piece.length();
        }
        return used;
    }

    /** The volume with these pieces; simply the wrapped one if they are all of it. */
    Volume toVolume(int checksum, LineCounts lines) throws IOException {
        Volume original = volumes.isEmpty() ? null : volumes.get(0);
        if (original != null
                && volumes.size() == 1
                && pieces.size() == 1
                && usedBytes()[1] == original.header().length()
                && pieces.get(0).source() == 1) {
            BorrowedVolume whole = new BorrowedVolume(original.header(), lines, original);
            whole.borrow(original, 0, original.partCount());
            return whole;
        }
        ByteWriter out = new ByteWriter();
        out.writeVarint(volumes.size());
        int codec = EditedCodec.ID;
        long size = pieces.size();
        for (Volume volume : volumes) {
            Volume.Header header = volume.header();
            out.writeVarint(header.codec());
            out.writeVarint(header.length());
            out.writeInt(header.checksum());
            out.writeVarint(header.size());
            out.writeVarint(volume.partCount());
            codec = Codecs.schemeName(header.codec()).equals(Codecs.PHRASEBOOK) ? codec : EditedCodec.CLASSIC_ID;
            size += Math.min(header.size(), Grammar.MAX_LENGTH - size);
        }
        out.writeVarint(loose.length);
        out.writeBytes(loose);
        out.writeVarint(pieces.size());
        long[] ends = new long[volumes.size() + 1];
        long length = 0;
        for (Piece piece : pieces) {
            out.writeVarint(piece.source());
            out.writeVarint(piece.from() - ends[piece.source()]);
            out.writeVarint(piece.length() - 1);
            ends[piece.source()] = piece.from() + piece.length();
            length += piece.length();
        }
        Volume.Header header = new Volume.Header(codec, length, checksum, size);
        BorrowedVolume edited = new BorrowedVolume(header, lines, original);
        for (Volume volume : volumes) {
            edited.borrow(volume, 0, volume.partCount());
        }
        edited.borrow(Volume.of(header, List.of(out.toArray())), 0, 1);
        return edited;
    }

    private static List<Volume> readVolumes(ByteReader in, Volume outer, Budget budget) throws IOException {
        int count = in.readCount(in.remaining() / 8, "its volumes");
        budget.requireMemory((long) BYTES_PER_PIECE * count, "reading " + WHAT);
        List<Volume> volumes = new ArrayList<>();
        int part = 0;
        while (volumes.size() < count) {
            int codec = in.readCount(Integer.MAX_VALUE, "a volume's codec");
            if (EditedCodec.isEdited(codec)) {
                throw new CorruptArchiveException("an edited volume wraps another edited volume");
            }
            long length = in.readVarint(Grammar.MAX_LENGTH, "a volume's length");
            BorrowedVolume volume = new BorrowedVolume(
                    new Volume.Header(codec, length, in.readInt(), in.readVarint()),
                    LineCounts.UNKNOWN,
                    volumes.isEmpty() ? outer : null);
            int parts = in.readCount(outer.partCount() - 1 - part, "a volume's parts");
            volume.borrow(outer, part, parts);
            volumes.add(volume);
            part += parts;
        }
        if (part != outer.partCount() - 1) {
            throw new CorruptArchiveException("an edited volume has parts that " + WHAT + " does not account for");
        }
        return volumes;
    }
}
