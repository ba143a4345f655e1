package dev.refrain.internal.job.search;

import dev.refrain.internal.Budget;
import dev.refrain.internal.model.grammar.Grammar;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a text into stretches of whole lines, and chooses how each is to be searched. It cuts only where a volume's
 * header says that a line ends, so no line is ever split between two ways of searching. Decodes nothing.
 */
final class Plan {
    /** A text that is longer than this many times its stored bytes is walked sooner than it is decoded. */
    private static final int MAX_RATIO_FOR_SCANNING = 256;

    private static final long MAX_LOADED_BYTES = 32 << 20;

    enum Way {
        /** One whole volume, on any thread: skipped, answered by its summaries, or decoded and scanned. */
        VOLUME,
        /** A range of one volume, whose other ranges may be searched next. */
        RANGE,
        /** Scanned as it is decoded, with the lines joined across volumes. */
        STREAM,
        /** Each distinct node of the grammar is searched once. */
        WALK
    }

    /**
     * Whole lines of the text, and the way to search them.
     *
     * @param pieces its leaves; none if they were too many to list
     */
    record Stretch(Way way, Grammar text, long offset, List<Piece> pieces) {}

    private final Grammar text;
    private final @Nullable List<Piece> pieces;
    private final boolean cutsAtNewlines;
    private final boolean mayWalk;
    private final Budget budget;
    private int next;
    private long position;

    /** Without {@code mayWalk}, the bytes of every line that is not skipped will pass through memory. */
    Plan(Grammar text, byte terminator, boolean mayWalk, Budget budget) {
        this.text = text;
        this.mayWalk = mayWalk;
        this.budget = budget;
        pieces = Piece.allOf(text);
        cutsAtNewlines = terminator == '\n';
    }

    boolean hasNext() {
        return position < text.length();
    }

    Stretch next() {
        long from = position;
        if (pieces == null) {
            position = text.length();
            return new Stretch(mayWalk ? Way.WALK : Way.STREAM, text, 0, List.of());
        }
        int first = next;
        Way way;
        try {
            way = extend(pieces);
        } catch (IOException damaged) {
            // The stream meets the fault again, after it has given the lines that come before.
            way = Way.STREAM;
        }
        position = pieces.get(next - 1).end();
        return new Stretch(way, text.slice(from, position), from, pieces.subList(first, next));
    }

    /** Whether a volume's text may be held in an array, while other threads hold others. */
    static boolean isLoadable(SearchedVolume volume, Budget budget) throws IOException {
        long most = Math.min(MAX_LOADED_BYTES, budget.usable(Budget.Share.READ_AHEAD) / 4);
        return volume.isPage()
                || (volume.isCounted() && volume.length() <= most && !volume.isView() && !isRepetitive(volume));
    }

    /** Takes the pieces up to the next known end of a line. */
    private Way extend(List<Piece> all) throws IOException {
        int first = next;
        boolean walks = false;
        Piece piece;
        do {
            piece = all.get(next++);
            walks |= mayWalk && wantsWalk(piece);
        } while (next < all.size() && !(cutsAtNewlines && piece.endsLine()));
        SearchedVolume volume = piece.volume();
        if (walks || next - first > 1 || !cutsAtNewlines || volume == null || !isLoadable(volume, budget)) {
            return walks ? Way.WALK : Way.STREAM;
        }
        return piece.isWholeVolume() ? Way.VOLUME : Way.RANGE;
    }

    private boolean wantsWalk(Piece piece) throws IOException {
        SearchedVolume volume = piece.volume();
        if (volume == null) {
            return piece.text.rangePage() == null;
        }
        if (volume.isPage() || volume.isView()) {
            return false;
        }
        // A volume without counts may have many pages, which only the walk decodes ahead for the members in it.
        return isRepetitive(volume) || (!piece.isWholeVolume() && !isLoadable(volume, budget));
    }

    private static boolean isRepetitive(SearchedVolume volume) {
        return volume.length() / MAX_RATIO_FOR_SCANNING > volume.storedBytes();
    }
}
