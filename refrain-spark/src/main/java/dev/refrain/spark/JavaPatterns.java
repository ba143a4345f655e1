package dev.refrain.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Translates the patterns of {@code rlike} and {@code like} for the search. It takes the part of Java's dialect that has
 * the same meaning in POSIX's, and gives null for the rest: look-around, back-references, possessive repeats, Unicode
 * properties, most flags, and anchors in odd places.
 */
final class JavaPatterns {
    private static final int ASCII = 128;
    private static final int MAX_DEPTH = 32;
    private static final Pattern FLAGS = Pattern.compile("\\(\\?([is]+)\\)");
    private static final Pattern GROUP_KIND = Pattern.compile("\\?(:|<[a-zA-Z][a-zA-Z0-9]*>)");
    private static final Pattern REPEAT = Pattern.compile("([*+?]|\\{(\\d{1,2})(,\\d{0,2})?})\\??");
    private static final Pattern CODE = Pattern.compile("x(\\p{XDigit}{2})|u(\\p{XDigit}{4})");

    /** Java's {@code $} also matches before a last NEL, LS or PS. */
    private static final LineCondition END =
            new LineCondition("(\r|$|\302\205|\342\200[\250\251])", LineCondition.END.exact(), true, false);

    private static final LineCondition WORD_BORDER = new LineCondition("", "\\b", true, true);
    private static final LineCondition ANY_TEXT = new LineCondition(".*", "[^\r]*", false, false);

    /** A translated part: whether it can match nothing, and whether it holds {@code ^} or {@code $}. */
    private record Part(LineCondition condition, boolean optional, boolean starts, boolean ends) {
        static Part of(LineCondition character) {
            return new Part(character, false, false, false);
        }
    }

    private static final class Untranslatable extends Exception {}

    private final String source;
    private int position;
    private boolean ignoresCase;
    private boolean dotMatchesAll;
    private boolean quoting;

    private JavaPatterns(String source) {
        this.source = source;
    }

    static @Nullable LineCondition regex(String source) {
        try {
            // Spark is to report an invalid one, and the parser below need not know every way to be so.
            Pattern unused = Pattern.compile(source);
            JavaPatterns parser = new JavaPatterns(source);
            Matcher flags = parser.take(FLAGS);
            parser.ignoresCase = flags != null && flags.group(1).contains("i");
            parser.dotMatchesAll = flags != null && flags.group(1).contains("s");
            return parser.choice(0).condition();
        } catch (PatternSyntaxException | Untranslatable e) {
            return null;
        }
    }

    static @Nullable LineCondition like(String source, char escape) {
        JavaPatterns parser = new JavaPatterns(source);
        List<LineCondition> parts = new ArrayList<>();
        try {
            while (parser.position < source.length()) {
                int next = parser.next();
                if (next == escape) {
                    next = parser.next();
                    require(next == escape || next == '%' || next == '_');
                    parts.add(parser.literal(next));
                } else if (next == '%' || next == '_') {
                    parts.add(next == '%' ? ANY_TEXT : LineCondition.oneOf(allBut(""), true));
                } else {
                    parts.add(parser.literal(next));
                }
            }
        } catch (Untranslatable e) {
            return null;
        }
        // An open end needs neither its wildcard nor an anchor.
        int from = !parts.isEmpty() && parts.get(0).equals(ANY_TEXT) ? 1 : 0;
        boolean openEnd = !parts.isEmpty() && parts.get(parts.size() - 1).equals(ANY_TEXT);
        return parts.subList(from, Math.max(from, parts.size() - (openEnd ? 1 : 0))).stream()
                .reduce(from == 0 ? LineCondition.START : LineCondition.EMPTY, LineCondition::then)
                .then(openEnd ? LineCondition.EMPTY : LineCondition.END);
    }

    private Part choice(int depth) throws Untranslatable {
        require(depth <= MAX_DEPTH);
        Part all = sequence(depth);
        while (take("|")) {
            Part next = sequence(depth);
            all = new Part(
                    all.condition.or(next.condition),
                    all.optional || next.optional,
                    all.starts || next.starts,
                    all.ends || next.ends);
        }
        return all;
    }

    /** Translated anchors may take up a CR, so nothing may come before {@code ^} or after {@code $}. */
    private Part sequence(int depth) throws Untranslatable {
        Part all = new Part(LineCondition.EMPTY, true, false, false);
        for (boolean first = true;
                position < source.length() && (quoting || !(sees("|") || sees(")")));
                first = false) {
            Part next = repeated(atom(depth));
            require(!all.ends && (first || !next.starts));
            all = new Part(
                    all.condition.then(next.condition),
                    all.optional && next.optional,
                    all.starts || next.starts,
                    next.ends);
        }
        return all;
    }

    private Part repeated(Part part) throws Untranslatable {
        Matcher repeat = quoting ? null : take(REPEAT);
        if (repeat == null) {
            return part;
        }
        // Java stops repeating a group once it has matched nothing.
        require(!part.optional && !part.starts && !part.ends);
        boolean optional =
                repeat.group(2) == null ? !repeat.group(1).equals("+") : Integer.parseInt(repeat.group(2)) == 0;
        return new Part(part.condition.grouped(repeat.group(1)), optional, false, false);
    }

    private Part atom(int depth) throws Untranslatable {
        if (quoting || take("\\Q")) {
            require(!sees("\\E"));
            Part quoted = Part.of(literal(next()));
            quoting = !take("\\E");
            return quoted;
        }
        if (take("\\b")) {
            return new Part(WORD_BORDER, true, false, false);
        }
        BitSet named = new BitSet();
        if (seesNamedClass()) {
            boolean beyondAscii = namedClass(named);
            return Part.of(LineCondition.oneOf(named, beyondAscii));
        }
        int next = next();
        return switch (next) {
            case '^' -> new Part(LineCondition.START, true, true, false);
            case '$' -> new Part(END, true, false, true);
            case '.' -> Part.of(LineCondition.oneOf(allBut(dotMatchesAll ? "" : "\r"), true));
            case '[' -> Part.of(bracket());
            case '(' -> {
                require(!sees("?") || take(GROUP_KIND) != null);
                Part inner = choice(depth + 1);
                require(take(")"));
                yield new Part(inner.condition.grouped(""), inner.optional, inner.starts, inner.ends);
            }
            case '*', '+', '?', '{' -> throw new Untranslatable();
            default -> Part.of(literal(next == '\\' ? escaped() : next));
        };
    }

    private LineCondition bracket() throws Untranslatable {
        boolean negated = take("^");
        BitSet members = new BitSet();
        boolean beyondAscii = false;
        require(!sees("]"));
        while (!take("]")) {
            if (seesNamedClass()) {
                beyondAscii |= namedClass(members);
                require(!sees("-") || sees("-]"));
                continue;
            }
            int first = classMember();
            int last = !sees("-]") && take("-") ? classMember() : first;
            require(first <= last);
            members.set(Math.min(first, ASCII), Math.min(last + 1, ASCII));
            beyondAscii |= last >= ASCII;
        }
        if (ignoresCase) {
            members.stream().filter(Character::isLetter).boxed().toList().forEach(letter -> members.set(letter ^ 32));
        }
        if (negated) {
            members.flip(0, ASCII);
        }
        return LineCondition.oneOf(members, beyondAscii || negated);
    }

    private int classMember() throws Untranslatable {
        require(!sees("[") && !sees("&&"));
        int next = next();
        return next == '\\' ? escaped() : next;
    }

    private boolean seesNamedClass() {
        return sees("\\") && position + 1 < source.length() && "dswDSW".indexOf(source.charAt(position + 1)) >= 0;
    }

    /** Adds the ASCII members of a class such as {@code \d}, and returns whether it has others. */
    private boolean namedClass(BitSet members) {
        String name = source.substring(position, position + 2);
        position += 2;
        Pattern named = Pattern.compile(name);
        IntStream.range(0, ASCII)
                .filter(member -> named.matcher(Character.toString(member)).matches())
                .forEach(members::set);
        return Character.isUpperCase(name.charAt(1));
    }

    /** The character that an escape stands for, after its backslash. */
    private int escaped() throws Untranslatable {
        Matcher code = take(CODE);
        if (code != null) {
            return Integer.parseInt(code.group().substring(1), 16);
        }
        int next = next();
        int control = "tnrfae".indexOf(next);
        require(control >= 0 || (next < ASCII && !Character.isLetterOrDigit(next)));
        return control >= 0 ? "\t\n\r\f\7\33".charAt(control) : next;
    }

    /** U+FFFD also stands for bytes that are not UTF-8, and half a surrogate pair has no bytes. */
    private LineCondition literal(int character) throws Untranslatable {
        require(character != 0xFFFD && !Character.isSurrogate((char) character));
        if (ignoresCase && character < ASCII && Character.isLetter(character)) {
            BitSet cases = new BitSet();
            cases.set(character);
            cases.set(character ^ 32);
            return LineCondition.oneOf(cases, false);
        }
        return LineCondition.literal(Character.toString(character).getBytes(UTF_8));
    }

    private static BitSet allBut(String excluded) {
        BitSet all = new BitSet();
        all.set(0, ASCII);
        excluded.chars().forEach(all::clear);
        return all;
    }

    private int next() throws Untranslatable {
        require(position < source.length());
        return source.charAt(position++);
    }

    private boolean sees(String text) {
        return source.startsWith(text, position);
    }

    private boolean take(String text) {
        boolean seen = sees(text);
        position += seen ? text.length() : 0;
        return seen;
    }

    private @Nullable Matcher take(Pattern pattern) {
        Matcher matcher = pattern.matcher(source).region(position, source.length());
        if (!matcher.lookingAt()) {
            return null;
        }
        position = matcher.end();
        return matcher;
    }

    private static void require(boolean translatable) throws Untranslatable {
        if (!translatable) {
            throw new Untranslatable();
        }
    }
}
