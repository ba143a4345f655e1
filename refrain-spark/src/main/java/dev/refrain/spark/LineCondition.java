package dev.refrain.spark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.refrain.LinePattern;
import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.expressions.And;
import org.apache.spark.sql.catalyst.expressions.BinaryExpression;
import org.apache.spark.sql.catalyst.expressions.BoundReference;
import org.apache.spark.sql.catalyst.expressions.Contains;
import org.apache.spark.sql.catalyst.expressions.EndsWith;
import org.apache.spark.sql.catalyst.expressions.EqualNullSafe;
import org.apache.spark.sql.catalyst.expressions.EqualTo;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.In;
import org.apache.spark.sql.catalyst.expressions.InSet;
import org.apache.spark.sql.catalyst.expressions.Like;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.Or;
import org.apache.spark.sql.catalyst.expressions.RLike;
import org.apache.spark.sql.catalyst.expressions.StartsWith;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;
import scala.jdk.javaapi.CollectionConverters;

/**
 * A filter on {@code value}, or a part of one, as two patterns for the search. Both are POSIX extended expressions over
 * bytes, with a char for each byte, and apply to lines that end at LF.
 *
 * @param wide matches every such line that holds a line of Spark's which passes, and maybe others
 * @param exact means just what the filter does on a regular line: one with no CR but that of a CR LF
 * @param asciiOnly whether a regular line must also be ASCII, because the filter speaks of characters
 * @param seesMark whether a byte-order mark before a line could change the result
 */
record LineCondition(String wide, String exact, boolean asciiOnly, boolean seesMark) implements Serializable {
    static final LineCondition EMPTY = new LineCondition("", "", false, false);
    static final LineCondition START = new LineCondition("(^|\r)", "^", false, true);
    static final LineCondition END = new LineCondition("(\r|$)", "\r?$", false, false);

    /** Matches no regular line. */
    private static final String NEVER = "(\r\r)";

    // These keep the automaton small, and the recursion shallow. What passes them is left to Spark.
    private static final int MAX_CONDITIONS = 16;
    private static final int MAX_STRING_BYTES = 1 << 12;
    private static final int MAX_PATTERN_BYTES = 1 << 16;
    private static final int MAX_DEPTH = 64;

    /** Conditions that a line meets if it meets the earlier ones and passes a filter; null if the search cannot tell. */
    static @Nullable List<LineCondition> and(List<LineCondition> earlier, Expression filter) {
        List<LineCondition> added = of(filter, 0);
        if (added == null || earlier.size() + added.size() > MAX_CONDITIONS) {
            return null;
        }
        List<LineCondition> all =
                Stream.concat(earlier.stream(), added.stream()).toList();
        try {
            compile(all.stream().map(LineCondition::wide).toList());
            compile(all.stream().map(LineCondition::exact).toList());
            return all;
        } catch (IllegalArgumentException tooLarge) {
            return null;
        }
    }

    static LinePattern compile(List<String> patterns) {
        List<LinePattern> compiled = patterns.stream()
                .map(pattern -> LinePattern.compile(pattern.getBytes(ISO_8859_1), LinePattern.Flag.BYTES))
                .toList();
        return compiled.size() == 1 ? compiled.get(0) : LinePattern.allOf(compiled);
    }

    /** Matches these very bytes. */
    static LineCondition literal(byte[] bytes) {
        StringBuilder quoted = new StringBuilder();
        boolean high = false;
        for (byte value : bytes) {
            quoted.append("\\.[]()*+?{}|^$".indexOf(value) >= 0 ? "\\" : "").append((char) (value & 0xFF));
            high |= value < 0;
        }
        String wide = quoted.indexOf("\n") >= 0 ? NEVER : quoted.toString();
        return new LineCondition(wide, wide.contains("\r") ? NEVER : wide, false, high);
    }

    /** Matches one of some ASCII characters, or if {@code beyondAscii} any other character. */
    static LineCondition oneOf(BitSet ascii, boolean beyondAscii) {
        BitSet wide = (BitSet) ascii.clone();
        wide.clear('\n');
        BitSet exact = (BitSet) wide.clone();
        exact.clear('\r');
        return beyondAscii
                ? new LineCondition("(" + bracket(wide) + "|[\200-\377]+)", bracket(exact), true, true)
                : new LineCondition(bracket(wide), bracket(exact), false, false);
    }

    LineCondition then(LineCondition next) {
        return join("", next);
    }

    /** The result needs {@link #grouped} before it is joined in any other way. */
    LineCondition or(LineCondition other) {
        return join("|", other);
    }

    /** In brackets, and repeated as a suffix such as {@code *} says. */
    LineCondition grouped(String repeat) {
        return new LineCondition("(" + wide + ")" + repeat, "(" + exact + ")" + repeat, asciiOnly, seesMark);
    }

    private LineCondition join(String between, LineCondition other) {
        return new LineCondition(
                wide + between + other.wide,
                exact + between + other.exact,
                asciiOnly || other.asciiOnly,
                seesMark || other.seesMark);
    }

    /** As conditions that must all hold: OR is multiplied out over AND. */
    private static @Nullable List<LineCondition> of(Expression filter, int depth) {
        if (!(filter instanceof And || filter instanceof Or)) {
            LineCondition single = comparison(filter);
            return single == null ? null : List.of(single);
        }
        BinaryExpression pair = (BinaryExpression) filter;
        List<LineCondition> left = depth < MAX_DEPTH ? of(pair.left(), depth + 1) : null;
        List<LineCondition> right = left == null ? null : of(pair.right(), depth + 1);
        if (left == null || right == null) {
            return null;
        }
        List<LineCondition> all = filter instanceof And
                ? Stream.concat(left.stream(), right.stream()).toList()
                : left.stream().flatMap(one -> right.stream().map(one::or)).toList();
        return all.size() <= MAX_CONDITIONS && all.stream().allMatch(LineCondition::isSmall) ? all : null;
    }

    private static @Nullable LineCondition comparison(Expression filter) {
        if (filter instanceof In in && isValue(in.value())) {
            return anyOf(CollectionConverters.asJava(in.list()).stream()
                    .<@Nullable Object>map(LineCondition::constant)
                    .toList());
        }
        if (filter instanceof InSet in && isValue(in.child())) {
            return anyOf(CollectionConverters.asJava(in.hset()));
        }
        if (!(filter instanceof BinaryExpression test)) {
            return null;
        }
        boolean equality = test instanceof EqualTo || test instanceof EqualNullSafe;
        boolean mirrored = equality && isValue(test.right());
        UTF8String constant = constant(mirrored ? test.left() : test.right());
        if (constant == null || constant.numBytes() > MAX_STRING_BYTES || !(mirrored || isValue(test.left()))) {
            return null;
        }
        if (test instanceof RLike) {
            return JavaPatterns.regex(constant.toString());
        }
        if (test instanceof Like like) {
            return JavaPatterns.like(constant.toString(), like.escapeChar());
        }
        boolean atStart = equality || test instanceof StartsWith;
        boolean atEnd = equality || test instanceof EndsWith;
        if (!atStart && !atEnd && !(test instanceof Contains)) {
            return null;
        }
        return (atStart ? START : EMPTY).then(literal(constant.getBytes())).then(atEnd ? END : EMPTY);
    }

    private static @Nullable LineCondition anyOf(Iterable<? extends @Nullable Object> constants) {
        LineCondition any = null;
        for (Object constant : constants) {
            if (!(constant instanceof UTF8String string) || string.numBytes() > MAX_STRING_BYTES) {
                return null;
            }
            any = any == null ? literal(string.getBytes()) : any.or(literal(string.getBytes()));
            if (!any.isSmall()) {
                return null;
            }
        }
        return any == null ? null : START.then(any.grouped("")).then(END);
    }

    private boolean isSmall() {
        return wide.length() <= MAX_PATTERN_BYTES;
    }

    private static boolean isValue(Expression expression) {
        return expression instanceof BoundReference column && column.ordinal() == Columns.VALUE;
    }

    /** A string that is compared byte by byte: it is not null, and has no collation. */
    private static @Nullable UTF8String constant(Expression expression) {
        return expression instanceof Literal literal
                        && DataTypes.StringType.equals(literal.dataType())
                        && literal.value() instanceof UTF8String string
                ? string
                : null;
    }

    /** Within brackets nothing can be escaped, so four characters stand only where they mean themselves. */
    private static String bracket(BitSet members) {
        if (members.cardinality() < 2) {
            return members.isEmpty() ? NEVER : literal(new byte[] {(byte) members.nextSetBit(0)}).wide;
        }
        BitSet plain = (BitSet) members.clone();
        "][^-".chars().forEach(plain::clear);
        StringBuilder inside = new StringBuilder(members.get(']') ? "]" : "");
        for (int first = plain.nextSetBit(0); first >= 0; first = plain.nextSetBit(plain.nextClearBit(first))) {
            int last = plain.nextClearBit(first) - 1;
            inside.append((char) first).append(last > first ? "-" + (char) last : "");
        }
        "[^-".chars().filter(members::get).forEach(inside::appendCodePoint);
        return inside.charAt(0) == '^' ? "[-^]" : "[" + inside + "]";
    }
}
