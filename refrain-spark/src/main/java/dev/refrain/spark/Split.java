package dev.refrain.spark;

import java.io.Serializable;
import java.util.List;
import org.apache.spark.sql.connector.read.InputPartition;

/** One task's share of a scan. */
record Split(List<Range> ranges) implements InputPartition {
    /** A range of an archive's whole text, cut without regard to lines; {@link Lines#within} says which are its. */
    record Range(ArchiveFile file, long from, long to) implements Serializable {}
}
