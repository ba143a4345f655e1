package dev.refrain.internal.codec.match;

import static dev.refrain.internal.base.coding.NumberModel.bitLength;

import dev.refrain.internal.base.coding.CountModel;
import dev.refrain.internal.base.coding.NibbleModel;
import dev.refrain.internal.base.coding.RangeCoder;

/** Codes the parts of a step: a run of literals, and then a match's distance and length. */
final class MatchModel {
    static final int LEAST_LENGTH = 2;

    private static final int WAYS = StepHistory.NEW + 1;
    private static final int MEMORY = 6;
    private static final int HASH_BITS = 13;

    private final byte[] text;
    private final CountModel runs = new CountModel(16 * WAYS, 1 << HASH_BITS, MEMORY);
    private final NibbleModel highs = new NibbleModel(2 * 256, 1 << HASH_BITS, MEMORY);
    private final NibbleModel lows = new NibbleModel(2 * 256 * 16, 1 << HASH_BITS, MEMORY);
    private final NibbleModel reaches = new NibbleModel(16 * WAYS, 32 * 16 * WAYS, MEMORY);
    private final NibbleModel leads = new NibbleModel(16, 0, MEMORY);
    private final CountModel lengths = new CountModel(16 * 4, 1 << HASH_BITS, MEMORY);

    /** Only the text before what is being coded need be there. */
    MatchModel(byte[] text) {
        this.text = text;
    }

    int codeRun(RangeCoder coder, StepHistory history, int at, int known) {
        int fine = (before(at, 1) * WAYS + history.way) << 4 | history.lengthClass;
        return runs.code(coder, history.way << 4 | history.runClass, hash(fine), known);
    }

    /**
     * A literal is predicted from the byte before it, and the one that the latest match would have given. In a table,
     * where distances repeat, that one tells most about the byte that ended the match.
     */
    int codeLiteral(RangeCoder coder, StepHistory history, int at, boolean afterMatch, int known) {
        int last = before(at, 1);
        int expected = before(at, history.first);
        boolean inTable = afterMatch && history.way != StepHistory.NEW;
        int coarse = inTable ? 256 + expected : last;
        int fine = coarse << 8 | (inTable ? last : expected);
        int high = highs.code(coder, coarse, hash(fine), known >> 4);
        return high << 4 | lows.code(coder, coarse << 4 | high, hash(fine << 4 | high), known & 15);
    }

    /** A new distance is its reach, which is half its logarithm; a nibble of the rest of that and three bits; and more bits. */
    int codeDistance(RangeCoder coder, StepHistory history, int run, int known) {
        int coarse = history.way << 4 | CountModel.head(run);
        int reach = reaches.code(coder, coarse, 16 * WAYS * bitLength(history.first) + coarse, reachOf(history, known));
        if (reach < StepHistory.NEW) {
            return history.distance(reach);
        }
        int knownLog = bitLength(known) - 1;
        int knownLead = (knownLog & 1) << 3 | (((known << 3) >>> knownLog) & 7);
        int lead = leads.code(coder, reach, knownLead);
        int log = 2 * (reach - StepHistory.NEW) + (lead >> 3);
        int least = ((8 | lead) << log) >>> 3;
        return log <= 3 ? least : least + coder.codeUniform(known - least, 1 << (log - 3));
    }

    /** Matches that start alike tend to end alike. */
    int codeLength(RangeCoder coder, StepHistory history, int at, int run, int distance, int known) {
        int reach = reachOf(history, distance);
        int start = before(at, distance) << 8 | before(at, Math.max(1, distance - 1));
        int fine = start * WAYS + Math.min(reach, StepHistory.NEW);
        return LEAST_LENGTH + lengths.code(coder, reach << 2 | Math.min(run, 3), hash(fine), known - LEAST_LENGTH);
    }

    private static int reachOf(StepHistory history, int distance) {
        int way = history.wayTo(distance);
        return way < StepHistory.NEW ? way : StepHistory.NEW + ((bitLength(distance) - 1) >> 1);
    }

    private int before(int at, int distance) {
        return distance > at ? 0 : text[at - distance] & 0xFF;
    }

    private static int hash(int context) {
        return (context * 0x9E3779B1) >>> (Integer.SIZE - HASH_BITS);
    }
}
