package dev.refrain.internal.base.regex;

import dev.refrain.RefrainException;
import dev.refrain.internal.base.regex.Expression.Check;
import dev.refrain.internal.base.regex.Expression.Choice;
import dev.refrain.internal.base.regex.Expression.Literal;
import dev.refrain.internal.base.regex.Expression.OneOf;
import dev.refrain.internal.base.regex.Expression.Repeat;
import dev.refrain.internal.base.regex.Expression.Sequence;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a POSIX extended expression, with GNU grep's escapes and its reading of what POSIX leaves open. */
final class ExpressionParser {
    static final int MAX_DEPTH = 200;
    static final int MAX_COUNT = 32767;

    private static final int END = -1;
    private static final int NO_NUMBER = -1;

    private final byte[] pattern;
    private final boolean utf8;
    private final boolean ignoreCase;
    private int at;
    private int openGroups;

    /** The groups and repeats nested in what was parsed last. */
    private int depth;

    ExpressionParser(byte[] pattern, boolean utf8, boolean ignoreCase) {
        this.pattern = pattern;
        this.utf8 = utf8;
        this.ignoreCase = ignoreCase;
    }

    /** The pattern as a fixed string. */
    Expression fixed() {
        List<Expression> parts = new ArrayList<>();
        while (peek(0) != END) {
            parts.add(new Literal(symbol()));
        }
        return new Sequence(parts);
    }

    Expression expression() throws RefrainException {
        List<Expression> options = new ArrayList<>();
        int deepest = 0;
        do {
            List<Expression> parts = new ArrayList<>();
            while (peek(0) != END && peek(0) != '|' && !(peek(0) == ')' && openGroups > 0)) {
                parts.add(repeated());
                deepest = Math.max(deepest, depth);
            }
            options.add(new Sequence(parts));
        } while (take('|'));
        depth = deepest;
        return options.size() == 1 ? options.get(0) : new Choice(options);
    }

    private Expression repeated() throws RefrainException {
        depth = 0;
        // An operator with nothing before it repeats the empty string.
        Expression result = repeat(new Sequence(List.of()), false);
        boolean strict = false;
        if (result == null) {
            boolean brace = peek(0) == '{';
            result = atom();
            strict = !brace && !(result instanceof Check);
        }
        for (Expression wider = repeat(result, strict); wider != null; wider = repeat(result, strict)) {
            result = wider;
            checkDepth(++depth);
        }
        return result;
    }

    private @Nullable Expression repeat(Expression body, boolean strict) throws RefrainException {
        if (take('*')) {
            return new Repeat(body, 0, Expression.UNBOUNDED);
        }
        if (take('+')) {
            return new Repeat(body, 1, Expression.UNBOUNDED);
        }
        if (take('?')) {
            return new Repeat(body, 0, 1);
        }
        return peek(0) == '{' ? interval(body, strict) : null;
    }

    /**
     * Null, having read nothing, if the brace begins no interval and so stands for itself. An empty or backward interval
     * is an error only if {@code strict}: GNU grep takes it literally where there is no character or group to repeat.
     */
    private @Nullable Expression interval(Expression body, boolean strict) throws RefrainException {
        int brace = at++;
        int min = number();
        boolean comma = take(',');
        int max = comma ? number() : min;
        boolean empty = min == NO_NUMBER && !comma;
        boolean backward = max != NO_NUMBER && max < min;
        if (!take('}') || (!strict && (empty || backward))) {
            at = brace;
            return null;
        }
        if (empty) {
            throw invalid("the interval {} has no count; write \\{} for the braces themselves");
        }
        if (Math.max(min, max) > MAX_COUNT) {
            throw invalid("an interval's count is over the limit of " + MAX_COUNT);
        }
        if (backward) {
            throw invalid("the interval {" + min + "," + max + "} ends before it starts");
        }
        return new Repeat(body, Math.max(min, 0), max == NO_NUMBER ? Expression.UNBOUNDED : max);
    }

    private int number() {
        int value = NO_NUMBER;
        while (peek(0) >= '0' && peek(0) <= '9') {
            value = Math.min(MAX_COUNT + 1, Math.max(value, 0) * 10 + pattern[at++] - '0');
        }
        return value;
    }

    private Expression atom() throws RefrainException {
        int symbol = symbol();
        return switch (symbol) {
            case '(' -> group();
            case '[' -> bracket();
            case '\\' -> escape();
            case '.' -> new OneOf(new SymbolSet(utf8, false, true));
            case '^' -> new Check(Assertion.LINE_START);
            case '$' -> new Check(Assertion.LINE_END);
            default -> new Literal(symbol);
        };
    }

    private Expression group() throws RefrainException {
        checkDepth(++openGroups);
        Expression inner = expression();
        if (!take(')')) {
            throw invalid("unmatched (; write \\( for the character, or use -F");
        }
        openGroups--;
        checkDepth(++depth);
        return inner;
    }

    private Expression escape() throws RefrainException {
        if (peek(0) == END) {
            throw invalid("trailing backslash; write \\\\ for the character, or use -F");
        }
        int symbol = symbol();
        if (symbol >= '1' && symbol <= '9') {
            throw new RefrainException("the back-reference \\" + (char) symbol
                    + " is not supported, since no automaton can match it; pipe the text to grep instead");
        }
        return switch (symbol) {
            case 'w', 'W' ->
                new OneOf(new SymbolSet(utf8, false, symbol == 'W')
                        .addClass(NamedClass.ALNUM)
                        .add('_'));
            case 's', 'S' -> new OneOf(new SymbolSet(utf8, false, symbol == 'S').addClass(NamedClass.SPACE));
            case 'b' -> new Check(Assertion.WORD_BORDER);
            case 'B' -> new Check(Assertion.NO_WORD_BORDER);
            case '<' -> new Check(Assertion.WORD_START);
            case '>' -> new Check(Assertion.WORD_END);
            case '`' -> new Check(Assertion.LINE_START);
            case '\'' -> new Check(Assertion.LINE_END);
            default -> new Literal(symbol);
        };
    }

    private Expression bracket() throws RefrainException {
        SymbolSet set = new SymbolSet(utf8, ignoreCase, take('^'));
        int first = at;
        boolean plain = true;
        do {
            plain &= bracketItem(set);
        } while (!take(']'));
        if (plain && pattern[first] == ':' && pattern[at - 2] == ':' && !onlyColons(first, at - 1)) {
            throw invalid("a character class is written [[:space:]], not [:space:]");
        }
        return new OneOf(set);
    }

    private boolean onlyColons(int from, int to) {
        while (from < to && pattern[from] == ':') {
            from++;
        }
        return from == to;
    }

    /** Adds a class, a range or one symbol, and returns whether it was one symbol. */
    private boolean bracketItem(SymbolSet set) throws RefrainException {
        if (peek(0) == '[' && peek(1) == ':') {
            int from = at + 2;
            int to = closer(':');
            String name = new String(pattern, from, to - from, StandardCharsets.UTF_8);
            NamedClass named = NamedClass.named(name);
            if (named == null) {
                throw invalid("there is no character class [:" + name + ":]");
            }
            set.addClass(named);
        } else {
            int low = bracketSymbol();
            if (!atRangeDash()) {
                set.add(low);
                return true;
            }
            at++;
            boolean endsInClass = peek(0) == '[' && peek(1) == ':';
            int high = bracketSymbol();
            if (high < low || endsInClass) {
                throw invalid("invalid range end in a bracket expression; put - last for the character");
            }
            set.addRange(low, high);
        }
        if (atRangeDash()) {
            throw invalid("a range cannot start at a class or another range; put - last for the character");
        }
        return false;
    }

    private boolean atRangeDash() {
        return peek(0) == '-' && peek(1) != ']' && peek(1) != END;
    }

    private int bracketSymbol() throws RefrainException {
        if (peek(0) == END) {
            throw unmatchedBracket();
        }
        if (peek(0) != '[' || (peek(1) != '.' && peek(1) != '=')) {
            return symbol();
        }
        int from = at + 2;
        int to = closer(peek(1));
        at = from;
        int symbol = symbol();
        if (at != to) {
            throw invalid("a collating element or equivalence class must be one character");
        }
        at = to + 2;
        return symbol;
    }

    /** Moves past a {@code [:name:]} or its like, and returns where the name ends. */
    private int closer(int mark) throws RefrainException {
        for (at += 2; peek(0) != END; at++) {
            if (peek(0) == mark && peek(1) == ']') {
                at += 2;
                return at - 2;
            }
        }
        throw unmatchedBracket();
    }

    private int symbol() {
        int symbol = utf8 ? Utf8.symbolAt(pattern, at, pattern.length) : pattern[at] & 0xFF;
        at += utf8 ? Utf8.width(symbol) : 1;
        return symbol;
    }

    private int peek(int ahead) {
        return at + ahead < pattern.length ? pattern[at + ahead] & 0xFF : END;
    }

    private boolean take(char expected) {
        if (peek(0) != expected) {
            return false;
        }
        at++;
        return true;
    }

    private static void checkDepth(int nested) throws RefrainException {
        if (nested > MAX_DEPTH) {
            throw invalid("groups and repeats are nested over the limit of " + MAX_DEPTH + " deep");
        }
    }

    private static RefrainException unmatchedBracket() {
        return invalid("unmatched [; write \\[ for the character, or use -F");
    }

    static RefrainException invalid(String cause) {
        return new RefrainException("invalid pattern: " + cause);
    }
}
