package dev.refrain.internal.base.regex;

/** A condition on what stands before and after a position: the line's edge, a word character, or another. */
enum Assertion {
    LINE_START,
    LINE_END,
    WORD_START,
    WORD_END,
    WORD_BORDER,
    NO_WORD_BORDER,
    NO_WORD_BEFORE,
    NO_WORD_AFTER;

    static final int EDGE = 0;
    static final int WORD = 1;
    static final int OTHER = 2;

    boolean looksAtWords() {
        return this != LINE_START && this != LINE_END;
    }

    boolean holds(int before, int after) {
        return switch (this) {
            case LINE_START -> before == EDGE;
            case LINE_END -> after == EDGE;
            case WORD_START -> before != WORD && after == WORD;
            case WORD_END -> before == WORD && after != WORD;
            case WORD_BORDER -> (before == WORD) != (after == WORD);
            case NO_WORD_BORDER -> (before == WORD) == (after == WORD);
            case NO_WORD_BEFORE -> before != WORD;
            case NO_WORD_AFTER -> after != WORD;
        };
    }
}
