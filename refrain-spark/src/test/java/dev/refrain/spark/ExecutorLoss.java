package dev.refrain.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.ExecutorLostFailure;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Compresses, reads and writes on executors in separate processes, kills one of them midway through each job, and
 * checks the results. Too slow for every build: {@code refrain-spark/run kill-test} starts it.
 */
public final class ExecutorLoss extends SparkListener {
    private static final int TASKS_BEFORE_KILLING = 3;

    private final AtomicInteger untilKilling = new AtomicInteger(-1);
    private final AtomicInteger lostTasks = new AtomicInteger();

    private ExecutorLoss() {}

    public static void main(String[] arguments) throws Exception {
        Path folder = Files.createTempDirectory("refrain-kill-test");
        try (SparkSession spark = SparkSession.builder()
                .config("spark.executor.extraJavaOptions", "-XX:TieredStopAtLevel=1")
                .config("spark.sql.shuffle.partitions", 2)
                .getOrCreate()) {
            ExecutorLoss run = new ExecutorLoss();
            spark.sparkContext().addSparkListener(run);
            run.check(spark, folder);
        } finally {
            SampleArchives.deleteTree(folder);
        }
    }

    /** The executor that has just ended a task has been given its next one. */
    @Override
    public void onTaskEnd(SparkListenerTaskEnd task) {
        if (task.reason() instanceof ExecutorLostFailure) {
            lostTasks.incrementAndGet();
        } else if (untilKilling.decrementAndGet() == 0) {
            List<String> identity = List.of("--executor-id", task.taskInfo().executorId());
            ProcessHandle.current()
                    .children()
                    .filter(child -> Collections.indexOfSubList(commandLine(child), identity) >= 0)
                    .forEach(ProcessHandle::destroyForcibly);
        }
    }

    private void check(SparkSession spark, Path folder) throws Exception {
        byte[] text = SampleArchives.log(5, 200_000);
        String plain = Files.write(folder.resolve("log"), text).toString();
        Path archive = folder.resolve("log.rfn");
        String written = folder.resolve("errors").toString();
        String filter = "startswith(value, 'ERROR')";
        Row allLines = digest(spark.read().text(plain));
        Row errors = digest(spark.read().text(plain).where(filter));

        killDuring(spark, "compress", () -> {
            CompressJob.run(spark, "--split-size", "1m", "--level", "3", plain, archive.toString());
            return Arrays.equals(text, SampleArchives.decompress(archive))
                    && SampleArchives.files(folder).equals(List.of("log", "log.rfn"));
        });
        Dataset<Row> lines =
                spark.read().format("refrain").option("splitSize", "700k").load(archive.toString());
        killDuring(spark, "read", () -> digest(lines).equals(allLines));
        killDuring(spark, "search and write", () -> {
            lines.where(filter).select("value").write().format("refrain").save(written);
            return digest(spark.read().format("refrain").load(written)).equals(errors)
                    && SampleArchives.files(Path.of(written)).size()
                            == lines.rdd().getNumPartitions() + 1;
        });
    }

    private void killDuring(SparkSession spark, String job, Callable<Boolean> isRight) throws Exception {
        spark.sparkContext().listenerBus().waitUntilEmpty();
        lostTasks.set(0);
        untilKilling.set(TASKS_BEFORE_KILLING);
        boolean right = isRight.call();
        spark.sparkContext().listenerBus().waitUntilEmpty();
        if (lostTasks.get() == 0 || !right) {
            throw new IOException(job + (right ? ": no task was lost, so nothing is shown" : ": the result differs"));
        }
        System.out.println(job + ": the same result; tasks lost with their executor: " + lostTasks.get());
    }

    private static Row digest(Dataset<Row> lines) {
        return lines.selectExpr("count(value)", "sum(crc32(value))").first();
    }

    private static List<String> commandLine(ProcessHandle process) {
        return List.of(process.info().arguments().orElse(new String[0]));
    }
}
