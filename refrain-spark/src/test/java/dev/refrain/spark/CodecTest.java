package dev.refrain.spark;

import static dev.refrain.spark.LocalSpark.SESSION;
import static dev.refrain.spark.LocalSpark.strings;
import static dev.refrain.spark.SampleArchives.bytes;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.hadoop.RefrainCodec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Spark's own sources read and write archives through the Hadoop codec. */
class CodecTest {
    @TempDir
    Path folder;

    @Test
    void jsonCsvAndTextGoThroughInSeveralTasks() throws IOException {
        Dataset<Row> table = SESSION.range(0, 3000, 1, 1).selectExpr("concat('a, \"', md5(string(id))) as value");
        for (String format : List.of("json", "csv", "text")) {
            Path out = folder.resolve(format);
            table.write()
                    .format(format)
                    .option("header", true)
                    .option("compression", RefrainCodec.class.getName())
                    .save(out.toString());
            Path archive = out.resolve(SampleArchives.files(out).get(1));
            assertTrue(SampleArchives.decompress(archive).length > Files.size(archive));

            SESSION.conf().set("spark.sql.files.maxPartitionBytes", Files.size(archive) / 4);
            try {
                Dataset<Row> rows =
                        SESSION.read().format(format).option("header", true).load(out.toString());
                assertEquals(strings(table), strings(rows), format);
                assertTrue(rows.selectExpr("spark_partition_id()").distinct().count() >= 4, format);
            } finally {
                SESSION.conf().unset("spark.sql.files.maxPartitionBytes");
            }
        }
    }

    @Test
    void aDocumentOfManyLinesIsReadWhole() throws IOException {
        Path archive = SampleArchives.archive(folder.resolve("a.json.rfn"), bytes("[{\"a\":\n1},\n{\"a\":\n2}]"), 5);
        assertEquals(
                List.of("1", "2"),
                strings(SESSION.read().option("multiLine", true).json(archive.toString())));
    }
}
