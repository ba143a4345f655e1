package dev.refrain.spark;

import java.io.Serializable;
import java.util.List;
import org.apache.spark.sql.connector.read.InputPartition;

/** One task's share of a scan. */
record Split(List<Range> ranges) implements InputPartition {
    /**
     * A range of an archive's whole text, cut without regard to lines; {@link LineBreaks#within} says which are its.
     *
     * @param checksum that of the archive's text when the scan was planned
     */
    record Range(ArchiveFile file, int checksum, long from, long to) implements Serializable {
        Range between(long start, long end) {
            return new Range(file, checksum, start, end);
        }
    }
}
