package dev.refrain.internal.codec.bases;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.coding.RangeCoder;
import dev.refrain.internal.base.coding.RangeDecoder;
import dev.refrain.internal.base.coding.RangeEncoder;
import dev.refrain.internal.base.coding.TallyModel;
import dev.refrain.internal.model.grammar.Ints;
import java.io.IOException;

/** Codes quality scores, each by the one before it, the level of those before that, and its place in the read. */
final class ScoreCoder {
    private static final int LEVELS = 8;
    private static final int PLACES = 8;
    private static final int PLACE_SHIFT = 5;

    private final RangeCoder coder;
    /** The scores that occur, in order, and each one's rank among them. */
    private final byte[] values = new byte[256];

    private final int[] ranks = new int[256];
    private final TallyModel model;
    private int count;

    private ScoreCoder(RangeCoder coder, byte[] known) throws CorruptArchiveException {
        this.coder = coder;
        for (byte score : known) {
            ranks[score & 0xFF] = 1;
        }
        for (int score = 0; score < ranks.length; score++) {
            if (coder.codeUniform(ranks[score], 2) == 1) {
                ranks[score] = count;
                values[count++] = (byte) score;
            }
        }
        if (count == 0) {
            throw new CorruptArchiveException("a page has no scores to choose from");
        }
        this.model = new TallyModel(count * LEVELS * PLACES, count);
    }

    static byte[] write(byte[] scores, Ints runs) throws IOException {
        RangeEncoder coder = new RangeEncoder();
        new ScoreCoder(coder, scores).codeRuns(scores, runs);
        return coder.finish();
    }

    static byte[] read(byte[] stored, int length, Ints runs) throws IOException {
        RangeDecoder coder = new RangeDecoder(stored, 0);
        byte[] scores = new byte[length];
        new ScoreCoder(coder, new byte[0]).codeRuns(scores, runs);
        coder.requireInput("a page's scores");
        return scores;
    }

    private void codeRuns(byte[] scores, Ints runs) throws IOException {
        int start = 0;
        for (int run = 0; run < runs.size(); run++) {
            Budget.checkInterrupt();
            codeRun(scores, start, runs.get(run));
            start += runs.get(run);
        }
    }

    private void codeRun(byte[] scores, int start, int length) {
        int scale = (LEVELS << 16) / count;
        int last = 0;
        // A moving mean of the ranks before the last, times 256.
        int mean = 0;
        for (int offset = 0; offset < length; offset++) {
            int place = Math.min(PLACES - 1, offset >> PLACE_SHIFT);
            int context = (place * LEVELS + ((mean * scale) >> 24)) * count + last;
            int rank = model.code(coder, context, ranks[scores[start + offset] & 0xFF]);
            scores[start + offset] = values[rank];
            mean += ((last << 8) + 128 - mean) >> 3;
            last = rank;
        }
    }
}
