package dev.refrain.internal.codec.fasta.part;

import java.util.Arrays;

/**
 * Labels bases with reading frames: three on each strand, and one for what lies between genes. It starts from the open
 * reading frames, and then alternates between counting the bases of each codon position and finding the cheapest
 * labelling under those counts (Viterbi training). The labels only have to predict well, not to be true.
 */
final class FrameFinder {
    static final int FRAMES = 7;
    static final int BETWEEN_GENES = 6;

    private static final int BIT = 256;
    private static final int SWITCH = 14 * BIT;
    private static final int WORD_BITS = 8;
    private static final int WORDS = 1 << WORD_BITS;
    private static final String[] STOPS = {"TAA", "TAG", "TGA"};
    private static final String[] REVERSED_STOPS = {"TTA", "CTA", "TCA"};

    private final byte[] codes;
    private final byte[] frames;
    private final byte[] switched;

    /** The cost of a word's last base, by word and then role. */
    private final int[] costs = new int[WORDS * 8];

    private FrameFinder(byte[] codes) {
        this.codes = codes;
        this.frames = new byte[codes.length];
        this.switched = new byte[codes.length];
    }

    /** The frame of each base. */
    static byte[] label(byte[] codes, int passes) {
        FrameFinder finder = new FrameFinder(codes);
        finder.penaliseStops();
        finder.relabel();
        for (int pass = 0; pass < passes; pass++) {
            finder.learn();
            finder.relabel();
        }
        return finder.frames;
    }

    /** A base's strand and codon position, from 0 to 5, or {@link #BETWEEN_GENES}. */
    static int role(int frame, int position) {
        return frame == BETWEEN_GENES ? frame : frame / 3 * 3 + (position + frame) % 3;
    }

    private void penaliseStops() {
        for (int word = 0; word < WORDS; word++) {
            costs[word * 8 + BETWEEN_GENES] = BIT / 12;
            for (int stop = 0; stop < STOPS.length; stop++) {
                costs[word * 8 + 2] += endsWith(word, STOPS[stop]) ? SWITCH : 0;
                costs[word * 8 + 5] += endsWith(word, REVERSED_STOPS[stop]) ? SWITCH : 0;
            }
        }
    }

    private static boolean endsWith(int word, String codon) {
        int wanted = 0;
        for (int i = 0; i < 3; i++) {
            wanted = wanted << 2 | Nucleotides.code((byte) codon.charAt(i));
        }
        return (word & 63) == wanted;
    }

    private void learn() {
        int[] counts = new int[costs.length];
        for (int at = 0, word = 0; at < codes.length; at++) {
            word = (word << 2 | codes[at]) & (WORDS - 1);
            counts[word * 8 + role(frames[at], at)]++;
        }
        for (int cell = 0; cell < costs.length; cell++) {
            int first = cell & ~(3 * 8);
            int total = counts[first] + counts[first + 8] + counts[first + 16] + counts[first + 24];
            costs[cell] = (int) (StrictMath.log((total + 4.0) / (counts[cell] + 1)) / StrictMath.log(2) * BIT);
        }
    }

    private void relabel() {
        // Each total is the cost of the cheapest labelling that ends in a role, less the cheapest of all.
        int[] totals = new int[FRAMES];
        for (int at = 0, word = 0; at < codes.length; at++) {
            word = (word << 2 | codes[at]) & (WORDS - 1);
            step(totals, word * 8, at);
        }
        int role = frames[codes.length - 1];
        for (int at = codes.length - 1; at >= 0; at--) {
            if ((switched[at] >> role & 1) != 0) {
                role = frames[at];
            }
            frames[at] = (byte) (role == BETWEEN_GENES ? role : role / 3 * 3 + (role + 2 * at) % 3);
            role = role == BETWEEN_GENES ? role : role % 3 == 0 ? role + 2 : role - 1;
        }
    }

    /** Notes the cheapest role at a base, and the roles that are better reached from it than continued. */
    private void step(int[] totals, int word, int at) {
        int forwardLast = totals[2];
        int reverseLast = totals[5];
        totals[2] = totals[1] + costs[word + 2];
        totals[1] = totals[0] + costs[word + 1];
        totals[0] = forwardLast + costs[word];
        totals[5] = totals[4] + costs[word + 5];
        totals[4] = totals[3] + costs[word + 4];
        totals[3] = reverseLast + costs[word + 3];
        totals[BETWEEN_GENES] += costs[word + BETWEEN_GENES];
        int best = Integer.MAX_VALUE;
        for (int role = 0; role < FRAMES; role++) {
            best = Math.min(best, totals[role] << 3 | role);
        }
        int mask = 0;
        for (int role = 0; role < FRAMES; role++) {
            int excess = totals[role] - (best >> 3) - SWITCH;
            mask |= (~excess >>> 31) << role;
            totals[role] = SWITCH + (excess & excess >> 31);
        }
        frames[at] = (byte) (best & 7);
        switched[at] = (byte) mask;
    }

    /** Labels that say there are no genes. */
    static byte[] none(int length) {
        byte[] frames = new byte[length];
        Arrays.fill(frames, (byte) BETWEEN_GENES);
        return frames;
    }
}
