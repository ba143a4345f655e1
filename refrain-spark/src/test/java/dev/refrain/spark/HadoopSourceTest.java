package dev.refrain.spark;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.refrain.ArchiveSource;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HadoopSourceTest {
    /** Interrupts the first thread to open a file, as Spark does to a task that it kills. */
    private static final class Killing extends RawLocalFileSystem {
        private boolean killed;

        @Override
        public FSDataInputStream open(Path path, int bufferSize) throws IOException {
            FSDataInputStream stream = super.open(path, bufferSize);
            if (!killed) {
                killed = true;
                Thread.currentThread().interrupt();
            }
            return stream;
        }
    }

    @Test
    void aTaskThatIsKilledLeavesTheFileReadableByOthers(@TempDir java.nio.file.Path folder) throws IOException {
        byte[] content = SampleArchives.bytes("shared");
        Path path = new Path(Files.write(folder.resolve("file"), content).toUri());
        Configuration configuration = new Configuration();
        configuration.set("fs.file.impl", Killing.class.getName());
        configuration.setBoolean("fs.file.impl.disable.cache", true);
        byte[] read = new byte[content.length];
        try (ArchiveSource source = new HadoopSource(path, content.length, configuration)) {
            try {
                assertThrows(InterruptedIOException.class, () -> source.read(0, read, 0, read.length));
            } finally {
                Thread.interrupted();
            }
            assertEquals(read.length, source.read(0, read, 0, read.length));
        }
        assertArrayEquals(content, read);
    }
}
