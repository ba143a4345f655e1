package dev.refrain.spark;

import dev.refrain.ArchiveSource;
import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * A file of known size. It is open only from a read until the next close, so that an idle one holds nothing.
 * Thread-safe.
 */
final class HadoopSource implements ArchiveSource {
    private final FileSystem system;
    private final Path path;
    private final long size;
    private @Nullable FSDataInputStream stream;

    HadoopSource(Path path, long size, Configuration configuration) throws IOException {
        this.system = HadoopFiles.system(path, configuration);
        this.path = path;
        this.size = size;
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public int read(long position, byte[] target, int offset, int length) throws IOException {
        if (position >= size) {
            return -1;
        }
        while (true) {
            HadoopFiles.checkInterrupt();
            FSDataInputStream open = stream();
            try {
                return open.read(position, target, offset, length);
            } catch (FSError e) {
                // Interrupting one task closes a local file's channel under all the tasks that share it.
                if (!(e.getCause() instanceof ClosedChannelException)) {
                    throw e;
                }
                discard(open);
            }
        }
    }

    @Override
    public synchronized void close() throws IOException {
        FSDataInputStream open = stream;
        stream = null;
        if (open != null) {
            open.close();
        }
    }

    private synchronized FSDataInputStream stream() throws IOException {
        if (stream == null) {
            stream = system.open(path);
        }
        return stream;
    }

    /** Another thread may have opened the file again already. */
    private synchronized void discard(FSDataInputStream broken) throws IOException {
        if (broken.equals(stream)) {
            close();
        }
    }
}
