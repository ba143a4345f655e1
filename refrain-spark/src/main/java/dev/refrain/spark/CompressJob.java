package dev.refrain.spark;

import dev.refrain.LimitExceededException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkException;
import org.apache.spark.sql.SparkSession;

/** The {@code spark-submit} job that compresses a file or a folder, in parallel, into one ordinary archive. */
public final class CompressJob {
    private static final long DEFAULT_SPLIT_SIZE = 256L << 20;
    private static final Map<String, String> SETTINGS =
            Map.of("--split-size", "splitSize", "--level", "level", "--memory", "memory", "--scheme", "scheme");
    private static final String USAGE =
            """
            Usage: spark-submit [SPARK OPTIONS] refrain-spark-all.jar [OPTIONS] INPUT OUTPUT

            Compresses a file or a folder, in parallel, into one archive.

              --split-size SIZE  the text that each task compresses (default 256m)
              --level N          from 1, the fastest, to 9, the smallest (default 6)
              --memory SIZE      the heap that each task may use (default 512m)
              --scheme NAME      the scheme (default phrasebook)
              -f, --force        replace OUTPUT if it exists
            """;

    private final Path input;
    private final Path output;
    private final boolean force;
    private final TaskCompression compression;
    private final long splitSize;

    /** Checks the arguments, which needs no cluster. */
    CompressJob(List<String> arguments) {
        Map<String, String> values = new HashMap<>();
        List<String> operands = new ArrayList<>();
        boolean replaces = false;
        for (Iterator<String> rest = arguments.iterator(); rest.hasNext(); ) {
            String argument = rest.next();
            String[] parts = argument.split("=", 2);
            String key = SETTINGS.get(parts[0]);
            if (key != null) {
                if (parts.length == 1 && !rest.hasNext()) {
                    throw new IllegalArgumentException(argument + " needs a value");
                }
                values.put(key, parts.length == 2 ? parts[1] : rest.next());
            } else if (argument.equals("-f") || argument.equals("--force")) {
                replaces = true;
            } else if (argument.startsWith("-")) {
                throw new IllegalArgumentException("unknown option " + argument);
            } else {
                operands.add(argument);
            }
        }
        if (operands.size() != 2) {
            throw new IllegalArgumentException("expected INPUT and OUTPUT, but got " + operands.size() + " paths");
        }
        Settings settings = new Settings(values);
        input = new Path(operands.get(0));
        output = new Path(operands.get(1));
        force = replaces;
        compression = settings.compression();
        splitSize = settings.splitSize() == Settings.UNSET ? DEFAULT_SPLIT_SIZE : settings.splitSize();
    }

    /**
     * Runs the job in a session of its own. Exits with 1 if it fails, and with 2 if the arguments are wrong.
     *
     * @param arguments the options, the input and the output; {@code --help} lists them
     */
    public static void main(String[] arguments) {
        if (List.of(arguments).contains("--help") || List.of(arguments).contains("-h")) {
            System.out.print(USAGE);
            return;
        }
        try {
            CompressJob job = new CompressJob(List.of(arguments));
            try (SparkSession spark =
                    SparkSession.builder().appName("Refrain: " + job.output).getOrCreate()) {
                System.out.println(job.summary(spark));
            }
        } catch (IllegalArgumentException e) {
            System.err.println("refrain: " + e.getMessage() + "; see --help");
            System.exit(2);
        } catch (IOException | SparkException e) {
            System.err.println("refrain: " + reason(e));
            System.exit(1);
        }
    }

    /**
     * Runs the job in an application's own session. A device, pipe or socket in a folder is skipped with a warning on
     * standard error.
     *
     * @param spark the session, which stays open
     * @param arguments as on the command line
     * @throws IllegalArgumentException if the arguments are wrong
     * @throws IOException if the input cannot be listed or the output cannot be made; a task that keeps failing
     *     raises Spark's own exception
     */
    public static void run(SparkSession spark, String... arguments) throws IOException {
        new CompressJob(List.of(arguments)).compress(spark);
    }

    /** A failure in one line. Spark's own message holds a task's stack trace, and has what the task threw as its cause. */
    static String reason(Exception failure) {
        Throwable cause = failure;
        while (cause instanceof SparkException && cause.getCause() != null) {
            cause = cause.getCause();
        }
        String message = cause instanceof IOException || cause instanceof SparkException ? cause.getMessage() : null;
        if (cause instanceof LimitExceededException exceeded) {
            message += switch (exceeded.limit()) {
                case MEMORY -> "; raise --memory";
                case HEAP -> "; raise the executors' memory";
                default -> "";
            };
        }
        return (message == null ? cause.toString() : message)
                .lines()
                .findFirst()
                .orElse(cause.toString());
    }

    /** Runs the job and says what it did. Spark throws its exception without declaring it. */
    private String summary(SparkSession spark) throws IOException, SparkException {
        ParallelCompressor.Result result = compress(spark);
        return output + ": " + result.textBytes() + " bytes in " + result.archiveBytes() + ", from " + result.tasks()
                + (result.tasks() == 1 ? " split" : " splits");
    }

    private ParallelCompressor.Result compress(SparkSession spark) throws IOException {
        try {
            return new ParallelCompressor(spark, compression, splitSize)
                    .compress(input, output, force, warning -> System.err.println("refrain: " + warning));
        } catch (ParallelCompressor.OutputExistsException e) {
            throw new FileAlreadyExistsException(e.getMessage() + "; use --force to replace it");
        }
    }
}
