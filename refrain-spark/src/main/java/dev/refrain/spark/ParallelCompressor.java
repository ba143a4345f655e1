package dev.refrain.spark;

import dev.refrain.Archive;
import dev.refrain.ArchiveJoiner;
import dev.refrain.Options;
import dev.refrain.RefrainOutputStream;
import java.io.BufferedOutputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;

/**
 * Compresses shares of the input in parallel, then copies their volumes into one archive in a last task. Each attempt
 * of a task writes a file of its own in a hidden folder, and only the names that Spark returns are used, so a failed or
 * repeated attempt changes nothing. The driver handles names alone.
 */
final class ParallelCompressor {
    /** What a run did. */
    record Result(long textBytes, long archiveBytes, int tasks) {}

    /** There is a file in the archive's place, and the run was not told to replace it. */
    static final class OutputExistsException extends FileAlreadyExistsException {
        OutputExistsException(Path archive) {
            super(archive + ": already exists");
        }
    }

    private final SparkSession spark;
    private final Configuration configuration;
    private final TaskCompression compression;
    private final long splitSize;

    ParallelCompressor(SparkSession spark, TaskCompression compression, long splitSize) {
        this.spark = spark;
        this.configuration = spark.sessionState().newHadoopConf();
        this.compression = compression;
        this.splitSize = splitSize;
    }

    Result compress(Path input, Path output, boolean force, Consumer<String> warnings) throws IOException {
        FileSystem source = input.getFileSystem(configuration);
        FileSystem target = HadoopFiles.checkedSystem(output, configuration);
        Path root = source.makeQualified(input);
        Path archive = target.makeQualified(output);
        if (!source.exists(root)) {
            throw new FileNotFoundException(input + ": no such file or folder");
        }
        if (HadoopFiles.isWithin(archive, root)) {
            throw new IOException(output + ": the archive must be outside of what is compressed");
        }
        requireFree(target, archive, force);

        List<InputFile> files = new ArrayList<>(InputFile.list(source, source.getFileStatus(root), warnings));
        List<Share> shares = Share.cut(files, splitSize);
        Path folder = new Path(archive.getParent(), ".refrain-" + UUID.randomUUID());
        Tasks tasks = new Tasks(folder, compression, HadoopFiles.broadcast(spark, configuration));
        JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
        boolean keepFolder = false;
        try {
            List<String> pieces = new ArrayList<>(context.parallelize(shares, shares.size())
                    .map(tasks::compress)
                    .collect());
            Path joined = new Path(
                    folder,
                    context.parallelize(List.of(files), 1)
                            .map(members -> tasks.join(pieces, members))
                            .collect()
                            .get(0));
            requireFree(target, archive, force);
            // Where renaming does not replace, the old archive goes first; from then on the new one must survive.
            keepFolder = true;
            if (!target.rename(joined, archive)
                    && !(force && target.delete(archive, false) && target.rename(joined, archive))) {
                throw new IOException("cannot rename the finished archive " + joined + " to " + archive);
            }
            keepFolder = false;
        } finally {
            if (!keepFolder) {
                target.delete(folder, true);
            }
        }
        long textBytes = files.stream().mapToLong(file -> file.length).sum();
        return new Result(textBytes, target.getFileStatus(archive).getLen(), shares.size());
    }

    private static void requireFree(FileSystem system, Path archive, boolean force) throws IOException {
        if (system.exists(archive)) {
            if (system.getFileStatus(archive).isDirectory()) {
                throw new FileAlreadyExistsException(archive + ": is a folder");
            }
            if (!force) {
                throw new OutputExistsException(archive);
            }
        }
    }

    /** What runs in the executors. Each step returns the name of the file that it wrote in the folder. */
    private record Tasks(Path folder, TaskCompression compression, Broadcast<SerializableConfiguration> configuration)
            implements Serializable {
        String compress(Share share) throws IOException {
            String name = UUID.randomUUID().toString();
            try (OutputStream file = create(name)) {
                RefrainOutputStream out = new RefrainOutputStream(file, compression.options());
                try {
                    share.writeTo(out, hadoop());
                    out.finish();
                } finally {
                    out.abort();
                }
            }
            return name;
        }

        String join(List<String> pieces, List<InputFile> files) throws IOException {
            String name = UUID.randomUUID().toString();
            try (OutputStream file = create(name)) {
                ArchiveJoiner joiner = new ArchiveJoiner(file);
                for (String piece : pieces) {
                    Path path = new Path(folder, piece);
                    long size = system().getFileStatus(path).getLen();
                    try (Archive archive = Archive.open(new HadoopSource(path, size, hadoop()), Options.defaults())) {
                        joiner.append(archive);
                    }
                }
                for (InputFile member : files) {
                    member.listIn(joiner);
                }
                joiner.finish();
            }
            return name;
        }

        private OutputStream create(String name) throws IOException {
            return new BufferedOutputStream(system().create(new Path(folder, name), false), 1 << 16);
        }

        private FileSystem system() throws IOException {
            return HadoopFiles.system(folder, hadoop());
        }

        private Configuration hadoop() {
            return configuration.value().value();
        }
    }
}
