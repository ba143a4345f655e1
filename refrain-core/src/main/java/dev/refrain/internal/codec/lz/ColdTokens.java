package dev.refrain.internal.codec.lz;

import dev.refrain.internal.base.coding.Meter;
import dev.refrain.internal.base.coding.RangeCoder;
import dev.refrain.internal.base.coding.RangeEncoder;
import dev.refrain.internal.base.coding.TallyModel;
import java.util.Arrays;

/**
 * Quick ways to code tokens far from any match. In proteins, hashes and Base64 those are most of a page, and contexts say
 * so little of them that learning costs more than it gains. For each period, the writer says which way they go.
 */
final class ColdTokens {
    /** By the full model; by a tally for each byte before; or by one that knows only where lines tend to end. */
    private static final int FULL = 0;

    private static final int BY_BYTE = 1;
    private static final int FLAT = 2;
    private static final int MODES = 3;

    private static final int PERIOD = 1 << 11;
    /** The writer tallies for this many periods before it compares again, unless the tally's price changes. */
    private static final int TALLIED_PERIODS = 63;

    private static final int STEADY_PERCENT = 5;
    /** It tallies if that costs at most this many hundredths of the full model's price. */
    private static final int TOLERATED_PERCENT = 102;

    private final TallyModel byByte = new TallyModel(256, TokenModel.MATCH + 1);
    private final TallyModel flat = new TallyModel(4, TokenModel.MATCH + 1);
    private int tokensLeft = PERIOD;
    private int mode = FULL;

    private final Meter meter = new Meter();
    /** What the second half of this period has cost in each mode that was priced. */
    private final int[] prices = new int[MODES];

    private int chosenPrice;
    private int periodsLeft;

    int code(RangeCoder coder, TokenModel model, int last, int known) {
        if (coder instanceof Meter) {
            return codeIn(mode, coder, model, last, known);
        }
        if (coder instanceof RangeEncoder && tokensLeft <= PERIOD / 2) {
            price(model, last, known);
        }
        int token = codeIn(mode, coder, model, last, known);
        if (mode == FULL) {
            byByte.learn(last, token);
            flat.learn(model.flatContext(), token);
        }
        if (--tokensLeft == 0) {
            endPeriod(coder);
        }
        return token;
    }

    private int codeIn(int way, RangeCoder coder, TokenModel model, int last, int known) {
        if (way == BY_BYTE) {
            return byByte.code(coder, last, known);
        }
        return way == FLAT ? flat.code(coder, model.flatContext(), known) : model.codeInFull(coder, known);
    }

    private void price(TokenModel model, int last, int known) {
        for (int way = 0; way < MODES; way++) {
            if (mode == FULL || way == mode) {
                codeIn(way, meter, model, last, known);
                prices[way] += meter.take();
            }
        }
    }

    private void endPeriod(RangeCoder coder) {
        mode = coder.codeUniform(nextMode(), MODES);
        tokensLeft = PERIOD;
        Arrays.fill(prices, 0);
    }

    private int nextMode() {
        if (mode != FULL) {
            boolean steady = 100L * Math.abs(prices[mode] - chosenPrice) <= (long) STEADY_PERCENT * chosenPrice;
            return --periodsLeft > 0 && steady ? mode : FULL;
        }
        int cheaper = prices[FLAT] < prices[BY_BYTE] ? FLAT : BY_BYTE;
        chosenPrice = prices[cheaper];
        periodsLeft = TALLIED_PERIODS;
        return 100L * chosenPrice <= (long) TOLERATED_PERCENT * prices[FULL] ? cheaper : FULL;
    }
}
