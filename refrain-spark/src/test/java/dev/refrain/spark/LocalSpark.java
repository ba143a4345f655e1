package dev.refrain.spark;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.function.Executable;

/** The one session that all tests share: two cores, two attempts for each task, and nothing beyond loopback. */
final class LocalSpark {
    static final SparkSession SESSION = SparkSession.builder()
            .master("local[2,2]")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.ui.enabled", false)
            .config("spark.sql.shuffle.partitions", 2)
            .config("spark.sql.warehouse.dir", "target/warehouse")
            .config("spark.hadoop.fs.flaky.impl", FlakyFileSystem.class.getName())
            .getOrCreate();

    private LocalSpark() {}

    static DataFrameReader reader() {
        return SESSION.read().format("refrain");
    }

    static Dataset<Row> read(Path path) {
        return reader().load(path.toString());
    }

    /** Each line's exact bytes, in order. */
    static List<String> hexLines(Dataset<Row> lines) {
        return lines.selectExpr("cast(value as binary)").collectAsList().stream()
                .map(row -> HexFormat.of().formatHex(row.<byte[]>getAs(0)))
                .toList();
    }

    static List<String> strings(Dataset<Row> rows) {
        return rows.collectAsList().stream().map(row -> row.mkString(" ")).toList();
    }

    static String plan(Dataset<Row> query) {
        return query.queryExecution().sparkPlan().toString();
    }

    static void assertFails(String expected, Executable action) {
        String messages = messages(assertThrows(Exception.class, action));
        assertTrue(messages.contains(expected), messages);
    }

    /** The messages of a failure and its causes. */
    static String messages(Throwable failure) {
        StringBuilder all = new StringBuilder();
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            all.append(cause.getMessage()).append('\n');
        }
        return all.toString();
    }
}
