package dev.refrain.internal.classic.listing;

import dev.refrain.RefrainException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.Ints;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;

/** Reads the words, numbers and strings of a UTF-8 text a line at a time, passing over blanks and comments. */
public final class LineScanner {
    private static final int SHOWN_BYTES = 40;

    /** A byte-order mark, and the no-break, zero-width and ideographic spaces that pasting brings in. */
    private static final byte[][] WIDE_BLANKS = utf8("\uFEFF", "\u00A0", "\u202F", "\u200B", "\u3000");

    private static final byte[][] ARROWS = utf8("=", "->", "::=", ":=", "\u2192");
    private static final byte[][] OTHER_QUOTES = utf8("'", "\u201C", "\u201D", "\u2018", "\u2019");

    private final byte[] text;
    private int at;
    private int line;

    public LineScanner(byte[] text) {
        this.text = text;
    }

    public int line() {
        return line;
    }

    int position() {
        return at;
    }

    /** Goes back to a position on this line. */
    void rewind(int position) {
        at = position;
    }

    public RefrainException error(String message) {
        return error(line, message);
    }

    static RefrainException error(int line, String message) {
        return new RefrainException("line " + line + ": " + message);
    }

    /** An error for whatever stands here. */
    public RefrainException expected(String what) {
        if (atLineEnd()) {
            return error("expected " + what + ", but the line ends");
        }
        int end = at + 1;
        while (end < text.length && (text[end] & 0xFF) > ' ') {
            end++;
        }
        String hint = match(OTHER_QUOTES) > 0 ? "; strings take straight double quotes" : "";
        return error("expected " + what + ", but found " + shown(at, end) + hint);
    }

    /** Part of the text, made safe for a one-line message. */
    String shown(int from, int to) {
        StringBuilder shown = new StringBuilder();
        String part = new String(text, from, Math.min(to - from, SHOWN_BYTES), StandardCharsets.UTF_8);
        for (int i = 0; i < part.length(); i++) {
            char next = part.charAt(i);
            shown.append(Character.isISOControl(next) ? AsciiWriter.escaped(next) : String.valueOf(next));
        }
        return to - from > SHOWN_BYTES ? shown + "..." : shown.toString();
    }

    /** Moves to the next line that holds anything; false at the end. The line before must have been read whole. */
    public boolean nextLine() throws IOException {
        if (line == 0) {
            line = 1;
        } else if (!atLineEnd()) {
            throw expected("the end of the line");
        }
        while (atLineEnd()) {
            while (at < text.length && text[at] != '\n' && text[at] != '\r') {
                at++;
            }
            if (at == text.length) {
                return false;
            }
            at += text[at] == '\r' && at + 1 < text.length && text[at + 1] == '\n' ? 2 : 1;
            if (++line % 4096 == 0) {
                Budget.checkInterrupt();
            }
        }
        return true;
    }

    /** Skips blanks, and says whether only a comment or nothing is left on the line. */
    public boolean atLineEnd() {
        while (at < text.length) {
            byte next = text[at];
            // 0x1A ends files that DOS tools wrote.
            int blank = next == ' ' || next == '\t' || next == '\f' || next == 0x1A ? 1 : wideBlank();
            if (blank == 0) {
                return next == '\n' || next == '\r' || next == '#';
            }
            at += blank;
        }
        return true;
    }

    public boolean sees(char sign) {
        return !atLineEnd() && text[at] == sign;
    }

    boolean takes(char sign) {
        boolean present = sees(sign);
        at += present ? 1 : 0;
        return present;
    }

    boolean takesArrow() {
        int length = atLineEnd() ? 0 : match(ARROWS);
        at += length;
        return length > 0;
    }

    /** Passes over a word and returns where it began; it is empty if no word stands here. */
    int skipWord() {
        boolean absent = atLineEnd() || match(OTHER_QUOTES) > 0;
        int begin = at;
        while (!absent && inWord()) {
            at++;
        }
        return begin;
    }

    /** Takes the given word, in either case, if it stands here. */
    public boolean takesWord(String word) {
        int begin = skipWord();
        boolean present = at - begin == word.length()
                && new String(text, begin, at - begin, StandardCharsets.UTF_8).equalsIgnoreCase(word);
        at = present ? at : begin;
        return present;
    }

    /** A decimal number of at most 2^62. */
    public long number(String what) throws RefrainException {
        int begin = skipWord();
        int end = at;
        at = begin;
        long value = 0;
        for (int i = begin; i < end; i++) {
            int digit = text[i] - '0';
            if (digit < 0 || digit > 9) {
                throw expected(what + " in plain digits");
            }
            if (value > (Grammar.MAX_LENGTH - digit) / 10) {
                throw error(shown(begin, end) + " is over 2^62, the most bytes that a text can have");
            }
            value = 10 * value + digit;
        }
        if (begin == end) {
            throw expected(what);
        }
        at = end;
        return value;
    }

    /** Reads a string in double quotes, and leaves just its bytes in {@code bytes}. */
    public void string(Ints bytes) throws RefrainException {
        if (!takes('"')) {
            throw expected("a string in double quotes");
        }
        bytes.truncate(0);
        int begin = at;
        boolean ascii = true;
        for (int next = inString(); next != '"'; next = inString()) {
            ascii &= next < 0x80;
            bytes.add(next == '\\' ? escape() : next);
        }
        try {
            if (!ascii) {
                StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(text, begin, at - begin));
            }
        } catch (CharacterCodingException e) {
            throw error("a string is not UTF-8; save the file as UTF-8, or write the bytes as \\xNN");
        }
    }

    private int inString() throws RefrainException {
        if (at == text.length || text[at] == '\n' || text[at] == '\r') {
            throw error("a string has no closing quote");
        }
        return text[at++] & 0xFF;
    }

    private int escape() throws RefrainException {
        int begin = at - 1;
        int kind = inString();
        int value =
                switch (kind) {
                    case 'n' -> '\n';
                    case 't' -> '\t';
                    case 'r' -> '\r';
                    case '"', '\\' -> kind;
                    case 'x' -> Character.digit(inString(), 16) << 4 | Character.digit(inString(), 16);
                    default -> -1;
                };
        if (value < 0) {
            throw error("unknown escape " + shown(begin, at) + "; there are \\n, \\t, \\r, \\\", \\\\ and \\xNN");
        }
        return value;
    }

    private boolean inWord() {
        if (at == text.length) {
            return false;
        }
        byte next = text[at];
        if (next < 0 || next == '-' || next == ':') {
            return wideBlank() == 0 && match(ARROWS) == 0;
        }
        return next > ' ' && next != '"' && next != '#' && next != '^' && next != '=' && next != 0x7F;
    }

    private int wideBlank() {
        return text[at] < 0 ? match(WIDE_BLANKS) : 0;
    }

    /** The length of the choice that stands here, or 0. */
    private int match(byte[][] choices) {
        for (byte[] choice : choices) {
            int same = 0;
            while (same < choice.length && at + same < text.length && text[at + same] == choice[same]) {
                same++;
            }
            if (same == choice.length) {
                return same;
            }
        }
        return 0;
    }

    private static byte[][] utf8(String... choices) {
        byte[][] encoded = new byte[choices.length][];
        for (int i = 0; i < choices.length; i++) {
            encoded[i] = choices[i].getBytes(StandardCharsets.UTF_8);
        }
        return encoded;
    }
}
