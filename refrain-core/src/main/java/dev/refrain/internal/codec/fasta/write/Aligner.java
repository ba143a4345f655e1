package dev.refrain.internal.codec.fasta.write;

import dev.refrain.internal.codec.fasta.part.Diagonal;
import dev.refrain.internal.codec.fasta.part.FarPosition;
import dev.refrain.internal.codec.fasta.part.Nucleotides;
import dev.refrain.internal.codec.fasta.part.Overlap;
import dev.refrain.internal.codec.fasta.part.ResidueAlphabet;
import dev.refrain.internal.codec.fasta.part.SymbolBlocks;
import dev.refrain.internal.codec.fasta.part.SymbolWindow;
import java.io.IOException;

/**
 * Extends a seed along its diagonal in both directions, through substitutions and runs of N, until the matches stop
 * paying for the mismatches (the X-drop rule of Altschul and others, "Basic local alignment search tool").
 */
final class Aligner {
    private static final int DROP = 20;

    private final ResidueAlphabet alphabet;

    /** The matches that pay for a mismatch: fewer in protein, where a match saves more. */
    private final int mismatchPenalty;

    private final SymbolWindow own;
    private final FarWindow sources;
    private final long reach;
    private final ExactMatches matches;
    private final byte[] chunk;
    private final byte[] mirrored = new byte[SequenceEncoder.CHUNK];
    private boolean mirroredReady;
    private long chunkStart;
    private int chunkLength;

    // The alignment in hand. On the other strand it runs over the chunk's reverse complement.
    private SymbolBlocks window;
    private byte[] text;
    private long origin;
    private long diagonal;

    Aligner(
            ResidueAlphabet alphabet,
            SymbolWindow own,
            FarWindow sources,
            long reach,
            byte[] chunk,
            ExactMatches matches) {
        this.alphabet = alphabet;
        this.mismatchPenalty = alphabet == ResidueAlphabet.DNA ? 2 : 1;
        this.own = own;
        this.sources = sources;
        this.window = own;
        this.reach = reach;
        this.chunk = chunk;
        this.matches = matches;
        this.text = chunk;
    }

    /** Turns to a new chunk, which is the end of the window. */
    void startChunk(int length) {
        chunkStart = own.length() - length;
        chunkLength = length;
        mirroredReady = false;
    }

    /**
     * Adds the matches of the alignment through {@code anchor} that lie after {@code floor}, provided that the one at
     * the anchor has at least {@code least} symbols.
     */
    void align(long along, int anchor, int floor, int least) throws IOException {
        boolean reverse = Diagonal.isReverse(along);
        long measure = along >> 1;
        long low;
        long high;
        if (Diagonal.isFar(along)) {
            long source = Diagonal.source(along, chunkStart + anchor);
            long length = sources.lengthAround(source);
            long before = FarPosition.offset(source);
            low = anchor - (reverse ? length - 1 - before : before);
            high = low + length;
            window = sources;
        } else {
            low = (reverse ? measure / 2 + 1 : measure) - chunkStart;
            high = reverse ? Math.min(measure, (reach + measure) / 2) + 1 - chunkStart : chunkLength;
            high = measure <= 0 || (!reverse && measure > reach) ? 0 : high;
            window = own;
        }
        low = Math.max(low, floor);
        high = Math.min(high, chunkLength);
        if (anchor < low || anchor >= high) {
            return;
        }
        diagonal = along;
        int first = matches.count();
        if (reverse) {
            origin = Diagonal.source(along, chunkStart + chunkLength - 1);
            if (least > 0 && window.get(origin + chunkLength - 1 - anchor) != Nucleotides.complement(chunk[anchor])) {
                return;
            }
            text = mirrored();
            extend(chunkLength - anchor, chunkLength - (int) high, chunkLength - (int) low, least);
            matches.mirror(first, chunkLength);
        } else {
            origin = Diagonal.source(along, chunkStart);
            text = chunk;
            extend(anchor, (int) low, (int) high, least);
        }
    }

    private byte[] mirrored() {
        if (!mirroredReady) {
            Nucleotides.reverseComplement(chunk, chunkLength, mirrored, 0, chunkLength);
            mirroredReady = true;
        }
        return mirrored;
    }

    private void extend(int anchor, int low, int high, int least) throws IOException {
        int start = anchor - window.matchBefore(origin + anchor, text, anchor, anchor - low);
        int end = anchor + window.matchAfter(origin + anchor, text, anchor, high - anchor);
        if (end - start < least) {
            return;
        }
        int first = matches.count();
        extendBackwards(start, low);
        matches.reverse(first);
        if (end > start) {
            matches.add(start, end, diagonal);
        }
        extendForwards(end, high);
    }

    private void extendForwards(int from, int high) throws IOException {
        int kept = matches.count();
        for (int at = from, loss = 0; at < high && loss < DROP; ) {
            if (!alphabet.isCoded(text[at])) {
                at += 1 + Overlap.after(text, at, text, at + 1, high - at - 1);
            } else if (!alphabet.isCoded(window.get(origin + at))) {
                at += window.runAfter(origin + at, high - at);
            } else {
                at++;
            }
            int length = window.matchAfter(origin + at, text, at, high - at);
            loss = Math.max(loss + mismatchPenalty - length, 0);
            if (length > 0) {
                matches.add(at, at + length, diagonal);
                kept = loss == 0 ? matches.count() : kept;
                at += length;
            }
        }
        matches.truncate(kept);
    }

    private void extendBackwards(int from, int low) throws IOException {
        int kept = matches.count();
        for (int at = from, loss = 0; at > low && loss < DROP; ) {
            if (!alphabet.isCoded(text[at - 1])) {
                at -= 1 + Overlap.before(text, at, text, at - 1, at - low - 1);
            } else if (!alphabet.isCoded(window.get(origin + at - 1))) {
                at -= window.runBefore(origin + at, at - low);
            } else {
                at--;
            }
            int length = window.matchBefore(origin + at, text, at, at - low);
            loss = Math.max(loss + mismatchPenalty - length, 0);
            if (length > 0) {
                matches.add(at - length, at, diagonal);
                kept = loss == 0 ? matches.count() : kept;
                at -= length;
            }
        }
        matches.truncate(kept);
    }
}
