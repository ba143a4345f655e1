package dev.refrain;

import dev.refrain.internal.job.sequence.MotifSearch;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Residues for {@link Sequences} to find, and how they are matched. Case never counts. Immutable.
 *
 * <pre>{@code
 * Motif primer = Motif.of("GTGYCAGCMGCCGCGGTAA").withMismatches(2);
 * }</pre>
 */
public final class Motif {
    /** The most mismatches that can be allowed. A search takes time in proportion to their number. */
    public static final int MAX_MISMATCHES = 1000;

    /** What a text's residues are. */
    public enum Alphabet {
        /**
         * DNA or RNA. A motif is sought on both strands, U is T, and an IUPAC code matches every residue that stands for
         * no other bases than it does.
         */
        DNA,

        /** Amino acids. A motif is sought forwards, and each letter matches only itself. */
        PROTEIN
    }

    private final String letters;
    private final int mismatches;
    private final boolean literal;
    private final @Nullable Alphabet alphabet;

    private Motif(String letters, int mismatches, boolean literal, @Nullable Alphabet alphabet) {
        this.letters = letters;
        this.mismatches = mismatches;
        this.literal = literal;
        this.alphabet = alphabet;
    }

    /**
     * Makes a motif that allows no mismatch, and for which each member's alphabet is judged from all its residues but
     * gaps and X: it is protein if over 5% of them are letters that no nucleotide code uses.
     *
     * @param letters from 1 to 131,072 letters, {@code -}, {@code .} or {@code *}; a search refuses anything else
     * @return the motif
     */
    public static Motif of(String letters) {
        return new Motif(Objects.requireNonNull(letters, "letters"), 0, false, null);
    }

    /** {@return the letters, as they were given} */
    public String letters() {
        return letters;
    }

    /**
     * Allows substitutions. Insertions and deletions are never allowed.
     *
     * @param most how many residues of a hit may fail to match, from 0 to {@link #MAX_MISMATCHES}
     * @return the changed motif
     * @throws IllegalArgumentException if the number is out of that range
     */
    public Motif withMismatches(int most) {
        if (most < 0 || most > MAX_MISMATCHES) {
            throw new IllegalArgumentException("mismatches must be from 0 to " + MAX_MISMATCHES + ", not " + most);
        }
        return new Motif(letters, most, literal, alphabet);
    }

    /**
     * Chooses whether an IUPAC code matches only itself, so that {@code NNN} finds unknown bases. Nucleotides are still
     * searched on both strands, and U is still T.
     *
     * @param literalCodes whether codes are taken literally
     * @return the changed motif
     */
    public Motif withLiteralCodes(boolean literalCodes) {
        return new Motif(letters, mismatches, literalCodes, alphabet);
    }

    /**
     * States the alphabet, so that it is not judged.
     *
     * @param stated what the residues of every text searched are
     * @return the changed motif
     */
    public Motif withAlphabet(Alphabet stated) {
        return new Motif(letters, mismatches, literal, Objects.requireNonNull(stated, "stated"));
    }

    @Override
    public String toString() {
        return letters;
    }

    MotifSearch.Query query() {
        return new MotifSearch.Query(
                letters, mismatches, literal, alphabet == null ? null : alphabet == Alphabet.PROTEIN);
    }
}
