package dev.refrain.spark;

import static dev.refrain.spark.LocalSpark.SESSION;
import static dev.refrain.spark.LocalSpark.assertFails;
import static dev.refrain.spark.LocalSpark.messages;
import static dev.refrain.spark.LocalSpark.read;
import static dev.refrain.spark.LocalSpark.reader;
import static dev.refrain.spark.LocalSpark.strings;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.udf;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.Archive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WriteTest {
    private static final List<String> LINES =
            IntStream.range(0, 100).mapToObj(id -> "line " + id).toList();

    @TempDir
    Path folder;

    /** Writes {@link #LINES} in two tasks, of which the second fails midway in its first attempts. */
    private static DataFrameWriter<Row> writer(int failures) {
        UDF1<Long, String> line = id -> {
            if (id == 75 && TaskContext.get().attemptNumber() < failures) {
                throw new IllegalStateException("the task failed midway");
            }
            return "line " + id;
        };
        return SESSION.range(0, LINES.size(), 1, 2)
                .select(udf(line, DataTypes.StringType).apply(col("id")))
                .write()
                .format("refrain");
    }

    @Test
    void anArchiveHoldsWhatTheTextSourceWrites() throws IOException {
        Path out = folder.resolve("out");
        SESSION.sql("values ('a'), (null), (''), ('b\\nc'), (cast(x'ff' as string))")
                .coalesce(1)
                .write()
                .format("refrain")
                .option("scheme", "lz77")
                .save(out.toString());

        List<String> files = SampleArchives.files(out);
        assertEquals(2, files.size());
        assertEquals("_SUCCESS", files.get(0));
        assertArrayEquals(
                SampleArchives.bytes("a\n\n\nb\nc\n\377\n"), SampleArchives.decompress(out.resolve(files.get(1))));
        try (Archive archive = Archive.open(out.resolve(files.get(1)))) {
            assertEquals("lz77", archive.scheme());
        }
    }

    @Test
    void saveModesAreThoseOfFileSources() {
        Path out = folder.resolve("out");
        writer(0).save(out.toString());
        assertThrows(AnalysisException.class, () -> writer(0).save(out.toString()));
        writer(0).mode("ignore").save(out.toString());
        writer(0).mode("append").save(out.toString());
        assertEquals(2L * LINES.size(), read(out).count());
        writer(0).mode("overwrite").save(out.toString());
        assertEquals(LINES, strings(read(out).select("value")));
    }

    @Test
    void partitionsBecomeFolders() {
        SESSION.sql("values ('a', 1), ('b', 2) as t(value, day)")
                .write()
                .format("refrain")
                .partitionBy("day")
                .mode("append")
                .save(folder.toString());
        assertEquals(
                List.of("b"),
                strings(read(folder).where("contains(archive, '/day=2/')").select("value")));
    }

    @Test
    void aTaskThatFailsMidwayIsWrittenOnce() throws IOException {
        Path out = folder.resolve("out");
        writer(1).save(out.toString());
        assertEquals(LINES, strings(read(out).select("value")));
        assertEquals(3, SampleArchives.files(out).size());
    }

    @Test
    void aTaskThatFailsWithItsArchiveCompleteIsWrittenOnce() throws IOException {
        Path out = folder.resolve("out");
        int before = FlakyFileSystem.FAILURES.get();
        writer(0).save("flaky://" + out);
        assertTrue(FlakyFileSystem.FAILURES.get() >= before + 2);
        assertEquals(LINES, strings(read(out).select("value")));
        assertEquals(3, SampleArchives.files(out).size());
    }

    @Test
    void aFailedJobLeavesNoArchive() {
        Path out = folder.resolve("out");
        String messages = messages(assertThrows(Exception.class, () -> writer(2).save(out.toString())));
        assertTrue(messages.contains("the task failed midway"), messages);
        assertEquals(List.of(), strings(read(out)));
        assertTrue(Files.notExists(out.resolve("_SUCCESS")));
    }

    @Test
    void aSeparatorIsWrittenAsTheTextSourceWritesIt() throws IOException {
        SESSION.sql("values ('a'), ('b')")
                .coalesce(1)
                .write()
                .format("refrain")
                .option("lineSep", "|")
                .option("encoding", "UTF-16LE")
                .mode("append")
                .save(folder.toString());
        assertArrayEquals(
                SampleArchives.bytes("a|\0b|\0"),
                SampleArchives.decompress(
                        folder.resolve(SampleArchives.files(folder).get(1))));
    }

    @Test
    void aQueryMayNotOverwriteItsOwnInput() {
        String out = folder.resolve("out").toString();
        writer(0).save(out);
        Dataset<Row> lines = reader().load(out).select("value");
        lines.createOrReplaceTempView("own");
        for (Dataset<Row> query : List.of(lines, SESSION.sql("select (select max(value) from own)"))) {
            assertFails(
                    "also being read",
                    () -> query.write().format("refrain").mode("overwrite").save(out));
        }
        assertFails("not inserted into", () -> {
            SESSION.sql("create or replace temporary view own using refrain options (path '" + out + "')");
            SESSION.sql("insert overwrite own values ('', '', 0, '')");
        });
        assertEquals(LINES, strings(reader().load(out).select("value")));

        // Another source's writer cannot be stopped, but the query fails as it would on text.
        assertFails(out, () -> lines.write().mode("overwrite").text(out));
    }

    @Test
    void norMayItThroughACache() throws IOException {
        SampleArchives.archive(folder.resolve("a/x.rfn"), SampleArchives.bytes("one"), 9);
        SampleArchives.archive(folder.resolve("b/x.rfn"), SampleArchives.bytes("two"), 9);
        Dataset<Row> cached = reader().load(folder.toString())
                .where("endswith(archive, '/a/x.rfn')")
                .select("value")
                .cache();
        try {
            DataFrameWriter<Row> writer = cached.write().format("refrain").mode("overwrite");
            assertFails("also being read", () -> writer.save(folder + "/a"));
            writer.save(folder + "/b");
        } finally {
            cached.unpersist();
        }
        assertEquals(
                List.of("one", "one"), strings(reader().load(folder.toString()).select("value")));
    }

    @Test
    void whatAQueryDoesNotNeedMayBeOverwritten() throws IOException {
        SampleArchives.archive(folder.resolve("day=1/a.rfn"), SampleArchives.bytes("one"), 9);
        SampleArchives.archive(folder.resolve("day=2/a.rfn"), SampleArchives.bytes("two"), 9);
        Supplier<Dataset<Row>> days =
                () -> reader().option("partitionColumns", true).load(folder.toString());
        days.get()
                .where("day = 1")
                .select("value")
                .write()
                .format("refrain")
                .mode("overwrite")
                .save(folder + "/day=2");
        days.get()
                .where("day = 1")
                .selectExpr("upper(value)", "day")
                .write()
                .format("refrain")
                .option("partitionOverwriteMode", "dynamic")
                .partitionBy("day")
                .mode("overwrite")
                .save(folder.toString());
        assertEquals(List.of("ONE 1", "one 2"), strings(days.get().select("value", "day")));
    }

    @Test
    void wrongColumnsAndOptionsAreRefusedBeforeAnythingIsDeleted() {
        String out = folder.resolve("out").toString();
        writer(0).save(out);
        assertFails("one column of strings", () -> SESSION.range(3)
                .write()
                .format("refrain")
                .mode("overwrite")
                .save(out));
        assertFails(
                "from 1 to 9",
                () -> writer(0).option("level", 10).mode("overwrite").save(out));
        assertFails(
                "compression",
                () -> writer(0).option("compression", "gzip").mode("overwrite").save(out));
        assertEquals(LINES, strings(reader().load(out).select("value")));
    }
}
