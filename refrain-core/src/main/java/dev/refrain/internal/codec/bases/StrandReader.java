package dev.refrain.internal.codec.bases;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.coding.NumberModel;
import dev.refrain.internal.base.coding.RangeDecoder;
import dev.refrain.internal.model.grammar.RulesExpander;
import java.io.IOException;
import java.util.Arrays;

/** Reads what a {@link StrandWriter} wrote. */
final class StrandReader {
    private static final String WHAT = "a page's bases";

    private StrandReader() {}

    static byte[] read(byte[] stored, int count) throws IOException {
        RangeDecoder coder = new RangeDecoder(stored, 0);
        byte[] bases = new byte[count];
        StrandModel model = new StrandModel(coder, bases);
        while (model.at < count) {
            Budget.checkInterrupt();
            model.codeLiterals(atMost(model.codeRun(0), count - model.at));
            if (model.at < count) {
                readMatch(model, bases);
            }
            coder.requireInput(WHAT);
        }
        NumberModel gaps = new NumberModel(2, 2);
        for (int at = 0; at < count; ) {
            at += atMost(gaps.code(coder, 0, 0), count - at);
            if (at < count) {
                int run = 1 + atMost(gaps.code(coder, 1, 0), count - at - 1);
                Arrays.fill(bases, at, at + run, (byte) StreamSplitter.UNKNOWN);
                at += run;
            }
            coder.requireInput(WHAT);
        }
        return bases;
    }

    private static void readMatch(StrandModel model, byte[] bases) throws CorruptArchiveException {
        model.codeSource(0, 1);
        int at = model.at;
        int source = model.source;
        int length = 1 + atMost(model.codeLength(0), bases.length - at - 1);
        if (source < 0 || source >= at || (model.direction < 0 && length > source + 1)) {
            throw new CorruptArchiveException("a match has no source in its page");
        }
        if (model.direction > 0) {
            RulesExpander.copy(bases, source, at, length);
        } else {
            for (int done = 0; done < length; done++) {
                bases[at + done] = (byte) (3 - bases[source - done]);
            }
        }
        model.advance(length);
    }

    private static int atMost(long value, int limit) throws CorruptArchiveException {
        if (value > limit) {
            throw new CorruptArchiveException("a page holds more bases than its frame lays out");
        }
        return (int) value;
    }
}
