package dev.refrain.internal.codec.fasta.write;

import dev.refrain.internal.codec.fasta.part.Diagonal;
import dev.refrain.internal.codec.fasta.part.FarPosition;
import dev.refrain.internal.codec.fasta.part.Nucleotides;
import dev.refrain.internal.codec.fasta.part.Overlap;
import dev.refrain.internal.codec.fasta.part.ResidueAlphabet;
import java.io.IOException;

/**
 * Finds where an alignment with an earlier volume goes on after an insertion or a deletion. Stored seeds are too far
 * apart to tell, so the chunk beyond the alignment's edge is compared with the source beyond it: first at every short
 * shift, and then through a small table of words.
 */
final class IndelBridge {
    /** So many equal symbols show that the alignment has been taken up again. */
    static final int WORD = 16;

    static final int SHORT_RANGE = 128;
    static final int LONG_RANGE = 4096;

    /** The longest shift that is tried directly, and how far behind the edge the source may resume. */
    private static final int MARGIN = 32;

    private static final int TABLE_BITS = 14;

    private final ResidueAlphabet alphabet;
    private final FarWindow sources;
    private final byte[] chunk;

    // Both run outwards from the edge, so that the search is the same in either direction.
    private final byte[] text = new byte[LONG_RANGE];
    private final byte[] source = new byte[MARGIN + LONG_RANGE];

    private final short[] table = new short[1 << TABLE_BITS];
    private long chunkStart;
    private int chunkLength;
    private int textLength;
    private int sourceLength;
    private int textAt;
    private int sourceAt;
    private int anchor;
    private long diagonal;

    IndelBridge(ResidueAlphabet alphabet, FarWindow sources, byte[] chunk) {
        this.alphabet = alphabet;
        this.sources = sources;
        this.chunk = chunk;
    }

    void startChunk(long start, int length) {
        chunkStart = start;
        chunkLength = length;
    }

    /**
     * Looks through {@code range} symbols of the chunk from {@code first}, the first that is not aligned, in the
     * direction {@code step}. If it returns true, {@link #anchor} and {@link #diagonal} say where to go on.
     */
    boolean cross(long along, int first, int step, int range) throws IOException {
        textLength = Math.min(range, step > 0 ? chunkLength - first : first + 1);
        if (textLength < WORD) {
            return false;
        }
        for (int i = 0; i < textLength; i++) {
            text[i] = chunk[first + i * step];
        }
        readSource(along, chunkStart + first, step, range);
        if (!tryShortShifts() && !tryWords()) {
            return false;
        }
        anchor = first + textAt * step;
        diagonal = Diagonal.shifted(along, (long) (textAt - (sourceAt - MARGIN)) * step);
        return true;
    }

    int anchor() {
        return anchor;
    }

    long diagonal() {
        return diagonal;
    }

    /** What lies outside the source volume is read as 0, which is no symbol. */
    private void readSource(long along, long edge, int step, int range) throws IOException {
        long inside = Diagonal.source(along, edge - step);
        long length = sources.lengthAround(inside);
        long low = inside - FarPosition.offset(inside);
        sourceLength = MARGIN + range;
        for (int i = 0; i < sourceLength; i++) {
            long position = Diagonal.source(along, edge + (long) (i - MARGIN) * step);
            byte symbol = position >= low && position < low + length ? sources.get(position) : 0;
            source[i] = Diagonal.isReverse(along) ? Nucleotides.complement(symbol) : symbol;
        }
    }

    /** In a tandem repeat several shifts agree for a while, so the one that agrees longest is taken. */
    private boolean tryShortShifts() {
        int bestEnd = 0;
        for (int tried = 2; tried <= 2 * MARGIN + 1; tried++) {
            int inserted = tried % 2 == 0 ? tried / 2 : 0;
            int resumed = MARGIN + (tried % 2 == 0 ? 0 : tried / 2);
            int length = agreement(inserted, resumed);
            if (length >= WORD && inserted + length > bestEnd) {
                textAt = inserted;
                sourceAt = resumed;
                bestEnd = inserted + length;
                if (bestEnd == textLength || resumed + length == sourceLength) {
                    break;
                }
            }
        }
        return bestEnd > 0;
    }

    private boolean tryWords() {
        // The words nearest the edge are entered last, and so stay. Entries left from before fail the comparison.
        for (int at = sourceLength - 1, word = 0; at >= 0; at--) {
            word = word << 2 | Nucleotides.code(source[at]);
            table[slot(word)] = (short) at;
        }
        for (int at = 0, word = 0; at < textLength; at++) {
            word = word >>> 2 | Nucleotides.code(text[at]) << (Integer.SIZE - 2);
            textAt = at + 1 - WORD;
            sourceAt = table[slot(word)];
            if (textAt >= 0 && agreement(textAt, sourceAt) >= WORD) {
                return true;
            }
        }
        return false;
    }

    private int agreement(int inText, int inSource) {
        int max = Math.min(textLength - inText, sourceLength - inSource);
        return max > 0 && alphabet.isCoded(text[inText]) ? Overlap.after(text, inText, source, inSource, max) : 0;
    }

    private static int slot(int word) {
        return (word * 0x9E3779B1) >>> (Integer.SIZE - TABLE_BITS);
    }
}
