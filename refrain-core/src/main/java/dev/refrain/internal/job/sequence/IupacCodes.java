package dev.refrain.internal.job.sequence;

/** What the letters of a nucleotide sequence stand for. */
final class IupacCodes {
    /** A code's index is its set of bases: 1 for A, 2 for C, 4 for G and 8 for T. */
    private static final String CODES = " ACMGRSVTWYHKDBN";

    private static final byte[] BASES = new byte[128];
    private static final byte[] COMPLEMENTS = new byte[128];

    static {
        for (char letter = 0; letter < BASES.length; letter++) {
            char upper = Character.toUpperCase(letter);
            int bases = Math.max(CODES.indexOf(upper == 'U' ? 'T' : upper), 0);
            BASES[letter] = (byte) bases;
            COMPLEMENTS[letter] =
                    (byte) (bases == 0 ? letter : CODES.charAt(Integer.reverse(bases) >>> 28) + letter - upper);
        }
    }

    private IupacCodes() {}

    /** The set of bases that an ASCII character stands for, or 0 if it is no code. */
    static int basesOf(int letter) {
        return BASES[letter];
    }

    /** The other strand of ASCII residues. */
    static byte[] reverseComplement(byte[] residues) {
        byte[] reversed = new byte[residues.length];
        for (int at = 0; at < residues.length; at++) {
            reversed[at] = COMPLEMENTS[residues[residues.length - 1 - at]];
        }
        return reversed;
    }
}
