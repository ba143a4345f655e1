package dev.refrain.internal.codec.lz;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.base.coding.RangeCoder;
import dev.refrain.internal.base.coding.RangeEncoder;

/** Codes the matches that the parser picks, in order, and the literals between them. */
final class TokenWriter {
    /** Bytes at different phases are told apart if that shows this share of them to be elsewhere than expected. */
    private static final double PHASE_SKEW = 0.2;

    final TokenModel model;
    final MarkIndex markIndex;
    final TokenState state = new TokenState();

    private final byte[] text;
    private final RangeEncoder coder = new RangeEncoder();
    private int at;

    TokenWriter(byte[] text, int tableBits) throws CorruptArchiveException {
        int[][] byPhase = new int[4][256];
        for (int place = 0; place < text.length; place++) {
            byPhase[place & 3][text[place] & 0xFF]++;
        }
        int[] counts = new int[256];
        long oddSkew = 0;
        long pairSkew = 0;
        for (int value = 0; value < counts.length; value++) {
            int even = byPhase[0][value] + byPhase[2][value];
            int odd = byPhase[1][value] + byPhase[3][value];
            counts[value] = even + odd;
            oddSkew += Math.abs(even - odd);
            pairSkew +=
                    Math.abs(byPhase[0][value] - byPhase[2][value]) + Math.abs(byPhase[1][value] - byPhase[3][value]);
        }
        double least = PHASE_SKEW * text.length;
        this.text = text;
        this.model = new TokenModel(coder, text, counts, pairSkew > least ? 2 : oddSkew > least ? 1 : 0, tableBits);
        this.markIndex = new MarkIndex(text, model.marks);
    }

    void addLiterals(int end) {
        for (; at < end; at++) {
            model.moveTo(at, state);
            model.codeToken(coder, text[at] & 0xFF);
            if (state.run == 0) {
                mark();
            }
            state.addLiteral(text, at);
        }
    }

    void addMatch(int start, int way, int distance, int length) {
        addLiterals(start);
        model.moveTo(at, state);
        model.codeToken(coder, TokenModel.MATCH);
        codeSource(coder, at, state, way, distance);
        model.startLength(way, distance);
        model.codeLength(coder, length);
        mark();
        state.afterMatch(state, way, distance, length);
        at += length;
    }

    /** Codes or prices a way and its distance, at the place and in the state that the model has moved to. */
    void codeSource(RangeCoder to, int place, TokenState before, int way, int distance) {
        model.codeWay(to, way);
        switch (way) {
            case TokenState.NEARBY -> model.codeShift(to, distance - before.first);
            case TokenState.ABOVE -> model.codeLinesUp(to, model.lines.linesUp(distance));
            case TokenState.MARKED ->
                model.codeRank(to, model.codeFirstByte(to, text[place] & 0xFF), markIndex.rank(place - distance));
            case TokenState.STATED -> model.codeDistance(to, distance);
            default -> {}
        }
    }

    private void mark() {
        model.marks.add(at, text[at] & 0xFF);
        markIndex.add(at);
    }

    byte[] finish() {
        addLiterals(text.length);
        return coder.finish();
    }
}
