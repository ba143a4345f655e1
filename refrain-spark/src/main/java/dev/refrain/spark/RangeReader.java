package dev.refrain.spark;

import dev.refrain.internal.container.format.MemberEntry;
import dev.refrain.internal.model.grammar.Grammar;
import java.io.IOException;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** The rows of one range of an archive, member by member: a row for each line, or for each member's count. */
final class RangeReader {
    private final OpenArchive.Contents archive;
    private final Split.Range range;
    private final Query query;
    private final Column[] columns;
    private final UTF8String archiveName;
    private final LineSelector selector;
    private int nextMember;
    private UTF8String memberName = UTF8String.EMPTY_UTF8;
    private @Nullable LineCursor cursor;
    private long count;

    RangeReader(OpenArchive.Contents archive, Split.Range range, Query query) throws IOException {
        this.archive = archive;
        this.range = range;
        this.query = query;
        columns = query.columns().toArray(new Column[0]);
        archiveName = range.file().name();
        selector = new LineSelector(query.conditions(), archive.budget());
        nextMember = archive.memberAt(range.from());
    }

    /** Puts the next row into {@code row}, and returns whether there is one. */
    boolean next(InternalRow row) throws IOException {
        count = 0;
        while (count == 0 && (cursor == null || !cursor.next())) {
            if (nextMember >= archive.members().size() || archive.starts()[nextMember] >= range.to()) {
                return false;
            }
            enter(nextMember++);
        }
        for (int index = 0; index < columns.length; index++) {
            Column column = columns[index];
            if (column.isName()) {
                row.update(index, column == Column.ARCHIVE ? archiveName : memberName);
            } else if (cursor == null) {
                row.setLong(index, count);
            } else if (column == Column.OFFSET) {
                row.setLong(index, cursor.offset());
            } else {
                row.update(index, cursor.value());
            }
        }
        return true;
    }

    private void enter(int index) throws IOException {
        cursor = null;
        MemberEntry member = archive.members().get(index);
        if (!query.selects(archiveName, member)) {
            return;
        }
        long start = archive.starts()[index];
        Grammar text = archive.text().slice(start, start + member.length());
        Lines lines =
                Lines.within(text, Math.max(0, range.from() - start), Math.min(member.length(), range.to() - start));
        if (lines.isEmpty()) {
            return;
        }
        memberName = UTF8String.fromBytes(member.name());
        Grammar folded = archive.folded().slice(start, start + member.length());
        if (query.counts()) {
            count = selector.count(text, folded, lines);
        } else if (query.expands()) {
            cursor = new AllLines(text, lines, archive.budget());
        } else {
            cursor = selector.list(text, folded, lines, query.columns().contains(Column.VALUE));
        }
    }
}
