package dev.refrain.internal.codec.fasta.write;

import dev.refrain.internal.codec.fasta.part.Nucleotides;
import dev.refrain.internal.codec.fasta.part.ResidueAlphabet;

/**
 * The seeds by which volumes find each other: one word of 24 bases in about 256, picked by a hash that the word shares
 * with its reverse complement. A new sequence looks all of its own up, but a volume stores at most the first of each
 * <i>cell</i> of its sequence. So stored seeds are evenly spread, and their places need not be stored.
 */
final class FarSeed {
    static final int LENGTH = 24;
    static final int KEY_BITS = 38;
    static final int CELL = 1 << 11;

    private static final int RARITY_BITS = 8;
    private static final long WORD_MASK = (1L << (2 * LENGTH)) - 1;

    private final ResidueAlphabet alphabet;
    private int start;
    private long key;
    private boolean reversed;

    /** Amino acids are hashed as if they were bases, by two bits of each letter, which is plenty in so long a word. */
    FarSeed(ResidueAlphabet alphabet) {
        this.alphabet = alphabet;
    }

    /** Moves to the first seed that lies within {@code from} to before {@code to}, and returns whether there is one. */
    boolean find(byte[] symbols, int from, int to) {
        long forward = 0;
        long backward = 0;
        for (int at = from; at < to; at++) {
            long code = Nucleotides.code(symbols[at]);
            forward = (forward << 2 | code) & WORD_MASK;
            backward = backward >>> 2 | (code ^ Nucleotides.COMPLEMENT_CODE) << (2 * LENGTH - 2);
            // The lesser of the two, without a branch that could not be predicted.
            long difference = forward - backward;
            long hash = (backward + (difference & difference >> 63) + 1) * 0x9E3779B97F4A7C15L;
            if (hash >>> (Long.SIZE - RARITY_BITS) == 0 && at + 1 - LENGTH >= from && isAllCoded(symbols, at + 1)) {
                start = at + 1 - LENGTH;
                key = hash >>> (Long.SIZE - RARITY_BITS - KEY_BITS);
                reversed = difference > 0 && alphabet == ResidueAlphabet.DNA;
                return true;
            }
        }
        return false;
    }

    int start() {
        return start;
    }

    long key() {
        return key;
    }

    /** Whether the key is that of the word's reverse complement. */
    boolean isReversed() {
        return reversed;
    }

    private boolean isAllCoded(byte[] symbols, int end) {
        for (int at = end - LENGTH; at < end; at++) {
            if (!alphabet.isCoded(symbols[at])) {
                return false;
            }
        }
        return true;
    }
}
