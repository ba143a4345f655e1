package dev.refrain.internal.job.search;

import dev.refrain.LimitExceededException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.volume.Volume;
import dev.refrain.internal.model.volume.VolumeSource;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a text into sections of whole lines, and chooses how each is to be searched. It cuts only where a volume's
 * header says that a line ends, so no line is ever split between two ways of searching. Decodes nothing.
 */
final class Plan {
    /** A longer volume would take so long to decode that it is better refused, if its grammar does not fit. */
    private static final long MAX_STREAMED_INSTEAD = 1L << 36;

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
     * @param volume that of its last piece
     */
    record Section(Way way, Grammar text, long offset, List<Piece> pieces, @Nullable SearchedVolume volume) {}

    /** What the plans for the texts of one search have found out. */
    static final class Experience {
        private boolean lacksMemory;
    }

    private final Grammar text;
    private final @Nullable List<Piece> pieces;
    private final boolean cutsAtNewlines;
    private final boolean mayWalk;
    private final Budget budget;
    private final Experience experience;
    private @Nullable SearchedVolume volume;
    private int next;
    private long position;

    /** Without {@code mayWalk}, the bytes of every line that is not skipped will pass through memory. */
    Plan(Grammar text, byte terminator, boolean mayWalk, Experience experience, Budget budget) {
        this.experience = experience;
        this.text = text;
        this.mayWalk = mayWalk;
        this.budget = budget;
        pieces = Piece.allOf(text);
        cutsAtNewlines = terminator == '\n';
    }

    boolean hasNext() {
        return position < text.length();
    }

    Section next() {
        long from = position;
        if (pieces == null) {
            position = text.length();
            return new Section(mayWalk ? Way.WALK : Way.STREAM, text, 0, List.of(), null);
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
        return new Section(way, text.slice(from, position), from, pieces.subList(first, next), volume);
    }

    /** Takes the pieces up to the next known end of a line. */
    private Way extend(List<Piece> all) throws IOException {
        int first = next;
        boolean walks = false;
        Piece piece;
        do {
            piece = all.get(next++);
            volume = piece.volume(budget);
            walks |= mayWalk && wantsWalk(piece, volume);
        } while (next < all.size() && !(cutsAtNewlines && piece.endsLine()));
        if (walks && fitsInMemory(all.subList(first, next))) {
            return Way.WALK;
        }
        if (next - first > 1 || !cutsAtNewlines || volume == null || !volume.isLoadable()) {
            return Way.STREAM;
        }
        return piece.isWholeVolume() ? Way.VOLUME : Way.RANGE;
    }

    private static boolean wantsWalk(Piece piece, @Nullable SearchedVolume volume) {
        if (volume == null) {
            return piece.text.rangePage() == null;
        }
        // A long volume may have many pages, which only the walk decodes ahead for the members in it.
        return volume.isWalkable() && (volume.isRepetitive() || (!piece.isWholeVolume() && !volume.isLoadable()));
    }

    /**
     * Opens the grammars of volumes that copy from earlier ones, which needs all of those in memory. Once one does not
     * fit, no more are tried: each later version would need the earlier ones too.
     */
    private boolean fitsInMemory(List<Piece> walked) throws IOException {
        for (Piece piece : walked) {
            VolumeSource source = piece.source();
            if (source == null
                    || source.length() > MAX_STREAMED_INSTEAD
                    || source.volume().newlines() == Volume.UNCOUNTED) {
                continue;
            }
            if (experience.lacksMemory) {
                return false;
            }
            try {
                source.open();
            } catch (LimitExceededException tooLarge) {
                experience.lacksMemory = true;
                return false;
            }
        }
        return true;
    }
}
