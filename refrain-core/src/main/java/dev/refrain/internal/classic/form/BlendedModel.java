package dev.refrain.internal.classic.form;

import dev.refrain.internal.base.coding.BitModel;
import dev.refrain.internal.base.coding.RangeCoder;
import java.util.Arrays;

/** Codes small values under two contexts at once, leaning on the coarse one until the fine one has seen enough. */
final class BlendedModel {
    private static final int MEMORY = 255;
    private static final int COARSE_WEIGHT = 8;
    private static final int[] FINE_SHARE = new int[MEMORY + 1];

    static {
        for (int seen = 0; seen <= MEMORY; seen++) {
            FINE_SHARE[seen] = 1024 * seen / (seen + COARSE_WEIGHT);
        }
    }

    private final int bits;
    private final int[] coarse;
    private final int[] fine;

    BlendedModel(int bits, int coarseContexts, int fineContexts) {
        this.bits = bits;
        this.coarse = new int[coarseContexts << bits];
        this.fine = new int[fineContexts << bits];
        Arrays.fill(coarse, BitModel.INITIAL_STATE);
        Arrays.fill(fine, BitModel.INITIAL_STATE);
    }

    /** A model for {@link #codeByte}. */
    static BlendedModel ofBytes() {
        return new BlendedModel(8, 256, 4096);
    }

    /** Codes a byte after the two in {@code history}, of which the later is the lower. */
    int codeByte(RangeCoder coder, int history, int value) {
        return code(coder, history & 0xFF, ((history & 0xFFFF) * 0x9E3779B1) >>> 20, value);
    }

    int code(RangeCoder coder, int coarseContext, int fineContext, int value) {
        int coarseBase = coarseContext << bits;
        int fineBase = fineContext << bits;
        int node = 1;
        for (int shift = bits - 1; shift >= 0; shift--) {
            int coarseState = coarse[coarseBase + node];
            int fineState = fine[fineBase + node];
            int probability = BitModel.probability(coarseState);
            probability += ((BitModel.probability(fineState) - probability) * FINE_SHARE[fineState & MEMORY]) >> 10;
            int bit = coder.code((value >>> shift) & 1, probability);
            coarse[coarseBase + node] = BitModel.updated(coarseState, bit, MEMORY);
            fine[fineBase + node] = BitModel.updated(fineState, bit, MEMORY);
            node = node << 1 | bit;
        }
        return node - (1 << bits);
    }
}
