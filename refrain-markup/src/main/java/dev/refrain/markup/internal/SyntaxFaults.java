package dev.refrain.markup.internal;

import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** Words the cause of a syntax error, with its remedy. */
final class SyntaxFaults {
    private static final int LONGEST_QUOTED_TAG = 24;
    private static final String SAVE_AS_ASCII = "; save the document as plain ASCII";

    private SyntaxFaults() {}

    static String illegalByte(byte[] document, int at) {
        int value = document[at] & 0xFF;
        if (value == '>') {
            return "'>' outside a tag; write it another way, such as &gt;";
        }
        if (holds(document, at, 0xEF, 0xBB, 0xBF)) {
            return "a UTF-8 byte-order mark" + SAVE_AS_ASCII + ", without the mark";
        }
        if (at == 0 && (holds(document, 0, 0xFF, 0xFE, 0, 0) || holds(document, 0, 0, 0, 0xFE, 0xFF))) {
            return "a UTF-32 byte-order mark" + SAVE_AS_ASCII;
        }
        if (at == 0 && (holds(document, 0, 0xFF, 0xFE) || holds(document, 0, 0xFE, 0xFF))) {
            return "a UTF-16 byte-order mark" + SAVE_AS_ASCII;
        }
        if (value == 0 && at <= 1 && holds(document, at + 2, 0)) {
            return "NUL bytes, as in UTF-16 text" + SAVE_AS_ASCII;
        }
        String hex = String.format(Locale.ROOT, "byte 0x%02X", value);
        if (value < 0x80) {
            return "a control character (" + hex + "); only tab, CR and LF are allowed";
        }
        int length = Math.min(4, document.length - at);
        int codePoint = new String(document, at, length, StandardCharsets.UTF_8).codePointAt(0);
        String what = codePoint == 0xFFFD ? hex : String.format(Locale.ROOT, "U+%04X", codePoint);
        return "non-ASCII text (" + what + "); SML/NG allows only ASCII";
    }

    /** Explains why no tag starts with the {@code <} at {@code at}. */
    static String badTag(byte[] document, int at) {
        int end = Math.min(document.length, at + LONGEST_QUOTED_TAG);
        for (int i = at + 1; i < end && document[i] != '<'; i++) {
            byte read = document[i];
            if (read == '>') {
                String tag = new String(document, at, i + 1 - at, StandardCharsets.US_ASCII);
                return "unknown tag " + tag + "; the names are B EM I PL S TT U, 0 to 9 and r g b c m y k w";
            }
            if (read == '\n' || read == '\r' || read == '\t') {
                break;
            }
            if (read < ' ' || read > '~') {
                return illegalByte(document, i);
            }
        }
        return "'<' starts no tag; finish the tag, or write it another way, such as &lt;";
    }

    private static boolean holds(byte[] document, int at, int... values) {
        for (int i = 0; i < values.length; i++) {
            if (at + i >= document.length || (document[at + i] & 0xFF) != values[i]) {
                return false;
            }
        }
        return true;
    }
}
