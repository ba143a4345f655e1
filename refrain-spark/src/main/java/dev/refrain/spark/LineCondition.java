package dev.refrain.spark;

import java.io.Serializable;
import org.apache.spark.sql.connector.expressions.filter.Predicate;
import org.jspecify.annotations.Nullable;

/** A line holds these bytes: anywhere, at its start, at its end, or as the whole of it. */
@SuppressWarnings("ArrayRecordComponent") // Conditions are never compared.
record LineCondition(byte[] bytes, boolean atStart, boolean atEnd) implements Serializable {
    private static final int MAX_BYTES = 1 << 12;

    /** Null if the predicate is not such a condition. */
    static @Nullable LineCondition of(Predicate predicate) {
        Comparison comparison = Comparison.of(predicate);
        if (comparison == null || comparison.column() != Column.VALUE) {
            return null;
        }
        byte[] bytes = comparison.constants().get(0).getBytes();
        if (bytes.length > MAX_BYTES) {
            return null;
        }
        return switch (comparison.operator()) {
            case "CONTAINS" -> new LineCondition(bytes, false, false);
            case "STARTS_WITH" -> new LineCondition(bytes, true, false);
            case "ENDS_WITH" -> new LineCondition(bytes, false, true);
            case "=", "<=>" -> new LineCondition(bytes, true, true);
            default -> null;
        };
    }

    /** No line holds a line's end. */
    boolean isImpossible() {
        for (byte value : bytes) {
            if (Lines.isEnd(value)) {
                return true;
            }
        }
        return false;
    }
}
