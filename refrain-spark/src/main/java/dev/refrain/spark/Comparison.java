package dev.refrain.spark;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.connector.expressions.Expression;
import org.apache.spark.sql.connector.expressions.Literal;
import org.apache.spark.sql.connector.expressions.filter.Predicate;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** A predicate that sets a column against constant strings, byte by byte: none is null or has a collation. */
record Comparison(String operator, Column column, List<UTF8String> constants) {
    private static final Map<String, String> MIRRORED =
            Map.of("=", "=", "<=>", "<=>", "<>", "<>", "<", ">", "<=", ">=", ">", "<", ">=", "<=");

    static @Nullable Comparison of(Predicate predicate) {
        List<Expression> operands = List.of(predicate.children());
        if (operands.size() < 2) {
            return null;
        }
        String mirrored = MIRRORED.get(predicate.name());
        if (mirrored != null && operands.get(0) instanceof Literal<?>) {
            return of(mirrored, operands.get(1), operands.subList(0, 1));
        }
        return of(predicate.name(), operands.get(0), operands.subList(1, operands.size()));
    }

    private static @Nullable Comparison of(String operator, Expression subject, List<Expression> operands) {
        List<UTF8String> constants = new ArrayList<>();
        for (Expression operand : operands) {
            if (operand instanceof Literal<?> literal
                    && DataTypes.StringType.equals(literal.dataType())
                    && literal.value() instanceof UTF8String constant) {
                constants.add(constant);
            } else {
                return null;
            }
        }
        Column column = Column.of(subject);
        return column == null ? null : new Comparison(operator, column, constants);
    }
}
