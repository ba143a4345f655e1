package dev.refrain.spark;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.util.Progressable;
import org.apache.spark.TaskContext;

/** Local files under the scheme {@code flaky}, where a task's first attempt writes its file whole and then fails. */
public final class FlakyFileSystem extends RawLocalFileSystem {
    static final AtomicInteger FAILURES = new AtomicInteger();

    @Override
    public URI getUri() {
        return URI.create("flaky:///");
    }

    @Override
    public String getScheme() {
        return "flaky";
    }

    @Override
    public FSDataOutputStream create(
            Path path, boolean overwrite, int bufferSize, short replication, long blockSize, Progressable progress)
            throws IOException {
        FSDataOutputStream file = super.create(path, overwrite, bufferSize, replication, blockSize, progress);
        if (TaskContext.get() == null || TaskContext.get().attemptNumber() > 0) {
            return file;
        }
        OutputStream failing = new FilterOutputStream(file) {
            @Override
            public void close() throws IOException {
                super.close();
                FAILURES.incrementAndGet();
                throw new IOException("the disk went away");
            }
        };
        return new FSDataOutputStream(failing, null);
    }
}
