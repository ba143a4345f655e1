package dev.refrain.spark;

import static dev.refrain.spark.LocalSpark.SESSION;
import static dev.refrain.spark.LocalSpark.assertFails;
import static dev.refrain.spark.LocalSpark.hexLines;
import static dev.refrain.spark.LocalSpark.plan;
import static dev.refrain.spark.LocalSpark.read;
import static dev.refrain.spark.LocalSpark.reader;
import static dev.refrain.spark.LocalSpark.strings;
import static dev.refrain.spark.SampleArchives.bytes;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.Archive;
import dev.refrain.Conversions;
import dev.refrain.Text;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadTest {
    @TempDir
    Path folder;

    /** No line runs from one member into the next, and each member may have a byte-order mark. */
    private Path collection() throws IOException {
        return SampleArchives.archive(
                folder.resolve("c.rfn"),
                bytes("one\ntwo" + "d/a" + SampleArchives.MARK + "two\r" + "\nthree\n"),
                5,
                member("d", 0, 0x41ED),
                member("d/a", 7, 0x81A4),
                member("d/empty", 0, 0x81A4),
                member("d/link", 3, 0xA1FF),
                member("d/b", 7, 0x81A4),
                member("e", 7, 0x81A4));
    }

    private static SampleArchives.Entry member(String name, long length, int mode) {
        return new SampleArchives.Entry(name, length, mode);
    }

    @Test
    void membersAreFilesOfTheirOwn() throws IOException {
        Path archive = collection();
        String name = "file:" + archive;
        List<String> expected = List.of(
                name + " d/a 0 one", name + " d/a 4 two", name + " d/b 3 two", name + " e 0 ", name + " e 1 three");
        assertEquals(expected, strings(read(archive)));
        assertEquals(expected, strings(reader().option("splitSize", 1).load(archive.toString())));
    }

    @Test
    void filtersOnNamesArePushed() throws IOException {
        Dataset<Row> lines = read(collection());
        Map<String, String> expected = Map.of(
                "member = 'd/b'", "d/b",
                "member in ('e', 'd/b', 'x')", "d/b e e",
                "'d/b' > member", "d/a d/a",
                "not startswith(member, 'd/') or endswith(member, 'b')", "d/b e e",
                "member != 'e' and value = 'two' and contains(archive, 'c.rfn')", "d/a d/b",
                "upper(member) rlike '^D/[B-Z]'", "d/b",
                "member = 'none'", "");
        expected.forEach((sql, members) -> {
            Dataset<Row> query = lines.where(sql).select("member");
            assertFalse(plan(query).contains("Filter "), plan(query));
            assertEquals(members, String.join(" ", strings(query)), sql);
        });
    }

    @Test
    void otherFiltersAreLeftToSpark() throws IOException {
        Dataset<Row> lines = read(collection());
        Map<String, Integer> expected = Map.of(
                "value collate utf8_lcase = 'TWO'", 2,
                "value = 'one' or member = 'e'", 3,
                "value like 't%e' and offset > 0", 1,
                "not contains(value, 'o')", 2,
                "member not in ('e', null)", 0);
        expected.forEach(
                (sql, count) -> assertEquals((long) count, lines.where(sql).count(), sql));
    }

    @Test
    void countsArePushedAndColumnsPruned() throws IOException {
        Dataset<Row> lines = read(collection());
        Dataset<Row> byMember =
                lines.where("contains(value, 'o')").groupBy("member").count();
        assertTrue(plan(byMember).contains("PushedCount: true"), plan(byMember));
        assertEquals(List.of("d/a 2", "d/b 1"), strings(byMember.orderBy("member")));
        assertEquals(List.of("5 5"), strings(lines.selectExpr("count(*)", "count(value)")));
        assertEquals(List.of("4"), strings(lines.selectExpr("count(distinct value)")));
        assertEquals(3, lines.select("member").distinct().count());
        assertEquals(0, lines.where("member = 'none'").count());

        Dataset<Row> offsets = lines.where("value = 'two'").select("offset");
        assertEquals(
                List.of("offset"),
                List.of(offsets.queryExecution()
                        .sparkPlan()
                        .collectLeaves()
                        .head()
                        .schema()
                        .fieldNames()));
        assertEquals(List.of("4", "3"), strings(offsets));
    }

    @Test
    void aFilterOnMembersReadsNoOtherBlock() throws IOException {
        Path archive = SampleArchives.archive(
                folder.resolve("a.rfn"),
                bytes("first 1\nsecond2\n"),
                8,
                member("a", 8, 0x81A4),
                member("b", 8, 0x81A4));
        byte[] damaged = Files.readAllBytes(archive);
        try (Archive whole = Archive.open(archive)) {
            damaged[(int) whole.volumes().get(1).archiveOffset() - 5] ^= 1;
        }
        Files.write(archive, damaged);

        assertEquals(
                List.of("second2"), strings(read(archive).where("member = 'b'").select("value")));
        assertFails(archive + ": ", () -> read(archive).collectAsList());
    }

    @Test
    void everyKindOfBlockIsRead() throws IOException {
        StringBuilder fasta = new StringBuilder();
        for (int record = 0; record < 4; record++) {
            fasta.append(">INFO ").append(record).append('\n');
            Random random = new Random(record / 2);
            for (int line = 0; line < 400; line++) {
                random.ints(60, 0, 4).forEach(base -> fasta.append("ACGT".charAt(base)));
                fasta.append('\n');
            }
        }
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        joined.write(SampleArchives.compress(bytes(fasta.toString()), SampleArchives.FAST));
        for (String scheme : List.of("phrasebook", "repair", "lz77", "rle")) {
            byte[] archive = SampleArchives.compress(SampleArchives.log(2, 60), SampleArchives.FAST.withScheme(scheme));
            joined.write(archive);
        }
        for (String name : List.of("copies", "edited", "edited-classic", "edited-fasta", "log-6")) {
            joined.write(Files.readAllBytes(Path.of("../refrain-core/src/test/resources/frozen/v1", name + ".rfn")));
        }
        Path archive = Files.write(folder.resolve("a.rfn"), joined.toByteArray());
        Path plain = Files.write(folder.resolve("plain"), SampleArchives.decompress(archive));
        Dataset<Row> expected = SESSION.read().text(plain.toString());
        Dataset<Row> lines = reader().option("splitSize", "20k").load(archive.toString());

        assertEquals(hexLines(expected), hexLines(lines));
        assertEquals(expected.count(), lines.count());
        String filter = "contains(value, 'INFO')";
        assertEquals(hexLines(expected.where(filter)), hexLines(lines.where(filter)));
    }

    @Test
    void aPetabyteIsSearchedWithoutExpandingIt() throws IOException {
        Text text = Text.of(bytes("INFO fine\r\nERROR broken\r\n"));
        for (int doubling = 0; doubling < 46; doubling++) {
            text = text.concat(text);
        }
        Path archive = folder.resolve("a.rfn");
        try (OutputStream out = Files.newOutputStream(archive)) {
            Conversions.convert(text.concat(Text.of(bytes("the end"))), SampleArchives.FAST, out);
        }
        Dataset<Row> lines = read(archive);

        assertEquals((1L << 47) + 1, lines.count());
        assertEquals(1L << 46, lines.where("endswith(value, 'broken')").count());
        assertEquals(
                List.of(text.length() + " the end"),
                strings(lines.where("value = 'the end'").drop("archive", "member")));
        assertEquals(List.of("INFO fine"), strings(lines.select("value").limit(1)));
        assertTrue(lines.rdd().getNumPartitions() < 100);
    }

    @Test
    void foldersPatternsAndViewsFindArchives() throws IOException {
        Files.createDirectories(folder.resolve("day=1/_temporary"));
        for (String name : List.of("a b%.rfn", "day=1/b.rfn", "day=1/_temporary/c.rfn", ".d.rfn", "e.bin")) {
            SampleArchives.archive(folder.resolve(name), bytes(name), 100);
        }
        SampleArchives.archive(folder.resolve("empty.rfn"), new byte[0], 100);

        assertEquals(List.of("a b%.rfn", "day=1/b.rfn"), strings(read(folder).select("value")));
        assertEquals(
                List.of("e.bin", "day=1/b.rfn"),
                strings(reader().load(folder + "/*.bin", folder + "/day=1").select("value")));
        assertEquals(List.of(".d.rfn"), strings(read(folder.resolve(".d.rfn")).select("value")));
        assertEquals(3, reader().load(folder.toString(), folder + "/day=1").count());
        SESSION.sql("create or replace temporary view logs using refrain options (path '" + folder + "/empty.rfn')");
        assertEquals(List.of("0"), strings(SESSION.sql("select count(*) from logs")));
    }

    @Test
    void aPatternPassesOverHiddenNames() throws IOException {
        Files.createDirectory(folder.resolve("_temporary"));
        Files.createFile(folder.resolve("_SUCCESS"));
        for (String name : List.of("a.rfn", "_temporary/b.rfn", ".c.rfn")) {
            SampleArchives.archive(folder.resolve(name), bytes(name), 100);
        }
        assertEquals(List.of("a.rfn"), strings(reader().load(folder + "/*").select("value")));
    }

    @Test
    void aPathMayHoldColons() throws IOException {
        Path archive = Files.createDirectory(folder.resolve("12:00")).resolve("12:30.rfn");
        SampleArchives.archive(archive, bytes("line"), 100);
        assertEquals(List.of("line"), strings(read(archive).select("value")));
        assertEquals(List.of("line"), strings(read(folder).select("value")));
    }

    @Test
    void failuresNameTheirCause() throws IOException {
        String plain = Files.writeString(folder.resolve("plain"), "not an archive at all, just text\n")
                .toString();
        assertFails(plain + ": not a", () -> reader().load(plain).count());
        assertFails("no path", () -> reader().load().count());
        assertFails(
                "split size must be",
                () -> reader().option("splitSize", "0").load(plain).count());
        assertFails(
                "at least 16 MiB",
                () -> reader().option("memory", "1k").load(plain).count());

        Path archive = SampleArchives.archive(folder.resolve("a.rfn"), bytes("old\n"), 100);
        Dataset<Row> planned = read(archive);
        assertEquals(1, planned.queryExecution().toRdd().getNumPartitions());
        SampleArchives.archive(archive, bytes("new\n"), 100);
        assertFails("has changed", planned::collectAsList);
    }
}
