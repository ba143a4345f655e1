package dev.refrain.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Checks that Spark's JSON and CSV readers give the same rows from archives, in several tasks, as from the plain files;
 * {@code refrain-spark/run same-rows} starts it.
 */
public final class SameRows {
    private static final int SPLITS = 7;

    private SameRows() {}

    public static void main(String[] arguments) throws IOException {
        if (arguments.length == 0 || arguments.length % 2 != 0) {
            System.err.println("Usage: refrain-spark/run same-rows FILE ARCHIVE [FILE ARCHIVE]...");
            System.exit(2);
        }
        boolean allSame = true;
        try (SparkSession spark = SparkSession.builder().getOrCreate()) {
            for (int index = 0; index < arguments.length; index += 2) {
                allSame &= compare(spark, Path.of(arguments[index]), Path.of(arguments[index + 1]));
            }
        }
        System.exit(allSame ? 0 : 1);
    }

    private static boolean compare(SparkSession spark, Path plain, Path archive) throws IOException {
        String format = plain.toString().endsWith(".csv") ? "csv" : "json";
        spark.conf().set("spark.sql.files.maxPartitionBytes", Files.size(archive) / SPLITS + 1);
        Dataset<Row> rows = spark.read().format(format).option("header", true).load(archive.toString());
        List<Row> found = rows.collectAsList();
        List<Integer> sizes = rows.javaRDD().glom().map(List::size).collect();
        spark.conf().unset("spark.sql.files.maxPartitionBytes");
        Dataset<Row> expected =
                spark.read().format(format).option("header", true).load(plain.toString());
        boolean same = expected.schema().equals(rows.schema())
                && expected.collectAsList().equals(found);
        System.out.println(archive + ": " + (same ? "the same " : "DIFFERENT ") + format + " rows, by task " + sizes);
        return same && sizes.stream().filter(size -> size > 0).count() > 1;
    }
}
