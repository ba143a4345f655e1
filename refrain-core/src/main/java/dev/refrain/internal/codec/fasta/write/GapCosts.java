package dev.refrain.internal.codec.fasta.write;

import dev.refrain.internal.codec.fasta.part.Nucleotides;
import dev.refrain.internal.codec.fasta.part.ResidueAlphabet;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** What any stretch of a chunk costs if it is not copied: so much for each base, and so much for each other run. */
final class GapCosts {
    private static final int WORDS = SequenceEncoder.CHUNK / Long.SIZE + 1;

    private final ResidueAlphabet alphabet;
    private final byte[] chunk;
    private final ByteBuffer words;
    private final int baseCost;
    private final int runCost;

    /** A bit for each symbol that is a base, and for each other that starts a run. */
    private final long[] bases = new long[WORDS];

    private final long[] runStarts = new long[WORDS];
    private final int[] beforeWord = new int[WORDS];

    GapCosts(ResidueAlphabet alphabet, byte[] chunk, int baseCost, int runCost) {
        this.alphabet = alphabet;
        this.chunk = chunk;
        this.words = Nucleotides.words(chunk);
        this.baseCost = baseCost;
        this.runCost = runCost;
    }

    void measure(int length) {
        int last = length / Long.SIZE;
        Arrays.fill(bases, 0, last + 1, -1);
        Arrays.fill(runStarts, 0, last + 1, 0);
        for (int at = alphabet.endOfCoded(words, 0, length); at < length; at = alphabet.endOfCoded(words, at, length)) {
            runStarts[at / Long.SIZE] |= 1L << at;
            for (byte symbol = chunk[at]; at < length && chunk[at] == symbol; at++) {
                bases[at / Long.SIZE] &= ~(1L << at);
            }
        }
        for (int word = 0; word < last; word++) {
            beforeWord[word + 1] = beforeWord[word] + cost(word, -1);
        }
    }

    boolean isBase(int at) {
        return (bases[at >> 6] >>> at & 1) != 0;
    }

    int between(int from, int to) {
        boolean startsInRun = from < to && ((bases[from >> 6] | runStarts[from >> 6]) >>> from & 1) == 0;
        return before(to) - before(from) + (startsInRun ? runCost : 0);
    }

    private int before(int at) {
        return beforeWord[at >> 6] + cost(at >> 6, (1L << at) - 1);
    }

    private int cost(int word, long mask) {
        return baseCost * Long.bitCount(bases[word] & mask) + runCost * Long.bitCount(runStarts[word] & mask);
    }
}
