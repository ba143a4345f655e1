package dev.refrain.internal.job.search;

import dev.refrain.internal.Budget;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.volume.Volume;
import dev.refrain.internal.model.volume.VolumeSource;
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

    /** The volume that this is a range of, if it is one. */
    @Nullable
    VolumeSource source() {
        return text instanceof Grammar.Deferred leaf && leaf.source() instanceof VolumeSource source ? source : null;
    }

    /** The same, with its header read. */
    @Nullable
    SearchedVolume volume(Budget budget) throws IOException {
        VolumeSource source = source();
        return source == null ? null : new SearchedVolume(source, budget);
    }

    boolean isWholeVolume() {
        VolumeSource source = source();
        return source != null && source.length() == text.length();
    }

    /** Whether this is the whole of the volume that is stored after another piece's. */
    boolean follows(Piece before) {
        return isWholeVolume() && Objects.requireNonNull(before.source()).next() == source();
    }

    /** Where it starts in its volume. */
    long offsetInVolume() {
        return ((Grammar.Deferred) text).offset();
    }

    /** The newlines as the header gives them, or {@link Volume#UNCOUNTED}. */
    long newlines() throws IOException {
        return isWholeVolume() ? Objects.requireNonNull(source()).volume().newlines() : Volume.UNCOUNTED;
    }

    /** Whether the header shows that it ends with a newline. */
    boolean endsLine() throws IOException {
        VolumeSource source = source();
        return source != null
                && offsetInVolume() + text.length() == source.length()
                && source.volume().endsLine();
    }
}
