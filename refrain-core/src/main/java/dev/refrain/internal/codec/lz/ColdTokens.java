package dev.refrain.internal.codec.lz;

import dev.refrain.internal.base.coding.Meter;
import dev.refrain.internal.base.coding.RangeCoder;
import dev.refrain.internal.base.coding.RangeEncoder;
import dev.refrain.internal.base.coding.TallyModel;

/**
 * A quick way to code tokens far from any match. In proteins, hashes and Base64 those are most of a page, and contexts say
 * next to nothing of them. For each period, the writer says whether they go by a tally or by the full model.
 */
final class ColdTokens {
    private static final int PERIOD = 1 << 12;
    /** The writer tallies for this many periods before it compares again. */
    private static final int TALLIED_PERIODS = 31;
    /** It tallies if that costs at most this many hundredths of the full model's price. */
    private static final int TOLERATED_PERCENT = 103;

    private final TallyModel tally = new TallyModel(256, TokenModel.MATCH + 1);
    private int tokensLeft = PERIOD;
    private boolean tallied;

    private final Meter meter = new Meter();
    private int periodsLeft;
    private int tallyPrice;
    private int modelPrice;

    boolean isTallied() {
        return tallied;
    }

    int code(RangeCoder coder, TokenModel model, int last, int known) {
        if (coder instanceof Meter) {
            return tallied ? tally.code(coder, last, known) : model.codeInFull(coder, known);
        }
        int token = tallied ? tally.code(coder, last, known) : codeInFull(coder, model, last, known);
        if (--tokensLeft == 0) {
            endPeriod(coder);
        }
        return token;
    }

    private int codeInFull(RangeCoder coder, TokenModel model, int last, int known) {
        if (coder instanceof RangeEncoder && tokensLeft <= PERIOD / 2) {
            model.codeInFull(meter, known);
            modelPrice += meter.take();
            tally.code(meter, last, known);
            tallyPrice += meter.take();
        }
        int token = model.codeInFull(coder, known);
        tally.learn(last, token);
        return token;
    }

    private void endPeriod(RangeCoder coder) {
        if (tallied) {
            periodsLeft--;
        } else {
            periodsLeft = 100L * tallyPrice <= (long) TOLERATED_PERCENT * modelPrice ? TALLIED_PERIODS : 0;
        }
        tallied = coder.codeUniform(periodsLeft > 0 ? 1 : 0, 2) == 1;
        tokensLeft = PERIOD;
        tallyPrice = 0;
        modelPrice = 0;
    }
}
