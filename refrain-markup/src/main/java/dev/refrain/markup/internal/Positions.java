package dev.refrain.markup.internal;

import dev.refrain.markup.Position;

/** Turns offsets into lines and columns. */
final class Positions {
    private Positions() {}

    static Position of(byte[] document, int offset) {
        int line = 1;
        int lineStart = 0;
        for (int i = 0; i < offset; i++) {
            boolean beforeLineFeed = i + 1 < document.length && document[i + 1] == '\n';
            if (document[i] == '\n' || (document[i] == '\r' && !beforeLineFeed)) {
                line++;
                lineStart = i + 1;
            }
        }
        return new Position(offset, line, offset - lineStart + 1);
    }
}
