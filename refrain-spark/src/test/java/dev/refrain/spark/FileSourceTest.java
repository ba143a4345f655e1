package dev.refrain.spark;

import static dev.refrain.spark.LocalSpark.SESSION;
import static dev.refrain.spark.LocalSpark.assertFails;
import static dev.refrain.spark.LocalSpark.plan;
import static dev.refrain.spark.LocalSpark.read;
import static dev.refrain.spark.LocalSpark.reader;
import static dev.refrain.spark.LocalSpark.strings;
import static dev.refrain.spark.SampleArchives.bytes;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.Archive;
import dev.refrain.VolumeInfo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.streaming.Trigger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Archives are listed and planned as Spark's text source lists and plans the same files uncompressed. */
class FileSourceTest {
    @TempDir
    Path folder;

    /** Writes a file under {@code text}, and its archive by the same name under {@code refrain}. */
    private void put(String name, String text) throws IOException {
        Path plain = folder.resolve("text").resolve(name.replace(".rfn", ".txt"));
        Files.createDirectories(plain.getParent());
        Files.write(plain, bytes(text));
        SampleArchives.archive(archives().resolve(name), bytes(text), 100);
    }

    private Path archives() {
        return folder.resolve("refrain");
    }

    private Dataset<Row> load(String source, String under, Map<String, String> options) {
        return SESSION.read().format(source).options(options).load(folder.resolve(source) + under);
    }

    private static List<String> values(Dataset<Row> rows) {
        return strings(rows.select("value")).stream().sorted().toList();
    }

    private void assertBothGive(List<String> expected, String under, Map<String, String> options) {
        assertEquals(expected, values(load("text", under, options)), "text with " + options);
        assertEquals(expected, values(load("refrain", under, options)), "archives with " + options);
    }

    @Test
    void optionsChooseFiles() throws IOException {
        put("a.rfn", "old");
        put("b.rfn", "new");
        put("sub/a.rfn", "deep");
        for (String name : List.of("text/a.txt", "refrain/a.rfn")) {
            Files.setLastModifiedTime(folder.resolve(name), FileTime.from(Instant.parse("2001-01-01T00:00:00Z")));
        }
        String deep = "recursiveFileLookup";
        assertBothGive(List.of("new", "old"), "", Map.of(deep, "false"));
        assertBothGive(List.of("deep", "old"), "", Map.of(deep, "true", "pathGlobFilter", "a.*"));
        assertBothGive(List.of("old"), "", Map.of("modifiedBefore", "2002-01-01T00:00:00"));
        assertBothGive(List.of("deep", "new"), "", Map.of(deep, "true", "modifiedAfter", "2002-01-01T00:00:00"));
    }

    @Test
    void emptyAndUnfinishedFilesAreSkipped() throws IOException {
        put("a.rfn", "line");
        for (String source : List.of("text", "refrain")) {
            Files.createFile(folder.resolve(source + "/empty.rfn"));
            Files.writeString(folder.resolve(source + "/b.rfn._COPYING_"), "half");
        }
        assertBothGive(List.of("line"), "", Map.of());
        assertBothGive(List.of("line"), "/*", Map.of());
        assertBothGive(List.of(), "/empty.rfn", Map.of());
    }

    @Test
    void missingFilesAreSkippedOnRequest() throws IOException {
        for (String name : List.of("a", "b", "c")) {
            put(name + ".rfn", name);
        }
        Dataset<Row> strict = read(archives());
        Dataset<Row> lenient =
                load("refrain", "", Map.of("ignoreMissingFiles", "true")).select("value");
        Files.delete(archives().resolve("a.rfn"));
        assertTrue(lenient.queryExecution().toRdd().getNumPartitions() > 0);
        Files.delete(archives().resolve("b.rfn"));

        assertEquals(List.of("c"), strings(lenient));
        assertFails("a.rfn", strict::count);
    }

    @Test
    void corruptFilesAreSkippedOnRequest() throws IOException {
        put("a.rfn", "whole");
        Files.writeString(archives().resolve("b.rfn"), "not an archive at all, just text\n");
        Path damaged = SampleArchives.archive(archives().resolve("c.rfn"), bytes("lost\nlost\n"), 100);
        byte[] stored = Files.readAllBytes(damaged);
        Files.write(archives().resolve("d.rfn"), Arrays.copyOf(stored, stored.length - 1));
        try (Archive archive = Archive.open(damaged)) {
            VolumeInfo volume = archive.volumes().get(0);
            stored[(int) (volume.archiveOffset() + volume.archiveBytes()) - 5] ^= 1;
        }
        Files.write(damaged, stored);

        Dataset<Row> lenient = load("refrain", "", Map.of("ignoreCorruptFiles", "true"));
        assertEquals(List.of("whole"), values(lenient));
        assertEquals(1, lenient.count());
        assertFails("b.rfn", () -> values(load("refrain", "", Map.of("ignoreMissingFiles", "true"))));
        SESSION.conf().set("spark.sql.files.ignoreCorruptFiles", true);
        try {
            assertEquals(List.of("whole"), values(read(archives())));
            assertFails("c.rfn", () -> values(load("refrain", "/c.rfn", Map.of("ignoreCorruptFiles", "false"))));
        } finally {
            SESSION.conf().unset("spark.sql.files.ignoreCorruptFiles");
        }

        put("a.rfn", "no longer what was loaded, and not corrupt either");
        assertFails("a.rfn: the archive has changed", lenient::count);
    }

    @Test
    void rowsKnowTheirFile() throws IOException {
        put("a b.rfn", "1");
        put("c.rfn", "2");
        Function<String, List<String>> names = source -> strings(load(source, "", Map.of())
                .selectExpr("value", "replace(input_file_name(), '/text/', '/refrain/')")
                .orderBy("value"));
        assertEquals(
                names.apply("text").toString().replace(".txt", ".rfn"),
                names.apply("refrain").toString());
        assertEquals(2, read(archives()).inputFiles().length);
    }

    @Test
    void filesAreListedWhenTheyAreLoaded() throws IOException {
        assertThrows(AnalysisException.class, () -> read(folder.resolve("absent")));
        assertThrows(AnalysisException.class, () -> read(folder.resolve("absent*")));

        put("a.rfn", "1");
        Dataset<Row> lines = read(archives());
        put("b.rfn", "2");
        assertEquals(1, lines.count());
        assertEquals(2, read(archives()).count());
    }

    @Test
    void aStreamingSinksFolderIsReadByItsLog() throws Exception {
        put("a.rfn", "committed");
        SESSION.readStream()
                .text(folder.resolve("text").toString())
                .writeStream()
                .format("refrain")
                .option("checkpointLocation", folder.resolve("checkpoint").toString())
                .trigger(Trigger.AvailableNow())
                .start(folder.resolve("sink").toString())
                .awaitTermination();
        SampleArchives.archive(folder.resolve("sink/part-uncommitted.rfn"), bytes("uncommitted"), 100);
        assertEquals(List.of("committed"), values(read(folder.resolve("sink"))));
    }

    @Test
    void aCacheServesAnotherLoadUntilTheFilesChange() throws IOException {
        put("a.rfn", "1");
        Dataset<Row> cached = read(archives()).cache();
        try {
            assertEquals(1, cached.count());
            assertTrue(plan(read(archives())).contains("InMemoryTableScan"));
            assertFalse(plan(load("refrain", "", Map.of("wholetext", "true"))).contains("InMemoryTableScan"));
            put("b.rfn", "2");
            assertEquals(2, read(archives()).count());
            SESSION.catalog().refreshByPath(archives().toString());
            assertEquals(2, cached.select("value").count());
        } finally {
            cached.unpersist();
        }
    }

    @Test
    void onlyEqualScansAreRunOnce() throws IOException {
        put("a.rfn", "a\nab\nb\n");
        Function<String, Dataset<Row>> counts =
                sql -> read(archives()).where(sql).groupBy("value").count();
        Dataset<Row> same = counts.apply("value rlike 'a'").union(counts.apply("value rlike 'a'"));
        Dataset<Row> different = counts.apply("value rlike 'a'").union(counts.apply("value rlike 'b'"));

        assertEquals(
                List.of("a 1", "a 1", "ab 1", "ab 1"),
                strings(same).stream().sorted().toList());
        assertTrue(same.queryExecution().executedPlan().toString().contains("ReusedExchange"));
        assertEquals(List.of("a", "ab", "ab", "b"), values(different));
    }

    @Test
    void aTableIsBroadcastIfItsTextIsSmall() throws IOException {
        put("small.rfn", "7\n");
        Files.write(
                archives().resolve("large.rfn"),
                SampleArchives.compress(bytes("7\n".repeat(8 << 20)), SampleArchives.FAST));
        Dataset<Row> many = SESSION.range(1L << 30).selectExpr("string(id) as value");
        assertTrue(plan(many.join(load("refrain", "/small.rfn", Map.of()), "value"))
                .contains("BroadcastHashJoin"));
        assertFalse(plan(many.join(load("refrain", "/large.rfn", Map.of()), "value"))
                .contains("Broadcast"));
    }

    @Test
    void foldersBecomeColumnsOnRequestAndArePruned() throws IOException {
        put("day=1/host=a/x.rfn", "1a\n1a");
        put("day=2/host=a/x.rfn", "2a");
        put("day=2/host=__HIVE_DEFAULT_PARTITION__/x.rfn", "2");
        assertEquals(4, read(archives()).columns().length);
        Map<String, String> options = Map.of("partitionColumns", "true");
        Dataset<Row> text = load("text", "", Map.of());
        Dataset<Row> lines = load("refrain", "", options);

        assertEquals(text.schema().apply("day"), lines.schema().apply("day"));
        assertEquals(
                strings(text.orderBy("value")),
                strings(lines.select("value", "day", "host").orderBy("value")));
        assertEquals(List.of("3"), strings(lines.selectExpr("count(host)")));
        Dataset<Row> byHost = lines.groupBy("host").count().orderBy("host");
        assertTrue(plan(byHost).contains("PushedCount: true"));
        assertEquals(List.of("null 1", "a 3"), strings(byHost));

        Files.writeString(archives().resolve("day=1/host=a/x.rfn"), "never opened");
        assertEquals(List.of("2a"), values(lines.where("day % 2 = 0 and host is not null")));
        Map<String, String> based =
                Map.of("partitionColumns", "true", "basePath", archives().toString());
        assertEquals(
                List.of("2"), strings(load("refrain", "/day=2/host=a", based).select("day")));
    }

    @Test
    void optionsThatCannotBeFollowedAreRefusedByName() throws IOException {
        put("value=1/a.rfn", "line");
        Map.of("basePath", "/", "lineSep", "", "wholetext", "yes", "compression", "gzip", "partitionColumns", "true")
                .forEach((key, value) -> assertFails(key, () -> load("refrain", "", Map.of(key, value))));
        assertFails(
                "recursiveFileLookup",
                () -> load("refrain", "", Map.of("partitionColumns", "true", "recursiveFileLookup", "true")));
    }

    @Test
    void aWholeTextIsARowForEachMember() throws IOException {
        Path archive = SampleArchives.archive(
                folder.resolve("c.rfn"),
                bytes("a\nb\nc\n"),
                2,
                new SampleArchives.Entry("x", 4, 0x81A4),
                new SampleArchives.Entry("y", 2, 0x81A4));
        Dataset<Row> texts =
                reader().option("wholetext", true).option("splitSize", 3).load(archive.toString());
        assertEquals(List.of("x 0 a\nb\n", "y 0 c\n"), strings(texts.drop("archive")));
        assertEquals(2, texts.count());
        assertEquals(1, texts.where("contains(value, 'a\\nb')").count());
    }
}
