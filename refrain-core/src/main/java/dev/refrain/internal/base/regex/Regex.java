package dev.refrain.internal.base.regex;

import dev.refrain.RefrainException;
import dev.refrain.internal.base.regex.Expression.Check;
import dev.refrain.internal.base.regex.Expression.Choice;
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

    /** A line holds these bytes: anywhere, at its start, at its end, or as the whole of it. */
    @SuppressWarnings("ArrayRecordComponent") // Conditions are never compared.
    public record Condition(byte[] bytes, boolean atStart, boolean atEnd) {}

    private final Nfa nfa;
    private final @Nullable Needle required;

    private Regex(List<Expression> goals, boolean utf8, boolean ignoreCase) throws RefrainException {
        nfa = new Nfa(goals, utf8, ignoreCase);
        required = RequiredString.of(goals, utf8, ignoreCase);
    }

    /** Matches the lines that any of the patterns matches, and so none if there are no patterns. */
    public static Regex compile(List<byte[]> patterns, int flags) throws RefrainException {
        boolean utf8 = (flags & UTF8) != 0;
        boolean ignoreCase = (flags & IGNORE_CASE) != 0;
        List<Expression> options = new ArrayList<>();
        for (byte[] pattern : patterns) {
            Parser parser = new Parser(pattern, utf8, ignoreCase);
            options.add((flags & FIXED) != 0 ? parser.fixed() : parser.expression());
        }
        Expression goal = new Choice(options);
        if ((flags & WHOLE_LINES) != 0) {
            goal = new Sequence(List.of(new Check(Assertion.LINE_START), goal, new Check(Assertion.LINE_END)));
        } else if ((flags & WHOLE_WORDS) != 0) {
            goal = new Sequence(List.of(new Check(Assertion.NO_WORD_BEFORE), goal, new Check(Assertion.NO_WORD_AFTER)));
        }
        return new Regex(List.of(goal), utf8, ignoreCase);
    }

    /** Matches the lines that meet all the conditions, and so every line if there are none. */
    public static Regex allOf(List<Condition> conditions) throws RefrainException {
        List<Expression> goals = new ArrayList<>();
        for (Condition condition : conditions) {
            List<Expression> parts = new ArrayList<>();
            if (condition.atStart()) {
                parts.add(new Check(Assertion.LINE_START));
            }
            parts.add(new Parser(condition.bytes(), false, false).fixed());
            if (condition.atEnd()) {
                parts.add(new Check(Assertion.LINE_END));
            }
            goals.add(new Sequence(parts));
        }
        return new Regex(goals.isEmpty() ? List.of(new Sequence(List.of())) : goals, false, false);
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

    /** A new finder of the matches within a line, for a regex made by {@link #compile}. */
    public SpanFinder spans() {
        return new SpanFinder(nfa);
    }

    /** A string that every matching line holds, if there is one worth looking for. */
    public @Nullable Needle required() {
        return required;
    }
}
