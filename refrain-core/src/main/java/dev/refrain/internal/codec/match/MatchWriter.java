package dev.refrain.internal.codec.match;

import dev.refrain.internal.base.coding.RangeEncoder;

/** Codes the matches that a parser picks, in order, and the literals between them. */
final class MatchWriter {
    final MatchModel model;
    final Trail trail = new Trail();

    private final byte[] text;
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
        model.codeDistance(coder, trail, run, distance);
        model.codeLength(coder, trail, start, run, distance, length);
        trail.follow(trail, run, distance, length);
        written = start + length;
    }

    byte[] finish() {
        if (written < text.length) {
            writeLiterals(text.length);
        }
        return coder.finish();
    }

    private void writeLiterals(int end) {
        model.codeRun(coder, trail, written, end - written);
        for (int at = written; at < end; at++) {
            model.codeLiteral(coder, trail, at, at == written, text[at] & 0xFF);
        }
    }
}
