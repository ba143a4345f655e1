package dev.refrain.internal.job.sequence;

import java.util.Arrays;

/**
 * ExactMatches a motif against residues one at a time, with a bit for each of the motif's positions (Baeza-Yates and
 * Gonnet, "A new approach to text searching"). Only the words that hold a partial match are worked on.
 */
final class MotifMatcher {
    /** An IUPAC code's index is its set of bases: 1 for A, 2 for C, 4 for G and 8 for T. */
    private static final String CODES = " ACMGRSVTWYHKDBN";

    private static final int RESIDUES = 128;

    private final int words;
    private final long lastBit;

    /** By word and then residue, the positions of the motif that the residue satisfies. */
    private final long[] satisfied;

    private final long[] state;
    private int activeWords = 1;

    /** With {@code nucleotides}, a residue satisfies a code if every base that it may be does; else it must be equal. */
    MotifMatcher(String motif, boolean nucleotides) {
        words = (motif.length() + Long.SIZE - 1) / Long.SIZE;
        lastBit = 1L << ((motif.length() - 1) % Long.SIZE);
        satisfied = new long[words * RESIDUES];
        state = new long[words];
        for (char residue = '!'; residue < RESIDUES; residue++) {
            int bases = nucleotides ? basesOf(residue) : 0;
            for (int at = 0; at < motif.length(); at++) {
                char wanted = motif.charAt(at);
                boolean equal = Character.toUpperCase(residue) == Character.toUpperCase(wanted);
                if (equal || (bases != 0 && (bases & ~basesOf(wanted)) == 0)) {
                    satisfied[at / Long.SIZE * RESIDUES + residue] |= 1L << (at % Long.SIZE);
                }
            }
        }
    }

    /** The bases that a letter stands for, or 0 if it is no IUPAC code. */
    static int basesOf(char letter) {
        char upper = Character.toUpperCase(letter);
        return Math.max(CODES.indexOf(upper == 'U' ? 'T' : upper), 0);
    }

    static String reverseComplement(String motif) {
        StringBuilder reversed = new StringBuilder();
        for (int at = motif.length() - 1; at >= 0; at--) {
            int bases = basesOf(motif.charAt(at));
            reversed.append(bases == 0 ? motif.charAt(at) : CODES.charAt(Integer.reverse(bases) >>> 28));
        }
        return reversed.toString();
    }

    void reset() {
        Arrays.fill(state, 0);
        activeWords = 1;
    }

    /** Takes residues up to the one that completes a match, and returns its index; or takes all, and returns {@code to}. */
    int nextMatch(byte[] residues, int from, int to) {
        if (words > 1) {
            return nextLongMatch(residues, from, to);
        }
        long bits = state[0];
        int at = from;
        for (; at < to; at++) {
            bits = (bits << 1 | 1) & satisfied[residues[at]];
            if ((bits & lastBit) != 0) {
                break;
            }
        }
        state[0] = bits;
        return at;
    }

    private int nextLongMatch(byte[] residues, int from, int to) {
        for (int at = from; at < to; at++) {
            long carry = 1;
            int reached = 1;
            for (int word = 0; word < words && (word < activeWords || carry != 0); word++) {
                long before = state[word];
                state[word] = (before << 1 | carry) & satisfied[word * RESIDUES + residues[at]];
                carry = before >>> (Long.SIZE - 1);
                reached = state[word] != 0 ? word + 1 : reached;
            }
            activeWords = reached;
            if ((state[words - 1] & lastBit) != 0) {
                return at;
            }
        }
        return to;
    }
}
