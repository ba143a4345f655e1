package dev.refrain.spark;

import static dev.refrain.spark.LocalSpark.SESSION;
import static dev.refrain.spark.LocalSpark.messages;
import static dev.refrain.spark.LocalSpark.read;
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
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.DataFrameWriter;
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

        List<String> files = Samples.files(out);
        assertEquals(2, files.size());
        assertEquals("_SUCCESS", files.get(0));
        assertArrayEquals(Samples.bytes("a\n\n\nb\nc\n\377\n"), Samples.decompress(out.resolve(files.get(1))));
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
        assertEquals(3, Samples.files(out).size());
    }

    @Test
    void aTaskThatFailsWithItsArchiveCompleteIsWrittenOnce() throws IOException {
        Path out = folder.resolve("out");
        int before = FlakyFileSystem.FAILURES.get();
        writer(0).save("flaky://" + out);
        assertTrue(FlakyFileSystem.FAILURES.get() >= before + 2);
        assertEquals(LINES, strings(read(out).select("value")));
        assertEquals(3, Samples.files(out).size());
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
    void wrongColumnsAndOptionsAreRefused() {
        String out = folder.resolve("out").toString();
        String columns = messages(assertThrows(
                Exception.class,
                () -> SESSION.range(3).write().format("refrain").save(out)));
        assertTrue(columns.contains("one column of strings"), columns);
        String level = messages(assertThrows(
                Exception.class, () -> writer(0).option("level", 10).save(out)));
        assertTrue(level.contains("from 1 to 9"), level);
    }
}
