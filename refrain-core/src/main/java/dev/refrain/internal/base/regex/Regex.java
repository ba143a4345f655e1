package dev.refrain.internal.base.regex;

import dev.refrain.RefrainException;
import dev.refrain.internal.base.regex.Expression.Check;
import dev.refrain.internal.base.regex.Expression.Choice;
import dev.refrain.internal.base.regex.Expression.Repeat;
import dev.refrain.internal.base.regex.Expression.Sequence;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A compiled condition on lines. Immutable and thread-safe; each thread makes its own automata from it. */
public final class Regex {
    /** Patterns are plain strings. */
    public static final int FIXED = 1;

    public static final int IGNORE_CASE = 2;

    /** A match has no word character next to it. */
    public static final int WHOLE_WORDS = 4;

    public static final int WHOLE_LINES = 8;

    /** Patterns and text are UTF-8; otherwise each byte is a character. */
    public static final int UTF8 = 16;

    /** Patterns are basic expressions, not extended ones. */
    public static final int BASIC = 32;

    /** A line ends with byte 0, and a newline is a character like any other. */
    public static final int NUL_TERMINATED = 64;

    /** The flags that bear on matching, and not only on parsing. */
    private static final int MATCHING = UTF8 | IGNORE_CASE | NUL_TERMINATED;

    private final List<Expression> goals;
    private final int flags;
    private final Nfa nfa;
    private final @Nullable Needle required;

    private Regex(List<Expression> goals, int flags) throws RefrainException {
        this.goals = goals;
        this.flags = flags & MATCHING;
        nfa = new Nfa(goals, has(UTF8), has(IGNORE_CASE), (byte) (has(NUL_TERMINATED) ? 0 : '\n'));
        required = RequiredStrings.needle(goals, has(UTF8), has(IGNORE_CASE));
    }

    /** Matches the lines that any of the patterns matches, and so none if there are no patterns. */
    public static Regex compile(List<byte[]> patterns, int flags) throws RefrainException {
        boolean utf8 = (flags & UTF8) != 0;
        boolean ignoreCase = (flags & IGNORE_CASE) != 0;
        List<Expression> options = new ArrayList<>();
        for (byte[] pattern : patterns) {
            boolean basic = (flags & (BASIC | FIXED)) == BASIC;
            ExpressionParser parser =
                    new ExpressionParser(basic ? BasicSyntax.toExtended(pattern) : pattern, utf8, ignoreCase);
            options.add((flags & FIXED) != 0 ? parser.fixed() : parser.expression());
        }
        Expression goal = new Choice(options);
        if ((flags & WHOLE_LINES) != 0) {
            goal = new Sequence(List.of(new Check(Assertion.LINE_START), goal, new Check(Assertion.LINE_END)));
        } else if ((flags & WHOLE_WORDS) != 0) {
            goal = new Sequence(List.of(new Check(Assertion.NO_WORD_BEFORE), goal, new Check(Assertion.NO_WORD_AFTER)));
        }
        return new Regex(List.of(goal), flags);
    }

    /** Matches the lines that all of some regexes match. There is at least one, and they read text alike. */
    public static Regex intersection(List<Regex> all) throws RefrainException {
        List<Expression> goals = new ArrayList<>();
        for (Regex regex : all) {
            if (regex.flags != all.get(0).flags) {
                throw new RefrainException("the patterns differ in how they read case, characters or line ends");
            }
            goals.addAll(regex.goals);
        }
        return new Regex(goals, all.get(0).flags);
    }

    /** Cuts text into patterns at each newline, as grep does. */
    public static List<byte[]> splitLines(byte[] text) {
        List<byte[]> lines = new ArrayList<>();
        int start = 0;
        for (int i = 0; i <= text.length; i++) {
            if (i == text.length || text[i] == '\n') {
                lines.add(Arrays.copyOfRange(text, start, i));
                start = i + 1;
            }
        }
        return lines;
    }

    /** A new automaton whose table holds about {@code capacity} bytes. */
    public Dfa dfa(long capacity) {
        return new Dfa(nfa, capacity);
    }

    /** The byte that ends a line. */
    public byte terminator() {
        return nfa.terminator;
    }

    /** Whether a part of a line can match, when it is taken as a line, only if the whole line does. */
    public boolean isContextFree() {
        return !nfa.hasAssertions() && !nfa.matchesStrays();
    }

    /**
     * A regex that matches a line wherever this one matches a part of it, taken as a line: this one without its
     * assertions. Null if there is none, as when it looks for bytes that cutting a character would leave.
     */
    public @Nullable Regex loosened() throws RefrainException {
        if (nfa.matchesStrays() || !nfa.hasAssertions()) {
            return nfa.matchesStrays() ? null : this;
        }
        return new Regex(withoutChecks(goals), flags);
    }

    private static List<Expression> withoutChecks(List<Expression> expressions) {
        List<Expression> loose = new ArrayList<>();
        for (Expression expression : expressions) {
            if (expression instanceof Sequence sequence) {
                loose.add(new Sequence(withoutChecks(sequence.parts())));
            } else if (expression instanceof Choice choice) {
                loose.add(new Choice(withoutChecks(choice.options())));
            } else if (expression instanceof Repeat repeat) {
                loose.add(new Repeat(withoutChecks(List.of(repeat.body())).get(0), repeat.min(), repeat.max()));
            } else {
                loose.add(expression instanceof Check ? new Sequence(List.of()) : expression);
            }
        }
        return loose;
    }

    /** Works out what every matching line holds. */
    public RequiredStrings requiredStrings() {
        return RequiredStrings.of(goals, has(UTF8), has(IGNORE_CASE));
    }

    /** A new finder of the matches within a line; for an {@link #intersection}, those of its first regex. */
    public SpanFinder spans() {
        return new SpanFinder(nfa);
    }

    /** A string that every matching line holds, if there is one worth looking for. */
    public @Nullable Needle required() {
        return required;
    }

    private boolean has(int flag) {
        return (flags & flag) != 0;
    }
}
