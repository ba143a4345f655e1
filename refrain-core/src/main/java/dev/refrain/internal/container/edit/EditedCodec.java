package dev.refrain.internal.container.edit;

import dev.refrain.internal.Budget;
import dev.refrain.internal.container.edit.PieceList.Piece;
import dev.refrain.internal.container.format.Codecs;
import dev.refrain.internal.model.grammar.Cache;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.GrammarBuilder;
import dev.refrain.internal.model.volume.TextCursor;
import dev.refrain.internal.model.volume.Volume;
import dev.refrain.internal.model.volume.VolumeCodec;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads edited volumes. */
public final class EditedCodec implements VolumeCodec {
    /** An edited volume that is still of the default scheme. */
    public static final int ID = 3;

    /** One that wraps a classic scheme's volume, and so is of no scheme. The layout is the same. */
    public static final int CLASSIC_ID = 4;

    /** About the nodes that cutting a piece out and joining it on make. */
    private static final int HEAP_PER_PIECE = 640;

    public static boolean isEdited(int codec) {
        return codec == ID || codec == CLASSIC_ID;
    }

    /** Whether a volume stores text that edits have deleted. */
    public static boolean holdsDeletedText(Volume volume, Budget budget) throws IOException {
        if (!isEdited(volume.header().codec())) {
            return false;
        }
        PieceList list = PieceList.of(volume, budget);
        long[] used = list.usedBytes();
        for (int source = 1; source < used.length; source++) {
            if (used[source] < list.volumes.get(source - 1).header().length()) {
                return true;
            }
        }
        return used[PieceList.LOOSE] < list.loose.length;
    }

    @Override
    public Grammar open(Volume volume, Cache cache, Budget budget) throws IOException {
        return assemble(volume, true, cache, budget);
    }

    @Override
    public Grammar outline(Volume volume, Cache cache, Budget budget) throws IOException {
        return assemble(volume, false, cache, budget);
    }

    /** While most of the first wrapped volume is kept, its own codec's quick path gives it, through a filter. */
    @Override
    public TextCursor cursor(Volume volume, Budget budget) throws IOException {
        PieceList list = PieceList.of(volume, budget);
        long kept = list.volumes.isEmpty() ? 0 : list.usedBytes()[1];
        if (kept == 0 || kept < list.volumes.get(0).header().length() / 2) {
            return VolumeCodec.super.cursor(volume, budget);
        }
        Grammar[] sources = openSources(list, 1, false, new Cache(budget.usable(Budget.Share.WORKING)), budget);
        return new Splicer(list.pieces, sources, Codecs.cursor(list.volumes.get(0), budget));
    }

    @Override
    public long heapBytes(Volume volume, boolean opened, Budget budget) throws IOException {
        PieceList list = PieceList.of(volume, budget);
        long total = list.loose.length + (long) HEAP_PER_PIECE * list.pieces.size();
        for (Volume wrapped : list.volumes) {
            total += Codecs.of(wrapped.header().codec()).heapBytes(wrapped, opened, budget);
        }
        return total;
    }

    @Override
    public void preload(Volume volume, Budget budget) throws IOException {
        Volume base = original(volume, budget);
        if (base != null) {
            Codecs.of(base.header().codec()).preload(base, budget);
        }
    }

    @Override
    public long preloadBytes(Volume volume, Budget budget) throws IOException {
        Volume base = original(volume, budget);
        return base == null ? 0 : Codecs.of(base.header().codec()).preloadBytes(base, budget);
    }

    @Override
    public @Nullable Volume original(Volume volume, Budget budget) throws IOException {
        List<Volume> wrapped = PieceList.of(volume, budget).volumes;
        return wrapped.isEmpty() ? null : wrapped.get(0);
    }

    @Override
    public long[] sources(Volume volume, Budget budget) throws IOException {
        Volume base = original(volume, budget);
        return base == null ? new long[0] : Codecs.sources(base, budget);
    }

    @Override
    public long[] codedSources(Volume volume, Budget budget) throws IOException {
        Volume base = original(volume, budget);
        return base == null ? new long[0] : Codecs.of(base.header().codec()).codedSources(base, budget);
    }

    @Override
    public String kindName() {
        return "edited";
    }

    private static Grammar assemble(Volume volume, boolean whole, Cache cache, Budget budget) throws IOException {
        PieceList list = PieceList.of(volume, budget);
        Grammar[] sources = openSources(list, PieceList.LOOSE, whole, cache, budget);
        GrammarBuilder text = new GrammarBuilder();
        for (Piece piece : list.pieces) {
            text.append(sources[piece.source()].slice(piece.from(), piece.from() + piece.length()));
        }
        return text.build();
    }

    private static Grammar[] openSources(PieceList list, int skipped, boolean whole, Cache cache, Budget budget)
            throws IOException {
        Grammar[] sources = new Grammar[list.volumes.size() + 1];
        sources[PieceList.LOOSE] = Grammar.of(list.loose);
        long[] used = list.usedBytes();
        for (int source = 1; source < sources.length; source++) {
            Volume wrapped = list.volumes.get(source - 1);
            boolean unread = source == skipped || used[source] == 0;
            Grammar text = unread ? Grammar.EMPTY : whole ? null : Codecs.outline(wrapped, cache, budget);
            sources[source] = text != null ? text : Codecs.open(wrapped, cache, budget);
        }
        return sources;
    }

    /** Takes the text of source 1, passes on what pieces keep of it, and puts the other pieces between. */
    private static final class Splicer implements TextCursor {
        private final List<Piece> pieces;
        private final Grammar[] sources;
        private final TextCursor base;
        private final byte[] buffer = new byte[1 << 16];
        private ByteBuffer stretch = ByteBuffer.allocate(0);

        /** Where the stretch starts in source 1. */
        private long position;

        private int next;
        private long done;

        Splicer(List<Piece> pieces, Grammar[] sources, TextCursor base) {
            this.pieces = pieces;
            this.sources = sources;
            this.base = base;
        }

        @Override
        public @Nullable ByteBuffer next() throws IOException {
            if (next == pieces.size()) {
                return null;
            }
            Piece piece = pieces.get(next);
            long from = piece.from() + done;
            ByteBuffer result;
            if (piece.source() == 1) {
                while (from >= position + stretch.remaining()) {
                    position += stretch.remaining();
                    stretch = Objects.requireNonNull(base.next());
                }
                int skipped = (int) (from - position);
                int count = (int) Math.min(piece.length() - done, stretch.remaining() - skipped);
                result = ByteBuffer.wrap(stretch.array(), stretch.arrayOffset() + stretch.position() + skipped, count);
            } else {
                int count = (int) Math.min(piece.length() - done, buffer.length);
                sources[piece.source()].read(from, buffer, 0, count);
                result = ByteBuffer.wrap(buffer, 0, count);
            }
            done += result.remaining();
            if (done == piece.length()) {
                next++;
                done = 0;
            }
            return result;
        }

        @Override
        public void close() {
            base.close();
        }
    }
}
