package dev.refrain.spark;

import dev.refrain.Member;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.apache.spark.sql.catalyst.InternalRow;
import org.jspecify.annotations.Nullable;

/** The rows of one range of an archive, member by member: a row for each line, or for each member's count. */
final class RangeReader implements Closeable {
    private final OpenArchive.Contents contents;
    private final Split.Range range;
    private final Query query;
    private final int[] columns;
    private final InternalRow names;
    private final LineSelector selector;
    private int nextMember;
    private @Nullable LineCursor cursor;
    private long count;

    RangeReader(OpenArchive.Contents contents, Split.Range range, Query query) {
        this.contents = contents;
        this.range = range;
        this.query = query;
        columns = query.columns().stream().mapToInt(column -> column).toArray();
        names = range.file().row();
        selector = new LineSelector(query, contents.options());
        nextMember = contents.memberAt(range.from());
    }

    /** Puts the next row into {@code row}, and returns whether there is one. */
    boolean next(InternalRow row) throws IOException {
        count = 0;
        while (count == 0 && (cursor == null || !cursor.next())) {
            close();
            List<Member> members = contents.members();
            if (nextMember >= members.size() || members.get(nextMember).offset() >= range.to()) {
                return false;
            }
            enter(members.get(nextMember++));
        }
        for (int index = 0; index < columns.length; index++) {
            int column = columns[index];
            if (Columns.isOfMember(column)) {
                row.update(
                        index, names.get(column, query.table().fields()[column].dataType()));
            } else if (cursor == null) {
                row.setLong(index, count);
            } else if (column == Columns.OFFSET) {
                row.setLong(index, cursor.offset());
            } else {
                row.update(index, cursor.value());
            }
        }
        return true;
    }

    @Override
    public void close() throws IOException {
        LineCursor open = cursor;
        cursor = null;
        if (open != null) {
            open.close();
        }
    }

    private void enter(Member member) throws IOException {
        if (!query.selects(names, member)) {
            return;
        }
        long from = Math.max(0, range.from() - member.offset());
        long to = Math.min(member.length(), range.to() - member.offset());
        Lines lines = query.ends().within(contents.archive().text(member), from, to);
        if (lines.isEmpty()) {
            return;
        }
        if (query.counts()) {
            count = query.conditions().isEmpty() ? selector.count(lines) : countByVolume(lines, member.offset());
        } else {
            cursor = selector.list(lines);
        }
    }

    /** A count looks again at a text in which it finds candidates. This way that is only the volumes that have some. */
    private long countByVolume(Lines lines, long memberOffset) throws IOException {
        long total = 0;
        long from = lines.from();
        for (long start :
                contents.volumeStarts().subSet(memberOffset + from, false, memberOffset + lines.to(), false)) {
            long border = start - memberOffset;
            if (lines.member().startsLine(border)) {
                total += selector.count(new Lines(lines.member(), from, border));
                from = border;
            }
        }
        return total + selector.count(new Lines(lines.member(), from, lines.to()));
    }
}
