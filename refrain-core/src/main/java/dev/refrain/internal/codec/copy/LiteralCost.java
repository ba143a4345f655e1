package dev.refrain.internal.codec.copy;

/**
 * Estimates what the phrase book spends on a byte, from the share of sampled 12-byte strings that are new. That share
 * runs from a few percent in logs to three quarters in prose, and the bits spent follow it closely.
 */
final class LiteralCost {
    private static final int SLOT_BITS = 17;
    private static final int STRING_MASK = (1 << 24) - 1;
    private static final int MEMORY = 1 << 14;

    private final int[] seen = new int[1 << SLOT_BITS];
    private int samples = 2;
    private int news = 1;

    /** Takes an anchor's hash, whose low bits stand for its last 12 bytes. */
    void sample(long hash) {
        int string = (int) hash & STRING_MASK;
        int slot = (string * 0x9E3779B1) >>> (Integer.SIZE - SLOT_BITS);
        news += seen[slot] == string ? 0 : 1;
        seen[slot] = string;
        if (++samples == MEMORY) {
            samples >>= 1;
            news >>= 1;
        }
    }

    double byteBits() {
        double share = news / (double) samples;
        return 0.02 + 3 * share * Math.sqrt(share);
    }
}
