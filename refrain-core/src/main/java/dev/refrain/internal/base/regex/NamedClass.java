package dev.refrain.internal.base.regex;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The POSIX character classes, extended over Unicode as the GNU C library extends them. */
public enum NamedClass {
    ALNUM,
    ALPHA,
    BLANK,
    CNTRL,
    DIGIT,
    GRAPH,
    LOWER,
    PRINT,
    PUNCT,
    SPACE,
    UPPER,
    XDIGIT;

    public static @Nullable NamedClass named(String name) {
        for (NamedClass candidate : values()) {
            if (candidate.name().toLowerCase(Locale.ROOT).equals(name)) {
                return candidate;
            }
        }
        return null;
    }

    static boolean isWord(int symbol, boolean utf8) {
        return symbol == '_' || ALNUM.contains(symbol, utf8);
    }

    boolean isAscii() {
        return this == DIGIT || this == XDIGIT;
    }

    public boolean contains(int symbol, boolean utf8) {
        return symbol < (utf8 ? Utf8.STRAY : 0x80) && has(symbol);
    }

    private boolean has(int c) {
        return switch (this) {
            case ALNUM -> Character.isAlphabetic(c) || Character.isDigit(c);
            case ALPHA -> ALNUM.has(c) && !DIGIT.has(c);
            case BLANK -> c == '\t' || (Character.getType(c) == Character.SPACE_SEPARATOR && SPACE.has(c));
            case CNTRL -> Character.isISOControl(c) || c == 0x2028 || c == 0x2029;
            case DIGIT -> c >= '0' && c <= '9';
            case GRAPH -> PRINT.has(c) && !SPACE.has(c);
            case LOWER -> Character.isLowerCase(c) || Character.toUpperCase(c) != c;
            case PRINT -> Character.isDefined(c) && !CNTRL.has(c);
            case PUNCT -> GRAPH.has(c) && !ALNUM.has(c);
            case SPACE -> Character.isWhitespace(c) && (c < 0x1C || c > 0x1F);
            case UPPER -> Character.isUpperCase(c) || Character.toLowerCase(c) != c;
            case XDIGIT -> c < 0x80 && Character.digit(c, 16) >= 0;
        };
    }
}
