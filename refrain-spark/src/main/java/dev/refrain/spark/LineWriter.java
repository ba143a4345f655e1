package dev.refrain.spark;

import dev.refrain.Options;
import dev.refrain.RefrainOutputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.execution.datasources.OutputWriter;

/** Writes rows as the lines of one archive. As in Spark's text source, a null is an empty one. */
final class LineWriter extends OutputWriter {
    private final String path;
    private final RefrainOutputStream archive;
    private final OutputStream lines;
    private final byte[] lineEnd;

    LineWriter(String path, Configuration configuration, Options options, byte[] lineEnd) {
        this.lineEnd = lineEnd;
        this.path = path;
        Path file = new Path(path);
        try {
            archive = new RefrainOutputStream(
                    HadoopFiles.system(file, configuration).create(file, false), options);
        } catch (IOException e) {
            throw failure(e);
        }
        lines = new BufferedOutputStream(archive, 1 << 16);
    }

    @Override
    public void write(InternalRow row) {
        try {
            if (!row.isNullAt(0)) {
                row.getUTF8String(0).writeTo(lines);
            }
            lines.write(lineEnd);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** Spark closes the writer of a failed task too. That archive is left incomplete, so nothing can read it. */
    @Override
    public void close() {
        TaskContext task = TaskContext.get();
        try (archive) {
            if (task != null && (task.isFailed() || task.isInterrupted())) {
                archive.abort();
            } else {
                lines.flush();
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    @Override
    public String path() {
        return path;
    }

    private UncheckedIOException failure(IOException cause) {
        return new UncheckedIOException(path + ": " + cause.getMessage(), cause);
    }
}
