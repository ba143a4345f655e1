package dev.refrain.spark;

import dev.refrain.Member;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;

/**
 * What a scan is to return. Its expressions are Spark's own, bound to the places of the table's columns.
 *
 * @param table the table's schema
 * @param columns the places of the columns that are returned
 * @param archiveFilters what an archive must pass, before it is opened
 * @param memberFilters what a member must pass
 * @param lineFilters what a line must pass
 * @param conditions the last, as patterns for the search
 * @param counts whether a row stands for a number of lines, and not for one
 */
record Query(
        StructType table,
        List<Integer> columns,
        List<Expression> archiveFilters,
        List<Expression> memberFilters,
        List<Expression> lineFilters,
        List<LineCondition> conditions,
        LineBreaks ends,
        boolean counts)
        implements Serializable {
    StructType schema() {
        return Columns.select(table, columns);
    }

    boolean selects(ArchiveFile file) {
        return passes(archiveFilters, file.row());
    }

    /** Whether a member's lines are wanted; folders and links have none. Puts its name into its archive's row. */
    boolean selects(InternalRow row, Member member) {
        if (member.length() == 0 || !member.isFile()) {
            return false;
        }
        row.update(Columns.MEMBER, UTF8String.fromBytes(member.nameBytes()));
        // Expressions may keep state, and the driver surveys on several threads.
        synchronized (this) {
            return passes(memberFilters, row);
        }
    }

    /** Whether every byte of the text is read, so that the work follows its length and not its compressed size. */
    boolean expands() {
        return conditions.isEmpty() && !(counts && ends.isSearchable());
    }

    /** Whether a row is the count of one member. */
    boolean groups() {
        return counts && columns.stream().anyMatch(Columns::isOfMember);
    }

    static boolean passes(List<Expression> filters, InternalRow row) {
        for (Expression filter : filters) {
            if (!(filter.eval(row) instanceof Boolean passed && passed)) {
                return false;
            }
        }
        return true;
    }
}
