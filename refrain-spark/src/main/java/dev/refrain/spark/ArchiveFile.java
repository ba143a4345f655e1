package dev.refrain.spark;

import java.io.Serializable;
import org.apache.hadoop.fs.Path;

/** An archive as the driver saw it: its size in bytes and the checksum of its text. */
record ArchiveFile(Path path, long size, int checksum) implements Serializable {}
