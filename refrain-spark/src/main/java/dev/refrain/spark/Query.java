package dev.refrain.spark;

import dev.refrain.internal.container.format.MemberEntry;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.unsafe.types.UTF8String;

/**
 * What a scan is to return.
 *
 * @param conditions what a line must all meet
 * @param filters what a member must all pass
 * @param counts whether a row stands for a number of lines, and not for one
 */
record Query(List<Column> columns, List<LineCondition> conditions, List<NameFilter> filters, boolean counts)
        implements Serializable {
    /** Whether the member's lines are wanted. Folders and links have none. */
    boolean selects(UTF8String archive, MemberEntry member) {
        if (member.length() == 0 || member.type() != MemberEntry.FILE) {
            return false;
        }
        UTF8String name = UTF8String.fromBytes(member.name());
        return filters.stream().allMatch(filter -> filter.accepts(archive, name));
    }

    /** Whether every byte of the text is read, so that the work follows its length and not its compressed size. */
    boolean expands() {
        return !counts && conditions.isEmpty();
    }

    /** Whether a row is the count of one member. */
    boolean groups() {
        return counts && columns.stream().anyMatch(Column::isName);
    }
}
