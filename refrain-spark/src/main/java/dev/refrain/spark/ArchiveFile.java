package dev.refrain.spark;

import java.io.Serializable;
import org.apache.hadoop.fs.Path;
import org.apache.spark.unsafe.types.UTF8String;

/** An archive as the driver saw it: its size in bytes and the checksum of its text. */
record ArchiveFile(Path path, long size, int checksum) implements Serializable {
    /** What the column {@code archive} holds. */
    UTF8String name() {
        return UTF8String.fromString(path.toString());
    }
}
