package dev.refrain;

import dev.refrain.internal.base.regex.Regex;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * A POSIX extended regular expression that selects lines, as {@code grep -E} does. It has GNU grep's escapes
 * ({@code \b \B \< \> \w \W \s \S}) and no back-references. Immutable and thread-safe.
 *
 * @see Text#findLines
 * @see LineSearcher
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
        BYTES(0),
        /** The pattern is a POSIX basic expression, as with {@code grep -G}. {@link #FIXED} overrides it. */
        BASIC(Regex.BASIC),
        /** A line ends with byte 0, and a newline is a character like any other, as with {@code grep -z}. */
        NUL_TERMINATED(Regex.NUL_TERMINATED);

        private final int bit;

        Flag(int bit) {
            this.bit = bit;
        }
    }

    private final Regex regex;
    private final boolean inverted;
    private final String source;

    private LinePattern(Regex regex, boolean inverted, String source) {
        this.regex = regex;
        this.inverted = inverted;
        this.source = source;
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
        return anyOf(List.of(pattern), flags);
    }

    /**
     * Compiles patterns of which any may match, as {@code grep -f} does. With none, no line matches.
     *
     * @param patterns each is one expression, or several separated by newlines
     * @param flags how to read them
     * @return the pattern
     * @throws IllegalArgumentException if a pattern is invalid or has a back-reference, or they are too large
     */
    public static LinePattern anyOf(List<byte[]> patterns, Flag... flags) {
        List<Flag> chosen = List.of(flags);
        int bits = chosen.contains(Flag.BYTES) ? 0 : Regex.UTF8;
        for (Flag flag : chosen) {
            bits |= flag.bit;
        }
        List<byte[]> expressions = new ArrayList<>();
        List<String> sources = new ArrayList<>();
        for (byte[] pattern : patterns) {
            expressions.addAll(Regex.splitLines(pattern));
            sources.add(new String(pattern, StandardCharsets.UTF_8));
        }
        try {
            return new LinePattern(
                    Regex.compile(expressions, bits), chosen.contains(Flag.INVERT), String.join("\n", sources));
        } catch (RefrainException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    /**
     * Combines patterns into one that selects the lines that all of them select. Its {@linkplain FoundLines#nextMatch
     * matches} are those of the first.
     *
     * @param patterns at least one. None is inverted, and they agree in {@link Flag#IGNORE_CASE}, {@link Flag#BYTES} and
     *     {@link Flag#NUL_TERMINATED}
     * @return the pattern
     * @throws IllegalArgumentException if the patterns are not such, or are too large together
     */
    public static LinePattern allOf(List<LinePattern> patterns) {
        if (patterns.isEmpty()) {
            throw new IllegalArgumentException("there is no pattern to combine");
        }
        List<Regex> regexes = new ArrayList<>();
        List<String> sources = new ArrayList<>();
        for (LinePattern pattern : patterns) {
            if (pattern.inverted) {
                throw new IllegalArgumentException("an inverted pattern cannot be combined");
            }
            regexes.add(pattern.regex);
            sources.add(pattern.source);
        }
        try {
            return new LinePattern(Regex.intersection(regexes), false, String.join(" and ", sources));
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
