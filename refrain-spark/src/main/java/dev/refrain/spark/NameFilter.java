package dev.refrain.spark;

import java.io.Serializable;
import java.util.HashSet;
import java.util.Set;
import org.apache.spark.sql.connector.expressions.Expression;
import org.apache.spark.sql.connector.expressions.filter.Predicate;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** A predicate on the columns {@code archive} and {@code member} alone, which an archive's index can answer. */
@FunctionalInterface
interface NameFilter extends Serializable {
    /** Deeper predicates are left to Spark. */
    int MAX_DEPTH = 64;

    boolean accepts(UTF8String archive, UTF8String member);

    /** Null if the predicate is not such a filter. */
    static @Nullable NameFilter of(Predicate predicate) {
        return of(predicate, 0);
    }

    private static @Nullable NameFilter of(Expression expression, int depth) {
        if (depth > MAX_DEPTH || !(expression instanceof Predicate predicate)) {
            return null;
        }
        Expression[] operands = predicate.children();
        if (predicate.name().equals("NOT")) {
            NameFilter inner = of(operands[0], depth + 1);
            return inner == null ? null : (archive, member) -> !inner.accepts(archive, member);
        }
        boolean both = predicate.name().equals("AND");
        if (both || predicate.name().equals("OR")) {
            NameFilter left = of(operands[0], depth + 1);
            NameFilter right = of(operands[1], depth + 1);
            if (left == null || right == null) {
                return null;
            }
            return both
                    ? (archive, member) -> left.accepts(archive, member) && right.accepts(archive, member)
                    : (archive, member) -> left.accepts(archive, member) || right.accepts(archive, member);
        }
        Comparison comparison = Comparison.of(predicate);
        NameTest test = comparison != null && comparison.column().isName() ? test(comparison) : null;
        if (comparison == null || test == null) {
            return null;
        }
        boolean ofArchive = comparison.column() == Column.ARCHIVE;
        return (archive, member) -> test.passes(ofArchive ? archive : member);
    }

    private static @Nullable NameTest test(Comparison comparison) {
        UTF8String constant = comparison.constants().get(0);
        Set<UTF8String> constants = new HashSet<>(comparison.constants());
        return switch (comparison.operator()) {
            case "=", "<=>", "IN" -> name -> constants.contains(name);
            case "<>" -> name -> !name.equals(constant);
            case "<" -> name -> name.binaryCompare(constant) < 0;
            case "<=" -> name -> name.binaryCompare(constant) <= 0;
            case ">" -> name -> name.binaryCompare(constant) > 0;
            case ">=" -> name -> name.binaryCompare(constant) >= 0;
            case "CONTAINS" -> name -> name.contains(constant);
            case "STARTS_WITH" -> name -> name.startsWith(constant);
            case "ENDS_WITH" -> name -> name.endsWith(constant);
            default -> null;
        };
    }

    /** A test of one name. */
    @FunctionalInterface
    interface NameTest extends Serializable {
        boolean passes(UTF8String name);
    }
}
