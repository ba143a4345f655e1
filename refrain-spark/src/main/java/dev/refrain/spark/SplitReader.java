package dev.refrain.spark;

import java.io.IOException;
import java.util.Iterator;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.SpecificInternalRow;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.jspecify.annotations.Nullable;

/** The rows of one task, range by range. It holds one archive at a time. */
final class SplitReader implements PartitionReader<InternalRow> {
    private final Iterator<Split.Range> ranges;
    private final Query query;
    private final SharedArchives archives;
    private final InternalRow row;
    private @Nullable ArchiveFile held;
    private @Nullable RangeReader reader;

    /** A count of nothing is 0, but a sum of no counts is null. */
    private boolean owesZero;

    SplitReader(Split split, Query query, SharedArchives archives) {
        this.ranges = split.ranges().iterator();
        this.query = query;
        this.archives = archives;
        this.row = new SpecificInternalRow(Column.schema(query.columns()));
        this.owesZero = query.counts() && !query.groups();
    }

    @Override
    public boolean next() throws IOException {
        if (owesZero) {
            owesZero = false;
            for (int index = 0; index < row.numFields(); index++) {
                row.setLong(index, 0);
            }
            return true;
        }
        try {
            while (reader == null || !reader.next(row)) {
                close();
                if (!ranges.hasNext()) {
                    return false;
                }
                Split.Range range = ranges.next();
                OpenArchive archive = archives.acquire(range.file());
                held = range.file();
                reader = new RangeReader(archive.contents(), range, query);
            }
            return true;
        } catch (IOException e) {
            throw held == null ? e : HadoopFiles.about(held.path(), e);
        }
    }

    @Override
    public InternalRow get() {
        return row;
    }

    @Override
    public void close() throws IOException {
        ArchiveFile file = held;
        held = null;
        reader = null;
        if (file != null) {
            archives.release(file);
        }
    }
}
