package dev.refrain.spark;

import static dev.refrain.spark.LocalSpark.SESSION;
import static dev.refrain.spark.LocalSpark.hexLines;
import static dev.refrain.spark.SampleArchives.MARK;
import static dev.refrain.spark.SampleArchives.bytes;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.refrain.Archive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.execution.datasources.v2.DataSourceV2ScanRelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Spark's text source, on the original, says what the rows must be. */
class LineSemanticsTest {
    private static final byte[] AWKWARD =
            bytes(MARK + "ab\r\n\r\nb\rab\n\n\r\r\na\377b\303\n" + MARK + "ab\n\rcaf\303\251 \0ab\r\nba");

    private static final List<String> FILTERS = List.of(
            "true",
            "contains(value, 'ab')",
            "startswith(value, 'a')",
            "endswith(value, 'b')",
            "value = 'ab'",
            "value = ''",
            "contains(value, 'b\\r')",
            "contains(value, 'b\\na')",
            "startswith(value, '\\uFEFF')",
            "contains(value, '\\uFFFD')",
            "endswith(value, cast(x'c3' as string))",
            "startswith(value, 'a') and endswith(value, 'b')",
            "startswith(value, 'b') or contains(value, 'caf')",
            "(startswith(value, 'a') and endswith(value, 'a')) or value in ('', 'b', 'a|b')",
            "value in ('ab', 'ba', '1', '2', '3', '4', '5', '6', '7', '8', '9', '.')",
            "value rlike '^a.b|a$'",
            "value rlike '(?i)^[^B]*$'",
            "value like '_b%'");

    private static final List<Map<String, String>> READINGS = List.of(
            Map.of(),
            Map.of("lineSep", "\n"),
            Map.of("lineSep", "\r\n"),
            Map.of("lineSep", "aba"),
            Map.of("lineSep", "\n\n"),
            Map.of("wholetext", "true"));

    @TempDir
    Path folder;

    @Test
    void tasksThatSplitAtEveryOffsetGiveTheRowsOfTheTextSource() throws IOException {
        Path plain = Files.write(folder.resolve("plain"), AWKWARD);
        Path archive = SampleArchives.archive(folder.resolve("a.rfn"), AWKWARD, 6);
        Dataset<Row> expected = SESSION.read().text(plain.toString());
        Dataset<Row> lines = LocalSpark.reader().option("splitSize", 1).load(archive.toString());

        assertEquals(AWKWARD.length, lines.rdd().getNumPartitions());
        assertEquals(hexLines(expected), hexLines(lines));
        assertEquals(expected.count(), lines.count());
    }

    @Test
    void pushedFiltersAndCountsAgreeWithTheTextSource() throws IOException {
        Path plain = Files.write(folder.resolve("plain"), AWKWARD);
        Path archive = SampleArchives.archive(folder.resolve("a.rfn"), AWKWARD, 6);
        List<Row> truth = truth(plain, Map.of()).get("plain");
        Dataset<Row> lines = LocalSpark.reader().option("splitSize", 25).load(archive.toString());
        for (int index = 0; index < FILTERS.size(); index++) {
            String sql = FILTERS.get(index);
            List<String> expected = selected(truth, index);
            assertFalse(LocalSpark.plan(lines.where(sql)).contains("Filter "), sql);
            assertEquals(expected, hexLines(lines.where(sql)), sql);
            assertEquals(expected.size(), lines.where(sql).count(), sql);
        }
    }

    /** Without Spark's scheduler, which would take minutes over so many cuts. */
    @Test
    void everyCutOfManyTextsGivesTheRowsOfTheTextSource() throws IOException {
        List<byte[]> texts = new ArrayList<>(List.of(AWKWARD));
        Stream.of(MARK, MARK + "\n", MARK + MARK, "\357\273", "\r", "\n", "\r\n", "a", "a\r", "\n\r")
                .forEach(text -> texts.add(bytes(text)));
        Random random = new Random(8);
        String[] parts = {"a", "b", "ab", "\r", "\n", "\r\n", MARK, "\303"};
        for (int text = 0; text < 20; text++) {
            StringBuilder made = new StringBuilder();
            random.ints(12, 0, parts.length).forEach(part -> made.append(parts[part]));
            texts.add(bytes(made.toString()));
        }
        Path plain = Files.createDirectory(folder.resolve("plain"));
        for (int index = 0; index < texts.size(); index++) {
            Files.write(plain.resolve("t" + index), texts.get(index));
        }
        for (int index = 0; index < texts.size(); index++) {
            SampleArchives.archive(folder.resolve(index + ".rfn"), texts.get(index), 2 + index % 9);
        }
        for (Map<String, String> reading : READINGS) {
            Map<String, List<Row>> truth = truth(plain, reading);
            Map<Integer, Query> queries = queries(reading);
            assertEquals(reading.isEmpty() || reading.containsValue("\n") ? FILTERS.size() : 1, queries.size());
            for (int index = 0; index < texts.size(); index++) {
                byte[] text = texts.get(index);
                List<long[]> cuts = new ArrayList<>();
                for (int cut = 1; cut <= text.length; cut++) {
                    cuts.add(new long[] {0, cut, Math.min(text.length, cut + 1 + index % 4), text.length});
                }
                check(folder.resolve(index + ".rfn"), text, queries, truth.getOrDefault("t" + index, List.of()), cuts);
            }
        }
    }

    /** Long enough for pages searched by their rules, copies, and lines longer than a window. */
    @Test
    void aLargeTextSplitsAnywhere() throws IOException {
        String log = new String(SampleArchives.log(1, 9000), ISO_8859_1)
                .replace("ERROR", "ab")
                .replace("node 1", "b");
        byte[] text =
                bytes(log + "a".repeat(65_535) + "\r\n" + "ab".repeat(100_000) + "\r" + "ab\r\n".repeat(9000) + log);
        Path plain = Files.write(folder.resolve("plain"), text);
        Path archive =
                Files.write(folder.resolve("a.rfn"), SampleArchives.compress(text, SampleArchives.FAST.withLevel(6)));
        long third = log.length();
        long[] borders = {0, third / 2, third, third + 70_000, third + 80_000, text.length};
        for (Map<String, String> reading : READINGS.subList(0, 3)) {
            check(archive, text, queries(reading), truth(plain, reading).get("plain"), List.of(borders));
        }
    }

    /** The queries that Spark's planner makes of those filters that it pushes whole, by the filters' places. */
    private Map<Integer, Query> queries(Map<String, String> reading) {
        Dataset<Row> lines = LocalSpark.reader().options(reading).load(folder.toString());
        Map<Integer, Query> queries = new HashMap<>();
        for (int index = 0; index < FILTERS.size(); index++) {
            LogicalPlan plan = lines.where(FILTERS.get(index)).queryExecution().optimizedPlan();
            if (plan instanceof DataSourceV2ScanRelation relation) {
                queries.put(index, ((ArchiveScan) relation.scan()).query());
            }
        }
        return queries;
    }

    /** By file: each line in hex, and then whether each filter takes it. */
    private static Map<String, List<Row>> truth(Path plain, Map<String, String> reading) {
        List<String> columns = new ArrayList<>(List.of("_metadata.file_name", "lower(hex(value))"));
        columns.addAll(FILTERS);
        Map<String, List<Row>> byFile = new HashMap<>();
        for (Row row : SESSION.read()
                .options(reading)
                .text(plain.toString())
                .selectExpr(columns.toArray(new String[0]))
                .collectAsList()) {
            byFile.computeIfAbsent(row.getString(0), name -> new ArrayList<>()).add(row);
        }
        return byFile;
    }

    private static List<String> selected(List<Row> truth, int filter) {
        return truth.stream()
                .filter(row -> row.getBoolean(2 + filter))
                .map(row -> row.getString(1))
                .toList();
    }

    private static void check(Path path, byte[] text, Map<Integer, Query> queries, List<Row> truth, List<long[]> cuts)
            throws IOException {
        try (Archive archive = Archive.open(path)) {
            for (Map.Entry<Integer, Query> query : queries.entrySet()) {
                List<String> expected = selected(truth, query.getKey());
                LineBreaks ends = query.getValue().ends();
                LineSelector selector = new LineSelector(query.getValue(), SampleArchives.FAST);
                for (long[] borders : cuts) {
                    String where = path.getFileName() + ", " + FILTERS.get(query.getKey()) + ", " + ends + ", "
                            + Arrays.toString(borders);
                    List<String> found = new ArrayList<>();
                    long count = 0;
                    for (int index = 1; index < borders.length; index++) {
                        Lines lines = ends.within(archive.text(), borders[index - 1], borders[index]);
                        if (!lines.isEmpty()) {
                            count += selector.count(lines);
                            list(selector.list(lines), text, found);
                        }
                    }
                    assertEquals(expected, found, where);
                    assertEquals(expected.size(), count, where);
                }
            }
        }
    }

    private static void list(LineCursor cursor, byte[] text, List<String> found) throws IOException {
        try (cursor) {
            while (cursor.next()) {
                byte[] value = cursor.value().getBytes();
                int offset = (int) cursor.offset();
                assertArrayEquals(Arrays.copyOfRange(text, offset, offset + value.length), value);
                found.add(HexFormat.of().formatHex(value));
            }
        }
    }
}
