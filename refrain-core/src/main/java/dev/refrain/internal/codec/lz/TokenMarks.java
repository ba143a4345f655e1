package dev.refrain.internal.codec.lz;

import dev.refrain.internal.model.grammar.Ints;

/**
 * The places where a match started or ended. Text that was a token once tends to be one again, so a mark is a likely
 * source, and the next mark a likely end.
 */
final class TokenMarks {
    /** How far ahead {@link #gapAfter} looks. */
    static final int LONGEST_GAP = 255;

    private final long[] bits;
    /** The marks that have each first byte, oldest first. */
    private final Ints[] byFirstByte = new Ints[256];

    TokenMarks(int length) {
        this.bits = new long[(length >> 6) + 6];
        for (int first = 0; first < byFirstByte.length; first++) {
            byFirstByte[first] = new Ints();
        }
    }

    /** Adds a mark after all others. */
    void add(int place, int firstByte) {
        bits[place >> 6] |= 1L << place;
        byFirstByte[firstByte].add(place);
    }

    boolean has(int place) {
        return (bits[place >> 6] & (1L << place)) != 0;
    }

    int count(int firstByte) {
        return byFirstByte[firstByte].size();
    }

    /** The mark of a rank, where the latest with that first byte has rank 1. */
    int place(int firstByte, int rank) {
        return byFirstByte[firstByte].get(count(firstByte) - rank);
    }

    /** The distance to the first mark that is at least two bytes on, but at most {@link #LONGEST_GAP}. */
    int gapAfter(int place) {
        int from = place + 2;
        int word = from >> 6;
        long rest = bits[word] & (-1L << from);
        for (int last = word + 4; rest == 0 && word < last; ) {
            rest = bits[++word];
        }
        return Math.min(LONGEST_GAP, (word << 6) + Long.numberOfTrailingZeros(rest) - place);
    }
}
