package dev.refrain.internal.base.coding;

import static dev.refrain.internal.base.coding.NumberModel.bitLength;

/** Codes counts from 0 to 2^26 by nibbles: those under 8 in one step, and those under 120 in two. */
public final class CountModel {
    private static final int DIRECT = 8;
    private static final int LARGE = 15;
    private static final int LEAST_LARGE = DIRECT + 16 * (LARGE - DIRECT);
    /** A large count is coded as five leading bits and a number of plain ones. */
    private static final int LARGE_OFFSET = LEAST_LARGE - 16;

    private final NibbleModel heads;
    /** What follows a head, by that head; and from context 16 on, a large count's leading bits by its plain ones. */
    private final NibbleModel tails;

    public CountModel(int coarseContexts, int fineContexts, int memory) {
        this.heads = new NibbleModel(coarseContexts, fineContexts, memory);
        this.tails = new NibbleModel(32, 32 * coarseContexts, memory);
    }

    /** The first nibble of a count, which serves as its class. */
    public static int head(int count) {
        return count < DIRECT ? count : Math.min(LARGE, DIRECT + ((count - DIRECT) >> 4));
    }

    public int code(RangeCoder coder, int coarse, int fine, int known) {
        int head = heads.code(coder, coarse, fine, head(known));
        if (head < DIRECT) {
            return head;
        }
        if (head == LARGE) {
            return LARGE_OFFSET + codeLarge(coder, 32 * coarse, known - LARGE_OFFSET);
        }
        return DIRECT + 16 * (head - DIRECT) + tails.code(coder, head, 32 * coarse + head, (known - DIRECT) & 15);
    }

    private int codeLarge(RangeCoder coder, int fine, int known) {
        int knownPlain = bitLength(known) - 5;
        int step = tails.code(coder, LARGE, fine + LARGE, Math.min(15, knownPlain));
        int plain = step < 15 ? step : step + coder.codeUniform(knownPlain - 15, 8);
        int leading = tails.code(coder, 16 + step, fine + 16 + step, (known >> plain) & 15);
        return (16 | leading) << plain | coder.codeUniform(known & ((1 << plain) - 1), 1 << plain);
    }
}
