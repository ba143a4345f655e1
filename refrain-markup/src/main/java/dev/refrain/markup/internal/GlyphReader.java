package dev.refrain.markup.internal;

import dev.refrain.markup.MalformedMarkupException;
import java.util.Arrays;

/** Reads a document's meaning, one displayed character at a time, and checks its syntax. */
final class GlyphReader {
    private static final int LONGEST_NAME = 2;

    private final byte[] document;
    private int next;

    private int[] openedAt = new int[64];
    private char[] outerStyles = new char[64];
    private int depth;
    private int context = Style.ROOT;

    private int offset;
    private byte character;
    private int style = Style.ROOT;
    private int shallowest;

    GlyphReader(byte[] document) {
        this.document = document;
    }

    /** Moves to the next glyph, or returns false at the end of the document. */
    boolean advance() {
        shallowest = depth;
        while (next < document.length) {
            offset = next++;
            byte read = document[offset];
            if (read == '<') {
                readTag();
            } else if (read > ' ' && read <= '~' && read != '>') {
                character = read;
                style = context;
                return true;
            } else if (read != ' ' && read != '\n' && read != '\t' && read != '\r') {
                throw malformed(offset, SyntaxFaults.illegalByte(document, offset));
            } else if (Style.isTypewriter(context) || style != Style.onBlank(context)) {
                character = Style.isTypewriter(context) ? read : (byte) ' ';
                style = Style.onBlank(context);
                return true;
            }
        }
        offset = document.length;
        if (depth > 0) {
            throw malformed(openedAt[depth - 1], "<" + Tag.name(innermostTag()) + "> is never closed");
        }
        return false;
    }

    /** Checks the syntax of the rest of the document. */
    void skipToEnd() {
        boolean more = true;
        while (more) {
            more = advance();
        }
    }

    byte character() {
        return character;
    }

    int style() {
        return style;
    }

    /** Where the glyph stands in the document, or the document's length after the last. */
    int offset() {
        return offset;
    }

    /** How many elements enclose both this glyph and the one before it. */
    int sharedDepth() {
        return shallowest;
    }

    private void readTag() {
        boolean closing = next < document.length && document[next] == '/';
        int name = closing ? next + 1 : next;
        int tag = tagNamedAt(name);
        if (tag == Tag.NONE) {
            throw malformed(offset, SyntaxFaults.badTag(document, offset));
        }
        next = name + Tag.name(tag).length() + 1;
        if (closing) {
            close(tag);
        } else {
            open(tag);
        }
    }

    private int tagNamedAt(int name) {
        int last = Math.min(document.length - 1, name + LONGEST_NAME);
        for (int end = name; end <= last && document[end] != '<'; end++) {
            if (document[end] == '>') {
                return Tag.named(document, name, end);
            }
        }
        return Tag.NONE;
    }

    private void open(int tag) {
        if (depth == openedAt.length) {
            openedAt = Arrays.copyOf(openedAt, 2 * depth);
            outerStyles = Arrays.copyOf(outerStyles, 2 * depth);
        }
        openedAt[depth] = offset;
        outerStyles[depth++] = (char) context;
        context = Style.inside(tag, context);
    }

    private void close(int tag) {
        if (depth == 0) {
            throw malformed(offset, "</" + Tag.name(tag) + "> closes nothing: no tag is open");
        }
        if (innermostTag() != tag) {
            String open = "<" + Tag.name(innermostTag()) + ">";
            String opened = open + " from " + Positions.of(document, openedAt[depth - 1]);
            throw malformed(offset, "</" + Tag.name(tag) + "> does not match " + opened);
        }
        context = outerStyles[--depth];
        shallowest = Math.min(shallowest, depth);
    }

    private int innermostTag() {
        return tagNamedAt(openedAt[depth - 1] + 1);
    }

    private MalformedMarkupException malformed(int at, String reason) {
        return new MalformedMarkupException(Positions.of(document, at), reason);
    }
}
