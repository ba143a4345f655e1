package dev.refrain.spark;

import static dev.refrain.spark.LocalSpark.SESSION;
import static dev.refrain.spark.LocalSpark.hexLines;
import static dev.refrain.spark.Samples.MARK;
import static dev.refrain.spark.Samples.bytes;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.internal.Budget;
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
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.SpecificInternalRow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Spark's text source, on the original, says what the rows must be. */
class LineSemanticsTest {
    private static final byte[] AWKWARD =
            bytes(MARK + "ab\r\n\r\nb\rab\n\n\r\r\na\377b\303\n" + MARK + "ab\n\rcaf\303\251 \0ab\r\nba");

    private record Filter(String sql, List<LineCondition> conditions) {}

    private static final List<Filter> FILTERS = List.of(
            new Filter("true", List.of()),
            filter("contains(value, 'ab')", "ab", false, false),
            filter("startswith(value, 'a')", "a", true, false),
            filter("endswith(value, 'b')", "b", false, true),
            filter("value = 'ab'", "ab", true, true),
            filter("value = ''", "", true, true),
            filter("contains(value, '')", "", false, false),
            filter("contains(value, 'b\\r')", "b\r", false, false),
            filter("contains(value, 'b\\na')", "b\na", false, false),
            filter("startswith(value, '\\uFEFF')", MARK, true, false),
            filter("contains(value, '\\uFFFD')", "\357\277\275", false, false),
            filter("endswith(value, cast(x'c3' as string))", "\303", false, true),
            new Filter(
                    "startswith(value, 'a') and endswith(value, 'b')",
                    List.of(new LineCondition(bytes("a"), true, false), new LineCondition(bytes("b"), false, true))));

    @TempDir
    Path folder;

    private static Filter filter(String sql, String text, boolean atStart, boolean atEnd) {
        return new Filter(sql, List.of(new LineCondition(bytes(text), atStart, atEnd)));
    }

    @Test
    void tasksThatSplitAtEveryOffsetGiveTheRowsOfTheTextSource() throws IOException {
        Path plain = Files.write(folder.resolve("plain"), AWKWARD);
        Path archive = Samples.archive(folder.resolve("a.rfn"), AWKWARD, 6);
        Dataset<Row> expected = SESSION.read().text(plain.toString());
        Dataset<Row> lines = LocalSpark.reader().option("splitSize", 1).load(archive.toString());

        assertEquals(AWKWARD.length, lines.rdd().getNumPartitions());
        assertEquals(hexLines(expected), hexLines(lines));
        assertEquals(expected.count(), lines.count());
    }

    @Test
    void pushedFiltersAndCountsAgreeWithTheTextSource() throws IOException {
        Path plain = Files.write(folder.resolve("plain"), AWKWARD);
        Path archive = Samples.archive(folder.resolve("a.rfn"), AWKWARD, 6);
        List<Row> truth = truth(plain).get("plain");
        Dataset<Row> lines = LocalSpark.reader().option("splitSize", 25).load(archive.toString());
        for (int index = 0; index < FILTERS.size(); index++) {
            String sql = FILTERS.get(index).sql();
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
        Map<String, List<Row>> truth = truth(plain);
        for (int index = 0; index < texts.size(); index++) {
            byte[] text = texts.get(index);
            Path archive = Samples.archive(folder.resolve(index + ".rfn"), text, 2 + index % 9);
            List<long[]> cuts = new ArrayList<>();
            for (int cut = 1; cut <= text.length; cut++) {
                cuts.add(new long[] {0, cut, Math.min(text.length, cut + 1 + index % 4), text.length});
            }
            check(archive, text, truth.getOrDefault("t" + index, List.of()), cuts);
        }
    }

    /** Long enough for pages searched by their rules, copies, many batches, and lines longer than a window. */
    @Test
    void aLargeVolumeSplitsAnywhere() throws IOException {
        String log = new String(Samples.log(1, 9000), ISO_8859_1)
                .replace("ERROR", "ab")
                .replace("node 1", "b");
        byte[] text =
                bytes(log + "a".repeat(65_535) + "\r\n" + "ab".repeat(100_000) + "\r" + "ab\r\n".repeat(9000) + log);
        Path plain = Files.write(folder.resolve("plain"), text);
        Path archive = Files.write(folder.resolve("a.rfn"), Samples.compress(text, Samples.FAST.withLevel(6)));
        long third = log.length();
        check(archive, text, truth(plain).get("plain"), List.of(new long[] {
            0, third / 2, third, third + 70_000, third + 80_000, text.length
        }));
    }

    /** By file: each line in hex, and then whether each filter takes it. */
    private static Map<String, List<Row>> truth(Path plain) {
        List<String> columns = new ArrayList<>(List.of("_metadata.file_name", "lower(hex(value))"));
        FILTERS.forEach(filter -> columns.add(filter.sql()));
        Map<String, List<Row>> byFile = new HashMap<>();
        for (Row row : SESSION.read()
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

    private static void check(Path archive, byte[] text, List<Row> truth, List<long[]> cuts) throws IOException {
        Configuration configuration = SESSION.sparkContext().hadoopConfiguration();
        List<FileStatus> status = HadoopFiles.archives(List.of(archive.toString()), configuration);
        ArchiveFile file = Survey.of(status, new Query(Column.ALL, List.of(), List.of(), false), configuration)
                .get(0)
                .file();
        OpenArchive open = new OpenArchive(file, configuration, new Budget(64 << 20, 1, Long.MAX_VALUE));
        for (int index = 0; index < FILTERS.size(); index++) {
            Filter filter = FILTERS.get(index);
            List<String> expected = selected(truth, index);
            Query listing = new Query(List.of(Column.OFFSET, Column.VALUE), filter.conditions(), List.of(), false);
            Query counting = new Query(List.of(Column.COUNT), filter.conditions(), List.of(), true);
            for (long[] borders : cuts) {
                String where = archive.getFileName() + ", " + filter.sql() + ", " + Arrays.toString(borders);
                List<String> lines = new ArrayList<>();
                long previous = -1;
                for (InternalRow row : rows(open, file, listing, borders)) {
                    byte[] value = row.getUTF8String(1).getBytes();
                    int offset = (int) row.getLong(0);
                    assertTrue(offset > previous, where);
                    assertArrayEquals(Arrays.copyOfRange(text, offset, offset + value.length), value, where);
                    lines.add(HexFormat.of().formatHex(value));
                    previous = offset;
                }
                assertEquals(expected, lines, where);
                long count = rows(open, file, counting, borders).stream()
                        .mapToLong(row -> row.getLong(0))
                        .sum();
                assertEquals(expected.size(), count, where);
            }
        }
        open.closeFile();
    }

    private static List<InternalRow> rows(OpenArchive open, ArchiveFile file, Query query, long[] borders)
            throws IOException {
        List<InternalRow> rows = new ArrayList<>();
        InternalRow row = new SpecificInternalRow(Column.schema(query.columns()));
        for (int index = 1; index < borders.length; index++) {
            if (borders[index - 1] < borders[index]) {
                Split.Range range = new Split.Range(file, borders[index - 1], borders[index]);
                RangeReader reader = new RangeReader(open.contents(), range, query);
                while (reader.next(row)) {
                    rows.add(row.copy());
                }
            }
        }
        return rows;
    }
}
