package dev.refrain.spark;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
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

    private static final Pattern GLOB = Pattern.compile("[*?\\[\\]{}\\\\]");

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

    /** The files that the paths or patterns name, and the archives at any depth in the folders that they name. */
    static List<FileStatus> archives(List<String> patterns, Configuration configuration) throws IOException {
        if (patterns.isEmpty()) {
            throw new IllegalArgumentException("no path was given; pass one to load()");
        }
        List<FileStatus> archives = new ArrayList<>();
        for (String pattern : patterns) {
            Path path = new Path(pattern);
            FileSystem system = path.getFileSystem(configuration);
            List<FileStatus> matches = matches(system, path);
            if (matches.isEmpty()) {
                throw new FileNotFoundException(pattern + ": no such file or folder");
            }
            for (FileStatus match : matches) {
                for (FileStatus file : leaves(system, match, HadoopFiles::mayHoldArchives)) {
                    if (file.isFile()) {
                        archives.add(file);
                    }
                }
            }
        }
        return archives;
    }

    /** The wanted files and empty folders from the root down, depth first and in order of name. */
    static List<FileStatus> leaves(FileSystem system, FileStatus root, Predicate<FileStatus> wanted)
            throws IOException {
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
            entries.stream().filter(wanted).sorted(byName.reversed()).forEach(pending::push);
        }
        return found;
    }

    /** Puts the file's name before a failure's cause. */
    static IOException about(Object file, IOException cause) {
        return new IOException(file + ": " + cause.getMessage(), cause);
    }

    /** A plain path is not globbed, which would fail at a colon, and may name something hidden. */
    private static List<FileStatus> matches(FileSystem system, Path path) throws IOException {
        if (!GLOB.matcher(path.toUri().getPath()).find()) {
            return system.exists(path) ? List.of(system.getFileStatus(path)) : List.of();
        }
        FileStatus[] matches = system.globStatus(path, match -> !isHidden(match));
        return matches == null ? List.of() : List.of(matches);
    }

    private static boolean mayHoldArchives(FileStatus entry) {
        return !isHidden(entry.getPath())
                && (entry.isDirectory() || entry.getPath().getName().endsWith(SUFFIX));
    }

    /** Hidden names are those of markers and unfinished work, such as a commit protocol's {@code _temporary}. */
    private static boolean isHidden(Path path) {
        String name = path.getName();
        return name.startsWith(".") || (name.startsWith("_") && !name.contains("="));
    }
}
