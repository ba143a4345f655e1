package dev.refrain.spark;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;

/** Finds files, and their file systems, through Hadoop. */
final class HadoopFiles {
    static final String SUFFIX = ".rfn";

    private HadoopFiles() {}

    /** The session's Hadoop settings with these options on top, as for Spark's own file sources. */
    static Configuration configuration(SparkSession spark, Map<String, String> options) {
        Configuration configuration = spark.sessionState().newHadoopConf();
        options.forEach((key, value) -> {
            if (value != null && !key.equals("path") && !key.equals("paths")) {
                configuration.set(key, value);
            }
        });
        return configuration;
    }

    static Broadcast<SerializableConfiguration> broadcast(SparkSession spark, Configuration configuration) {
        return JavaSparkContext.fromSparkContext(spark.sparkContext())
                .broadcast(new SerializableConfiguration(configuration));
    }

    /**
     * A path's file system, without the local one's checksum files: archives check themselves, and such a file would
     * go stale when the command line edits one.
     */
    static FileSystem system(Path path, Configuration configuration) throws IOException {
        FileSystem system = path.getFileSystem(configuration);
        return system instanceof LocalFileSystem local ? local.getRawFileSystem() : system;
    }

    /** A path's file system with its checksum files, unless a colon in the name keeps Hadoop from naming one. */
    static FileSystem checkedSystem(Path path, Configuration configuration) throws IOException {
        return path.getName().contains(":") ? system(path, configuration) : path.getFileSystem(configuration);
    }

    /** The files and empty folders from the root down, depth first and in order of name. */
    static List<FileStatus> leaves(FileSystem system, FileStatus root) throws IOException {
        Comparator<FileStatus> byName =
                Comparator.comparing(entry -> entry.getPath().getName());
        List<FileStatus> found = new ArrayList<>();
        Deque<FileStatus> pending = new ArrayDeque<>(List.of(root));
        while (!pending.isEmpty()) {
            FileStatus next = pending.pop();
            List<FileStatus> entries = next.isDirectory() ? List.of(system.listStatus(next.getPath())) : List.of();
            if (entries.isEmpty()) {
                found.add(next);
            }
            entries.stream().sorted(byName.reversed()).forEach(pending::push);
        }
        return found;
    }

    /** Puts the file's name before a failure's cause. */
    static IOException about(Object file, IOException cause) {
        return new IOException(file + ": " + cause.getMessage(), cause);
    }

    /** Whether a path is a folder, or lies under it. Both are qualified. */
    static boolean isWithin(Path path, Path folder) {
        for (Path above = path; above != null; above = above.getParent()) {
            if (above.equals(folder)) {
                return true;
            }
        }
        return false;
    }

    /** Spark kills a task by interrupting it. */
    static void checkInterrupt() throws InterruptedIOException {
        if (Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException("interrupted");
        }
    }
}
