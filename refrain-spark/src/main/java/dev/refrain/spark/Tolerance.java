package dev.refrain.spark;

import dev.refrain.CorruptArchiveException;
import dev.refrain.NotAnArchiveException;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.Serializable;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Which files a scan passes over with a warning, as Spark's {@code ignoreMissingFiles} and {@code ignoreCorruptFiles} say. */
record Tolerance(boolean missing, boolean corrupt) implements Serializable {
    private static final Logger LOG = LoggerFactory.getLogger(RefrainSource.class);
    private static final long GONE = -1;

    /**
     * Throws a failure again under its file's name, unless it is to be passed over. An archive that is too new, over a
     * limit or out of reach is not corrupt, and never is.
     */
    void excuse(ArchiveFile file, IOException failure, Configuration configuration) throws IOException {
        boolean damaged = failure instanceof CorruptArchiveException
                || failure instanceof NotAnArchiveException
                || failure instanceof ChecksumException
                || failure instanceof EOFException;
        long size = damaged || failure instanceof FileNotFoundException ? sizeNow(file, configuration) : file.size();
        if (size != GONE && size != file.size()) {
            // A file that has been rewritten looks damaged at the size that it was listed with.
            throw HadoopFiles.about(file.path(), OpenArchive.changed());
        }
        if (!(size == GONE ? missing : corrupt && damaged)) {
            throw HadoopFiles.about(file.path(), failure);
        }
        LOG.warn("Skipped {}, or the rest of a split of it: {}", file.path(), failure.getMessage());
    }

    private static long sizeNow(ArchiveFile file, Configuration configuration) throws IOException {
        try {
            return HadoopFiles.system(file.path(), configuration)
                    .getFileStatus(file.path())
                    .getLen();
        } catch (FileNotFoundException e) {
            return GONE;
        }
    }
}
