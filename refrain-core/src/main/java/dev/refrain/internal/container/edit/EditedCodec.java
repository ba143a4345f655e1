package dev.refrain.internal.container.edit;

import dev.refrain.internal.Budget;
import dev.refrain.internal.container.edit.PieceList.Piece;
import dev.refrain.internal.container.format.Codecs;
import dev.refrain.internal.model.grammar.Cache;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.GrammarBuilder;
import dev.refrain.internal.model.volume.Volume;
import dev.refrain.internal.model.volume.VolumeCodec;
import java.io.IOException;
import java.io.OutputStream;

/** Reads edited volumes. */
public final class EditedCodec implements VolumeCodec {
    /** An edited volume that is still of the default scheme. */
    public static final int ID = 3;

    /** One that wraps a classic scheme's volume, and so is of no scheme. The layout is the same. */
    public static final int CLASSIC_ID = 4;

    static final int FIRST_CLASSIC = 16;

    public static boolean isEdited(int codec) {
        return codec == ID || codec == CLASSIC_ID;
    }

    @Override
    public Grammar open(Volume volume, Cache cache, Budget budget) throws IOException {
        PieceList list = PieceList.of(volume, budget);
        Grammar[] sources = openSources(list, PieceList.LOOSE, cache, budget);
        GrammarBuilder text = new GrammarBuilder();
        for (Piece piece : list.pieces) {
            text.append(sources[piece.source()].slice(piece.from(), piece.from() + piece.length()));
        }
        return text.build();
    }

    /** While most of the first wrapped volume is kept, its own codec's quick path writes it, through a filter. */
    @Override
    public void decode(Volume volume, OutputStream out, Budget budget) throws IOException {
        PieceList list = PieceList.of(volume, budget);
        long kept = 0;
        for (Piece piece : list.pieces) {
            kept += piece.source() == 1 ? piece.length() : 0;
        }
        if (kept == 0 || kept < list.volumes.get(0).header().length() / 2) {
            VolumeCodec.super.decode(volume, out, budget);
            return;
        }
        Splicer splicer = new Splicer(list, openSources(list, 1, new Cache(budget.usableMemory() / 4), budget), out);
        splicer.writeInsertions();
        Codecs.decode(list.volumes.get(0), splicer, budget);
    }

    private static Grammar[] openSources(PieceList list, int skipped, Cache cache, Budget budget) throws IOException {
        Grammar[] sources = new Grammar[list.volumes.size() + 1];
        sources[PieceList.LOOSE] = Grammar.of(list.loose);
        for (int source = 1; source < sources.length; source++) {
            sources[source] =
                    source == skipped ? Grammar.EMPTY : Codecs.open(list.volumes.get(source - 1), cache, budget);
        }
        return sources;
    }

    /** Takes the text of source 1, passes on what pieces keep of it, and puts the other pieces between. */
    private static final class Splicer extends OutputStream {
        private final PieceList list;
        private final Grammar[] sources;
        private final OutputStream out;
        private final byte[] buffer = new byte[1 << 16];
        private int next;
        private long position;

        Splicer(PieceList list, Grammar[] sources, OutputStream out) {
            this.list = list;
            this.sources = sources;
            this.out = out;
        }

        @Override
        public void write(int value) throws IOException {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            long end = position + length;
            while (next < list.pieces.size() && list.pieces.get(next).from() < end) {
                Piece piece = list.pieces.get(next);
                long from = Math.max(piece.from(), position);
                long to = Math.min(piece.from() + piece.length(), end);
                out.write(bytes, offset + (int) (from - position), (int) (to - from));
                if (to < piece.from() + piece.length()) {
                    break;
                }
                next++;
                writeInsertions();
            }
            position = end;
        }

        void writeInsertions() throws IOException {
            for (; next < list.pieces.size() && list.pieces.get(next).source() != 1; next++) {
                Piece piece = list.pieces.get(next);
                for (long done = 0; done < piece.length(); done += buffer.length) {
                    Budget.checkInterrupt();
                    int count = (int) Math.min(buffer.length, piece.length() - done);
                    sources[piece.source()].read(piece.from() + done, buffer, 0, count);
                    out.write(buffer, 0, count);
                }
            }
        }
    }
}
