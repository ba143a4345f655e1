package dev.refrain.internal.codec.bases;

import static dev.refrain.internal.base.coding.NumberModel.bitLength;

import dev.refrain.internal.base.coding.BitModel;
import dev.refrain.internal.base.coding.NumberModel;
import dev.refrain.internal.base.coding.RangeCoder;
import dev.refrain.internal.base.coding.TallyModel;

/**
 * Codes bases as steps, each some literals and then a match on either strand, in both directions. It follows the source of
 * the latest match through the literals, so that going on after a substitution or a small gap costs few bits.
 */
final class StrandModel {
    /** A match's source is where the latest one's has got to, or a few bases from there, or is stated with its strand. */
    static final int RESUMED = 0;

    static final int SHIFTED = 1;
    static final int FORWARD = 2;
    static final int REVERSE = 3;
    static final int WIDEST_SHIFT = 4;

    private static final int TRIPLET = 3;

    /** The source of the base at {@link #at}, and 1 or -1 as it runs. On the reverse strand a base is 3 less its source. */
    int source;

    int direction = 1;
    int at;

    private final RangeCoder coder;
    private final byte[] bases;
    private final NumberModel runs = new NumberModel(4 * 4, 3);
    private final NumberModel lengths = new NumberModel(4 * 4, 4);
    private final NumberModel distances = new NumberModel(1, 2);
    private final BitModel ways = new BitModel(4 * 4 * 4, 255);
    private final BitModel shifts = new BitModel(4 * 2 * WIDEST_SHIFT, 255);
    private final TallyModel triplets = new TallyModel(64, 64);
    private final TallyModel singles = new TallyModel(4 + 16, 4);
    private int way;
    private int runClass;
    private int lengthClass;

    StrandModel(RangeCoder coder, byte[] bases) {
        this.coder = coder;
        this.bases = bases;
    }

    long codeRun(int known) {
        long run = runs.code(coder, way << 2 | lengthClass, known);
        runClass = run < 2 ? (int) run : run < 16 ? 2 : 3;
        return run;
    }

    /** Codes the literals from {@link #at}, which a decoder fills in. */
    void codeLiterals(int count) {
        int end = at + count;
        int place = at;
        if (count > 0 && source >= 0 && source < at) {
            int expected = direction > 0 ? bases[source] : 3 - bases[source];
            bases[place] = (byte) singles.code(coder, expected, bases[place]);
            place++;
        }
        int recent = 0;
        for (int earlier = Math.max(0, place - TRIPLET); earlier < place; earlier++) {
            recent = recent << 2 | bases[earlier];
        }
        for (; place + TRIPLET <= end; place += TRIPLET) {
            recent = triplets.code(coder, recent, bases[place] << 4 | bases[place + 1] << 2 | bases[place + 2]);
            bases[place] = (byte) (recent >> 4);
            bases[place + 1] = (byte) ((recent >> 2) & 3);
            bases[place + 2] = (byte) (recent & 3);
        }
        for (; place < end; place++) {
            bases[place] = (byte) singles.code(coder, 4 + (recent & 15), bases[place]);
            recent = recent << 2 | bases[place];
        }
        advance(count);
    }

    /** Moves {@link #source} and {@link #direction} to a match's. A decoder must check them. */
    void codeSource(int knownSource, int knownDirection) {
        int shift = (knownSource - source) * direction;
        boolean near = knownDirection == direction && Math.abs(shift) <= WIDEST_SHIFT;
        int knownWay = near ? (shift == 0 ? RESUMED : SHIFTED) : knownDirection > 0 ? FORWARD : REVERSE;
        way = ways.codeTree(coder, (way << 2 | runClass) << 2, 2, knownWay);
        if (way == SHIFTED) {
            int coded = shifts.codeTree(coder, runClass << 3, 3, shift + WIDEST_SHIFT - (shift > 0 ? 1 : 0));
            source += direction * (coded - WIDEST_SHIFT + (coded >= WIDEST_SHIFT ? 1 : 0));
        } else if (way != RESUMED) {
            source = (int) Math.max(-1, at - 1 - distances.code(coder, 0, Math.max(0, at - 1 - knownSource)));
            direction = way == FORWARD ? 1 : -1;
        }
    }

    /** Codes a match's length less one. */
    long codeLength(int known) {
        long length = lengths.code(coder, way << 2 | lengthClass, known);
        lengthClass = Math.min(3, bitLength(length >> 4));
        return length;
    }

    void advance(int count) {
        at += count;
        source += direction * count;
    }
}
