package dev.refrain.internal.codec.phrase.page;

import static dev.refrain.internal.base.coding.NumberModel.bitLength;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.base.coding.BitModel;
import dev.refrain.internal.base.coding.RangeCoder;

/** Codes a rank on a shelf: its class, which is its bit length, by prediction, and its place in the class plainly. */
final class RankModel {
    static final long HASH_FACTOR = 0x9E3779B97F4A7C15L;

    private static final int CLASS_BITS = 4;
    private static final int TOP_CLASS = (1 << CLASS_BITS) - 1;
    private static final int HASH_BITS = 13;

    /** The first context of each kind. */
    private static final int BY_SIZE = 256;

    private static final int BY_RECENT = 512;
    private static final int BY_SHELF_LATELY = 768;
    private static final int BY_TEXT = 1024;

    private static final int[] LASTING_RATES = {80, 40, 10, 32, 24, 10};
    private static final int[] EARLY_RATES = {450, 900, 80, 100, 100, 100};

    private final RangeCoder coder;
    private final BitPredictor predictor;
    private final BitModel halves = new BitModel(1 << CLASS_BITS, 1023);
    private final byte[] lastClasses;
    /** Four times a running mean of the classes. */
    private int recentClass;

    RankModel(RangeCoder coder, int shelfBits) {
        this.coder = coder;
        int contexts = BY_TEXT + (1 << HASH_BITS);
        this.predictor = new BitPredictor(coder, contexts << CLASS_BITS, LASTING_RATES, 1, EARLY_RATES);
        this.lastClasses = new byte[1 << shelfBits];
    }

    int code(int place, int shelf, int shelfSize, long history, int known) throws CorruptArchiveException {
        int[] contexts = predictor.contexts;
        contexts[0] = shelf << CLASS_BITS;
        contexts[1] = (BY_SIZE + (ThoroughBook.eighthsOfLog(shelfSize + 1) & ~3) + place) << CLASS_BITS;
        contexts[2] = (BY_RECENT + ((lastClasses[shelf] >> 2) << 3) + (recentClass >> 3)) << CLASS_BITS;
        contexts[3] = byText(history & 0xFF, shelf, 1);
        contexts[4] = byText(history & 0xFFFF, shelf, 2);
        contexts[5] = (BY_SHELF_LATELY + shelf) << CLASS_BITS;
        int rankClass = predictor.code(Math.min(TOP_CLASS, bitLength(known)), CLASS_BITS, 0);
        lastClasses[shelf] = (byte) rankClass;
        recentClass = (recentClass >> 1) + 2 * rankClass;
        int least = (1 << rankClass) >> 1;
        int span = Shelves.ranksInClass(rankClass, TOP_CLASS, shelfSize);
        if (span > 1 && span == least) {
            span >>= 1;
            least += span * halves.code(coder, rankClass, known >= least + span ? 1 : 0);
        }
        return least + coder.codeUniform(known - least, span);
    }

    private static int byText(long text, int shelf, int order) {
        long hash = ((text << 8 | shelf) << 2 | order) * HASH_FACTOR;
        return (BY_TEXT + (int) (hash >>> (Long.SIZE - HASH_BITS))) << CLASS_BITS;
    }
}
