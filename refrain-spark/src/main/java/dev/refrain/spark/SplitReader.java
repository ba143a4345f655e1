package dev.refrain.spark;

import java.io.IOException;
import java.util.Iterator;
import org.apache.spark.paths.SparkPath;
import org.apache.spark.rdd.InputFileBlockHolder;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.jspecify.annotations.Nullable;

/** The rows of one task, range by range. It holds one archive at a time. */
final class SplitReader implements PartitionReader<InternalRow> {
    private final Iterator<Split.Range> ranges;
    private final Query query;
    private final Tolerance tolerance;
    private final SharedArchives archives;
    private final InternalRow row;
    private @Nullable ArchiveFile held;
    private @Nullable RangeReader reader;

    /** A count of nothing is 0, but a sum of no counts is null. */
    private boolean owesZero;

    SplitReader(Split split, Query query, Tolerance tolerance, SharedArchives archives) {
        this.ranges = split.ranges().iterator();
        this.query = query;
        this.tolerance = tolerance;
        this.archives = archives;
        this.row = new GenericInternalRow(query.columns().size());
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
        while (true) {
            try {
                if (reader != null && reader.next(row)) {
                    return true;
                }
                release();
                if (!ranges.hasNext()) {
                    return false;
                }
                enter(ranges.next());
            } catch (IOException e) {
                if (held == null) {
                    throw e;
                }
                tolerance.excuse(held, e, archives.configuration());
                release();
            }
        }
    }

    @Override
    public InternalRow get() {
        return row;
    }

    @Override
    public void close() throws IOException {
        InputFileBlockHolder.unset();
        release();
    }

    private void enter(Split.Range range) throws IOException {
        ArchiveFile file = range.file();
        InputFileBlockHolder.set(SparkPath.fromPath(file.path()).urlEncoded(), range.from(), range.to() - range.from());
        OpenArchive archive = archives.acquire(file);
        held = file;
        reader = new RangeReader(archive.contents(range.checksum()), range, query);
    }

    private void release() throws IOException {
        ArchiveFile file = held;
        held = null;
        RangeReader open = reader;
        reader = null;
        try {
            if (open != null) {
                open.close();
            }
        } finally {
            if (file != null) {
                archives.release(file);
            }
        }
    }
}
