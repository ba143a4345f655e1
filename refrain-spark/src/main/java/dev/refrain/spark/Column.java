package dev.refrain.spark;

import java.util.List;
import java.util.Locale;
import org.apache.spark.sql.connector.expressions.Expression;
import org.apache.spark.sql.connector.expressions.NamedReference;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** What a scan can return. None is ever null. */
enum Column {
    ARCHIVE,
    MEMBER,
    OFFSET,
    VALUE,
    /** The result of a pushed count, which the table itself does not have. */
    COUNT;

    static final List<Column> ALL = List.of(ARCHIVE, MEMBER, OFFSET, VALUE);

    static StructType schema(List<Column> columns) {
        StructType schema = new StructType();
        for (Column column : columns) {
            boolean number = column == OFFSET || column == COUNT;
            schema = schema.add(column.title(), number ? DataTypes.LongType : DataTypes.StringType, false);
        }
        return schema;
    }

    /** The column that an expression is, if it is nothing more than one. */
    static @Nullable Column of(Expression expression) {
        if (expression instanceof NamedReference reference && reference.fieldNames().length == 1) {
            for (Column column : ALL) {
                if (column.title().equalsIgnoreCase(reference.fieldNames()[0])) {
                    return column;
                }
            }
        }
        return null;
    }

    String title() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Whether all lines of a member have the same value here. */
    boolean isName() {
        return this == ARCHIVE || this == MEMBER;
    }
}
