package dev.refrain.spark;

import static org.apache.spark.sql.functions.col;

import java.io.IOException;
import java.util.UUID;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Makes up a log, compresses it in parallel, queries the archive, and writes some of its lines as new archives;
 * {@code refrain-spark/run example} starts it.
 */
public final class Example {
    private static final String LOG_LINE = "format_string('%s node-%d request %d took %d ms',"
            + " if(id % 1009 = 0, 'ERROR', 'INFO'), id % 7, id % 5000, id % 40)";

    private Example() {}

    /**
     * Runs the example in a temporary folder, and prints what it finds.
     *
     * @param arguments ignored
     * @throws IOException if the folder cannot be written
     */
    public static void main(String[] arguments) throws IOException {
        try (SparkSession spark = SparkSession.builder().appName("Refrain").getOrCreate()) {
            Path folder = new Path(System.getProperty("java.io.tmpdir"), "refrain-example-" + UUID.randomUUID());
            FileSystem system = folder.getFileSystem(spark.sparkContext().hadoopConfiguration());
            try {
                run(spark, folder.toString());
            } finally {
                system.delete(folder, true);
            }
        }
    }

    private static void run(SparkSession spark, String folder) throws IOException {
        spark.range(0, 200_000, 1, 2).selectExpr(LOG_LINE).write().text(folder + "/logs");
        CompressJob.run(spark, "--split-size", "4m", folder + "/logs", folder + "/logs.rfn");

        Dataset<Row> lines = spark.read().format("refrain").load(folder + "/logs.rfn");
        Dataset<Row> errors = lines.where(col("value").startsWith("ERROR"));
        System.out.println(lines.count() + " lines, of which " + errors.count() + " are errors:");
        errors.select("offset", "value").show(3, false);
        errors.groupBy("member").count().orderBy("member").show(false);

        errors.select("value").write().format("refrain").save(folder + "/errors");
        System.out.println(
                spark.read().format("refrain").load(folder + "/errors").count() + " errors were written and read back");
    }
}
