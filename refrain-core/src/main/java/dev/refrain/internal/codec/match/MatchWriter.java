package dev.refrain.internal.codec.match;

import dev.refrain.internal.base.coding.RangeEncoder;

/** Codes the matches that a parser picks, in order, and the literals between them. */
final class MatchWriter {
    final StepHistory history = new StepHistory();

    private final byte[] text;
    private final MatchModel model;
    private final RangeEncoder coder = new RangeEncoder();
    private int written;

    MatchWriter(byte[] text) {
        this.text = text;
        this.model = new MatchModel(text);
    }

    /** Where the latest match ended. */
    int written() {
        return written;
    }

    void add(int start, int length, int distance) {
        int run = start - written;
        writeLiterals(start);
        model.codeDistance(coder, history, run, distance);
        model.codeLength(coder, history, start, run, distance, length);
        history.addStep(run, distance, length);
        written = start + length;
    }

    byte[] finish() {
        if (written < text.length) {
            writeLiterals(text.length);
        }
        return coder.finish();
    }

    private void writeLiterals(int end) {
        model.codeRun(coder, history, written, end - written);
        for (int at = written; at < end; at++) {
            model.codeLiteral(coder, history, at, at == written, text[at] & 0xFF);
        }
    }
}
