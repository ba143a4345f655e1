package dev.refrain.internal.job.sequence;

import java.util.Arrays;

/**
 * Matches a motif against residues one at a time, with a bit for each of the motif's positions and a row of bits for
 * each number of mismatches (Baeza-Yates and Gonnet, "A new approach to text searching"). Only the words that hold a
 * partial match are worked on.
 */
final class MotifMatcher {
    /** When a residue satisfies a letter of the motif. Case never counts. */
    enum Rule {
        SAME_LETTER,
        /** As {@link #SAME_LETTER}, but U is T. */
        SAME_CODE,
        /** The letter stands for every base that the residue may be. */
        WITHIN_CODE
    }

    private static final int RESIDUES = 128;

    private final int words;
    private final int mismatches;
    private final long lastBit;

    /** By word and then residue, the positions of the motif that the residue satisfies. */
    private final long[] satisfied;

    /** By mismatches allowed and then word, the prefixes of the motif that end at the last residue. */
    private final long[] state;

    private int activeWords = 1;

    MotifMatcher(byte[] motif, Rule rule, int mismatches) {
        this.words = (motif.length + Long.SIZE - 1) / Long.SIZE;
        this.mismatches = Math.min(mismatches, motif.length);
        lastBit = 1L << ((motif.length - 1) % Long.SIZE);
        satisfied = new long[words * RESIDUES];
        state = new long[words * (this.mismatches + 1)];
        for (int residue = '!'; residue < RESIDUES; residue++) {
            for (int at = 0; at < motif.length; at++) {
                if (satisfies(residue, motif[at], rule)) {
                    satisfied[at / Long.SIZE * RESIDUES + residue] |= 1L << (at % Long.SIZE);
                }
            }
        }
    }

    private static boolean satisfies(int residue, int wanted, Rule rule) {
        int bases = IupacCodes.basesOf(residue);
        if (bases == 0 || rule == Rule.SAME_LETTER) {
            return Character.toUpperCase(residue) == Character.toUpperCase(wanted);
        }
        int allowed = IupacCodes.basesOf(wanted);
        return rule == Rule.SAME_CODE ? bases == allowed : (bases & ~allowed) == 0;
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
        if (mismatches > 0) {
            return nextInexactMatch(residues, from, to);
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

    private int nextInexactMatch(byte[] residues, int from, int to) {
        for (int at = from; at < to; at++) {
            long agreeing = satisfied[residues[at]];
            long stricter = 0;
            for (int row = 0; row < state.length; row++) {
                long advanced = state[row] << 1 | 1;
                state[row] = (advanced & agreeing) | stricter;
                stricter = advanced;
            }
            if ((state[mismatches] & lastBit) != 0) {
                return at;
            }
        }
        return to;
    }

    private int nextLongMatch(byte[] residues, int from, int to) {
        for (int at = from; at < to; at++) {
            // From the top down, so that each word takes its carry from one that has not yet moved.
            int top = Math.min(activeWords, words - 1);
            activeWords = 1;
            for (int word = top; word >= 0; word--) {
                advance(word, satisfied[word * RESIDUES + residues[at]]);
                if (state[mismatches * words + word] != 0) {
                    activeWords = Math.max(activeWords, word + 1);
                }
            }
            if ((state[state.length - 1] & lastBit) != 0) {
                return at;
            }
        }
        return to;
    }

    private void advance(int word, long agreeing) {
        long stricter = 0;
        for (int cell = word; cell < state.length; cell += words) {
            long advanced = state[cell] << 1 | (word == 0 ? 1 : state[cell - 1] >>> (Long.SIZE - 1));
            state[cell] = (advanced & agreeing) | stricter;
            stricter = advanced;
        }
    }
}
