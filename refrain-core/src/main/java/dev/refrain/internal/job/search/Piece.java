package dev.refrain.internal.job.search;

import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.volume.Volume;
import java.io.IOException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One of the leaves that a text has above its volumes: a range of a volume, or of a page in memory. */
final class Piece {
    final Grammar text;

    /** Where it starts in the whole text. */
    final long offset;

    private @Nullable SearchedVolume volume;

    Piece(Grammar text, long offset) {
        this.text = text;
        this.offset = offset;
    }

    /** Reads no archive. Null if the text has a leaf twice: it may then have exponentially many. */
    static @Nullable List<Piece> allOf(Grammar text) {
        List<Piece> pieces = new ArrayList<>();
        return text.length() == 0 || collect(text, 0, pieces, new IdentityHashMap<>(4)) ? pieces : null;
    }

    private static boolean collect(Grammar node, long offset, List<Piece> pieces, Map<Grammar, Piece> seen) {
        if (node.rangePage() == null && node instanceof Grammar.Pair pair) {
            return collect(pair.left(), offset, pieces, seen)
                    && collect(pair.right(), offset + pair.left().length(), pieces, seen);
        }
        Piece piece = new Piece(node, offset);
        pieces.add(piece);
        return seen.put(node, piece) == null;
    }

    long end() {
        return offset + text.length();
    }

    /** Reads the header of the volume that this is a range of, if it is one. */
    @Nullable
    SearchedVolume volume() throws IOException {
        if (volume == null && text instanceof Grammar.Deferred leaf) {
            volume = SearchedVolume.of(leaf.source());
        }
        return volume;
    }

    /** Reads no header. */
    boolean isWholeVolume() {
        return text instanceof Grammar.Deferred leaf
                && leaf.source() instanceof SearchedVolume source
                && source.length() == text.length();
    }

    /** Whether this is the whole of the volume that is stored after another piece's. */
    boolean follows(Piece before) throws IOException {
        return isWholeVolume() && Objects.requireNonNull(before.volume()).next() == volume();
    }

    /** The newlines as the header gives them, or {@link Volume#UNCOUNTED}. */
    long newlines() throws IOException {
        return isWholeVolume() ? Objects.requireNonNull(volume()).newlines() : Volume.UNCOUNTED;
    }

    /** Where it starts in its volume. */
    long offsetInVolume() {
        return ((Grammar.Deferred) text).offset();
    }

    /** Whether it is known to end with a newline. */
    boolean endsLine() throws IOException {
        SearchedVolume all = volume();
        return all != null && all.endsLine() && offsetInVolume() + text.length() == all.length();
    }
}
