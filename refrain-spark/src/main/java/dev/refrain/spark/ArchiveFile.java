package dev.refrain.spark;

import java.io.Serializable;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * An archive as it was listed.
 *
 * @param modified its time, in milliseconds
 * @param partition the values of the columns that its folders' names give
 */
record ArchiveFile(Path path, long size, long modified, List<@Nullable Object> partition) implements Serializable {
    /** A row of the table with what all of the archive's lines share. */
    InternalRow row() {
        InternalRow row = new GenericInternalRow(Columns.FIXED.size() + partition.size());
        row.update(Columns.ARCHIVE, UTF8String.fromString(path.toString()));
        for (int index = 0; index < partition.size(); index++) {
            row.update(Columns.FIXED.size() + index, partition.get(index));
        }
        return row;
    }
}
