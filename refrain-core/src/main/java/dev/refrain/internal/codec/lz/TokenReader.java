package dev.refrain.internal.codec.lz;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.coding.RangeDecoder;
import dev.refrain.internal.model.grammar.RulesExpander;
import java.io.IOException;

/** Reads a page's tokens into bytes. */
final class TokenReader {
    private static final int CHECKED_BYTES = 1 << 12;

    private final RangeDecoder coder;
    private final byte[] text;
    private final TokenModel model;
    private final TokenState state = new TokenState();
    private int at;

    private TokenReader(byte[] stored, int length) throws CorruptArchiveException {
        this.coder = new RangeDecoder(stored, 0);
        this.text = new byte[length];
        this.model = new TokenModel(coder, text, new int[256], 0, 0);
    }

    static byte[] read(byte[] stored, int length) throws IOException {
        TokenReader reader = new TokenReader(stored, length);
        while (reader.at < length) {
            Budget.checkInterrupt();
            reader.readUpTo(Math.min(length, reader.at + CHECKED_BYTES));
            reader.coder.requireInput("a page");
        }
        return reader.text;
    }

    private void readUpTo(int end) throws CorruptArchiveException {
        while (at < end) {
            model.moveTo(at, state);
            int token = model.codeToken(coder, 0);
            if (token == TokenModel.MATCH) {
                readMatch();
            } else {
                addLiteral(token);
            }
        }
    }

    private void addLiteral(int literal) {
        if (state.run == 0) {
            model.marks.add(at, literal);
        }
        text[at] = (byte) literal;
        state.addLiteral(text, at++);
    }

    private void readMatch() throws CorruptArchiveException {
        int way = model.codeWay(coder, 0);
        int distance = readDistance(way);
        if (distance < 1 || distance > at) {
            throw new CorruptArchiveException("a match has no source in its page");
        }
        model.startLength(way, distance);
        int length = model.codeLength(coder, TokenModel.LEAST_LENGTH);
        if (length > text.length - at) {
            throw new CorruptArchiveException("a page holds more than its " + text.length + " bytes");
        }
        RulesExpander.copy(text, at - distance, at, length);
        model.marks.add(at, text[at] & 0xFF);
        state.afterMatch(state, way, distance, length);
        at += length;
    }

    private int readDistance(int way) {
        return switch (way) {
            case TokenState.NEARBY -> state.first + model.codeShift(coder, 1);
            case TokenState.ABOVE -> model.lines.distanceUp(model.codeLinesUp(coder, 1));
            case TokenState.MARKED -> readMarked();
            case TokenState.STATED -> model.codeDistance(coder, 1);
            default -> state.distance(way);
        };
    }

    private int readMarked() {
        int firstByte = model.codeFirstByte(coder, 0);
        int rank = model.codeRank(coder, firstByte, 1);
        return rank > model.marks.count(firstByte) ? 0 : at - model.marks.place(firstByte, rank);
    }
}
