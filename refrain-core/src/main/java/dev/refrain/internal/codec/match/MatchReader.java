package dev.refrain.internal.codec.match;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.coding.RangeDecoder;
import dev.refrain.internal.model.grammar.RulesExpander;
import java.io.IOException;

/** Reads a page of matches into bytes. */
public final class MatchReader {
    private static final String WHAT = "a page";
    private static final int CHECKED_BYTES = 1 << 14;

    private final RangeDecoder coder;
    private final byte[] text;
    private final MatchModel model;
    private final StepHistory history = new StepHistory();
    private int at;

    private MatchReader(byte[] page, int length) {
        this.coder = new RangeDecoder(page, 0);
        this.text = new byte[length];
        this.model = new MatchModel(text);
    }

    public static byte[] read(byte[] page, int length) throws IOException {
        MatchReader reader = new MatchReader(page, length);
        while (reader.at < length) {
            Budget.checkInterrupt();
            reader.readUpTo(Math.min(length, reader.at + CHECKED_BYTES));
        }
        return reader.text;
    }

    private void readUpTo(int end) throws CorruptArchiveException {
        while (at < end) {
            int run = readLiterals();
            if (at < text.length) {
                readMatch(run);
            }
        }
        coder.requireInput(WHAT);
    }

    private int readLiterals() throws CorruptArchiveException {
        int run = model.codeRun(coder, history, at, 0);
        requireRoom(run);
        for (int done = 0; done < run; done++, at++) {
            text[at] = (byte) model.codeLiteral(coder, history, at, done == 0, 0);
            coder.requireInput(WHAT);
        }
        return run;
    }

    private void readMatch(int run) throws CorruptArchiveException {
        int distance = model.codeDistance(coder, history, run, 1);
        if (distance > at) {
            throw new CorruptArchiveException("a match starts before its page");
        }
        int length = model.codeLength(coder, history, at, run, distance, MatchModel.LEAST_LENGTH);
        requireRoom(length);
        RulesExpander.copy(text, at - distance, at, length);
        history.addStep(run, distance, length);
        at += length;
    }

    private void requireRoom(int count) throws CorruptArchiveException {
        if (count > text.length - at) {
            throw new CorruptArchiveException("a page holds more than its " + text.length + " bytes");
        }
    }
}
