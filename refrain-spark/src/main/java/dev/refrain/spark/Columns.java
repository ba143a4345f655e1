package dev.refrain.spark;

import java.util.List;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** The table's columns, by their places in its schema. Any that come from the names of folders follow these four. */
final class Columns {
    static final int ARCHIVE = 0;
    static final int MEMBER = 1;
    static final int OFFSET = 2;
    static final int VALUE = 3;

    /** The result of a pushed count, which the table itself does not have. */
    static final int COUNT = -1;

    static final StructType FIXED = new StructType()
            .add("archive", DataTypes.StringType, false)
            .add("member", DataTypes.StringType, false)
            .add("offset", DataTypes.LongType, false)
            .add("value", DataTypes.StringType, false);

    private Columns() {}

    /** Whether all lines of a member have the same value in a column. */
    static boolean isOfMember(int column) {
        return column != OFFSET && column != VALUE && column != COUNT;
    }

    static StructType select(StructType table, List<Integer> columns) {
        StructType schema = new StructType();
        for (int column : columns) {
            schema = column == COUNT
                    ? schema.add("count(*)", DataTypes.LongType, false)
                    : schema.add(table.fields()[column]);
        }
        return schema;
    }
}
