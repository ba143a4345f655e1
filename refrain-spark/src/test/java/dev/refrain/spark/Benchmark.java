package dev.refrain.spark;

import static org.apache.spark.sql.functions.col;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Sets archives beside Spark's text source on plain and .bz2 files, or beside Parquet; {@code refrain-spark/run bench}
 * and {@code parquet} start it. Every run plans its query anew, and so opens and decodes the archive anew.
 */
public final class Benchmark extends SparkListener {
    private static final Duration WARM_UP = Duration.ofSeconds(4);

    /** Spark's own planner takes this long to be compiled, and until then it is most of the time of a short query. */
    private static final Duration LONG_WARM_UP = Duration.ofSeconds(30);

    private static final int RUNS = 5;
    private static final String HEADING =
            "%n| query | source | result | median s | least to most | CPU s of the tasks |"
                    + "%n| --- | --- | ---: | ---: | ---: | ---: |";

    private final SparkSession spark;
    private final Path work = Path.of(System.getProperty("refrain.work"));
    private final AtomicLong taskNanos = new AtomicLong();

    private Benchmark(SparkSession spark) {
        this.spark = spark;
    }

    public static void main(String[] arguments) throws IOException, InterruptedException, TimeoutException {
        boolean parquet = arguments.length > 0 && arguments[0].equals("--parquet");
        if (parquet ? arguments.length != 4 : arguments.length == 0 || arguments.length % 2 != 0) {
            System.err.println("Usage: refrain-spark/run bench FILE STRING [FILE STRING]...");
            System.err.println("       refrain-spark/run parquet FILE ARCHIVE STRING");
            System.exit(2);
        }
        try (SparkSession spark = SparkSession.builder().getOrCreate()) {
            Benchmark benchmark = new Benchmark(spark);
            spark.sparkContext().addSparkListener(benchmark);
            print("Spark %s on %d cores", spark.version(), spark.sparkContext().defaultParallelism());
            if (parquet) {
                benchmark.besideParquet(Path.of(arguments[1]), Path.of(arguments[2]), arguments[3]);
                return;
            }
            for (int index = 0; index < arguments.length; index += 2) {
                benchmark.run(Path.of(arguments[index]).toAbsolutePath(), arguments[index + 1]);
            }
        }
    }

    @Override
    public void onTaskEnd(SparkListenerTaskEnd task) {
        taskNanos.addAndGet(task.taskMetrics().executorCpuTime());
    }

    private void run(Path plain, String needle) throws IOException, InterruptedException, TimeoutException {
        Files.createDirectories(work);
        Path bzip2 = bzip2(plain);
        print("%n%s: %d bytes, %d as .bz2", plain.getFileName(), Files.size(plain), Files.size(bzip2));
        print("%n| split size | archive bytes | CPU s of the process |%n| --- | ---: | ---: |");
        Path archive = work.resolve("archive.rfn");
        // The last leaves the archive that the command line would write.
        for (String splitSize : new String[] {"16m", "64m", "1t"}) {
            double before = processSeconds();
            CompressJob.run(
                    spark, "-f", "--memory", "2g", "--split-size", splitSize, plain.toString(), archive.toString());
            print("| %s | %d | %.1f |", splitSize, Files.size(archive), processSeconds() - before);
        }

        Map<String, Supplier<Dataset<Row>>> sources = new LinkedHashMap<>();
        sources.put("plain", () -> spark.read().text(plain.toString()));
        sources.put("refrain", () -> spark.read().format("refrain").load(archive.toString()));
        print(HEADING);
        compare("every line", WARM_UP, sources, lines -> lines.selectExpr("sum(octet_length(value))")
                .first()
                .getLong(0));
        sources.put(".bz2", () -> spark.read().text(bzip2.toString()));
        compare("count of '" + needle + "'", WARM_UP, sources, lines -> lines.where(
                        col("value").contains(needle))
                .count());
    }

    /** The Parquet files have one column of lines, Spark's default settings and zstd. They are kept between runs. */
    private void besideParquet(Path plain, Path archive, String needle) throws IOException, TimeoutException {
        Path parquet = work.resolve(stamped(plain) + ".parquet");
        if (Files.notExists(parquet.resolve("_SUCCESS"))) {
            spark.read()
                    .text(plain.toString())
                    .write()
                    .mode("overwrite")
                    .option("compression", "zstd")
                    .parquet(parquet.toString());
        }
        long parquetBytes = 0;
        for (String name : SampleArchives.files(parquet)) {
            parquetBytes += Files.size(parquet.resolve(name));
        }
        print("%n%d bytes: %d as Parquet, %d as an archive", Files.size(plain), parquetBytes, Files.size(archive));
        Map<String, Supplier<Dataset<Row>>> sources = new LinkedHashMap<>();
        sources.put("parquet", () -> spark.read().parquet(parquet.toString()));
        sources.put("refrain", () -> spark.read().format("refrain").load(archive.toString()));
        ToLongFunction<Dataset<Row>> count =
                lines -> lines.where(col("value").contains(needle)).count();
        for (Duration warmUp : List.of(WARM_UP, LONG_WARM_UP)) {
            print("%nAfter warming up for %d s on each:", warmUp.toSeconds());
            print(HEADING);
            List<Double> seconds = compare("count of '" + needle + "'", warmUp, sources, count);
            print("%nParquet takes %.1f times as long", seconds.get(0) / seconds.get(1));
        }
    }

    /** Each source's median time. All must give the result of the first. */
    private List<Double> compare(
            String title,
            Duration warmUp,
            Map<String, Supplier<Dataset<Row>>> sources,
            ToLongFunction<Dataset<Row>> query)
            throws TimeoutException {
        List<Double> medians = new ArrayList<>();
        long expected = query.applyAsLong(sources.values().iterator().next().get());
        for (Map.Entry<String, Supplier<Dataset<Row>>> source : sources.entrySet()) {
            Runnable run = () -> {
                long result = query.applyAsLong(source.getValue().get());
                if (result != expected) {
                    throw new IllegalStateException(source.getKey() + " gave " + result + ", not " + expected);
                }
            };
            long warmFrom = System.nanoTime();
            while (System.nanoTime() - warmFrom < warmUp.toNanos()) {
                run.run();
            }
            double tasksBefore = taskSeconds();
            double[] seconds = new double[RUNS];
            for (int index = 0; index < RUNS; index++) {
                long start = System.nanoTime();
                run.run();
                seconds[index] = (double) (System.nanoTime() - start) / 1e9;
            }
            Arrays.sort(seconds);
            double cpu = (taskSeconds() - tasksBefore) / RUNS;
            print(
                    "| %s | %s | %d | %.3f | %.3f to %.3f | %.3f |",
                    title, source.getKey(), expected, seconds[RUNS / 2], seconds[0], seconds[RUNS - 1], cpu);
            medians.add(seconds[RUNS / 2]);
        }
        return medians;
    }

    private static String stamped(Path file) throws IOException {
        return file.getFileName() + "-" + Files.size(file) + "-"
                + Files.getLastModifiedTime(file).toMillis();
    }

    /** Kept between runs, since bzip2 is slow on repetitive text. */
    private Path bzip2(Path plain) throws IOException, InterruptedException {
        Path packed = work.resolve(stamped(plain) + ".bz2");
        if (Files.notExists(packed)) {
            Path unfinished = work.resolve("unfinished");
            Process process = new ProcessBuilder("bzip2", "-9")
                    .redirectInput(plain.toFile())
                    .redirectOutput(unfinished.toFile())
                    .start();
            if (process.waitFor() != 0) {
                throw new IOException("bzip2 failed on " + plain);
            }
            Files.move(unfinished, packed, StandardCopyOption.ATOMIC_MOVE);
        }
        return packed;
    }

    private double taskSeconds() throws TimeoutException {
        spark.sparkContext().listenerBus().waitUntilEmpty();
        return (double) taskNanos.get() / 1e9;
    }

    private static double processSeconds() {
        return (double) ProcessHandle.current()
                        .info()
                        .totalCpuDuration()
                        .orElseThrow()
                        .toMillis()
                / 1e3;
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is not among the dependencies.
    private static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
