package dev.refrain;

import dev.refrain.internal.base.regex.Regex;
import java.nio.charset.StandardCharsets;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * A POSIX extended regular expression that selects lines, as {@code grep -E} does. It has GNU grep's escapes
 * ({@code \b \B \< \> \w \W \s \S}) and no back-references. Immutable and thread-safe.
 *
 * @see Text#findLines
 */
public final class LinePattern {
    /** Changes what a pattern means. */
    public enum Flag {
        /** The pattern is a plain string, as with {@code grep -F}. */
        FIXED(Regex.FIXED),
        /** Case is ignored, as with {@code grep -i}. */
        IGNORE_CASE(Regex.IGNORE_CASE),
        /** A match has no letter, digit or underscore next to it, as with {@code grep -w}. */
        WHOLE_WORDS(Regex.WHOLE_WORDS),
        /** A match is the whole line, as with {@code grep -x}. */
        WHOLE_LINES(Regex.WHOLE_LINES),
        /** The lines that do not match are selected, as with {@code grep -v}. */
        INVERT(0),
        /** Each byte is a character, as in the C locale. Without it, pattern and text are UTF-8. */
        BYTES(0);

        private final int bit;

        Flag(int bit) {
            this.bit = bit;
        }
    }

    private final Regex regex;
    private final boolean inverted;
    private final String source;

    private LinePattern(byte[] pattern, Set<Flag> flags) throws RefrainException {
        int bits = flags.contains(Flag.BYTES) ? 0 : Regex.UTF8;
        for (Flag flag : flags) {
            bits |= flag.bit;
        }
        regex = Regex.compile(Regex.splitLines(pattern), bits);
        inverted = flags.contains(Flag.INVERT);
        source = new String(pattern, StandardCharsets.UTF_8);
    }

    /**
     * Compiles a pattern.
     *
     * @param pattern one expression, or several separated by newlines of which any may match
     * @param flags how to read it
     * @return the pattern
     * @throws IllegalArgumentException if the pattern is invalid, has a back-reference, or is too large
     */
    public static LinePattern compile(String pattern, Flag... flags) {
        return compile(pattern.getBytes(StandardCharsets.UTF_8), flags);
    }

    /**
     * Compiles a pattern that need not be UTF-8.
     *
     * @param pattern one expression, or several separated by newlines of which any may match
     * @param flags how to read it
     * @return the pattern
     * @throws IllegalArgumentException if the pattern is invalid, has a back-reference, or is too large
     */
    public static LinePattern compile(byte[] pattern, Flag... flags) {
        Set<Flag> chosen = EnumSet.noneOf(Flag.class);
        chosen.addAll(List.of(flags));
        try {
            return new LinePattern(pattern, chosen);
        } catch (RefrainException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    /** {@return the expression as it was given} */
    @Override
    public String toString() {
        return source;
    }

    Regex regex() {
        return regex;
    }

    boolean inverted() {
        return inverted;
    }
}
