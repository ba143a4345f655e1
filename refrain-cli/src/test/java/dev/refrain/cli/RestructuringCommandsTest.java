package dev.refrain.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.Archive;
import dev.refrain.Options;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code convert}, {@code compare} and {@code ncd}. */
class RestructuringCommandsTest {
    private static final String TEXT = "she sells sea shells by the sea shore; ".repeat(40);

    @TempDir
    Path directory;

    private static Cli.Result succeed(Cli.Result result) {
        assertEquals(0, result.status(), result.err());
        return result;
    }

    private static byte[] compress(String text, String scheme) {
        return succeed(new Cli().stdin(text).call("compress", "--scheme", scheme))
                .bytes();
    }

    private Path archive(String name, String text, String scheme) throws IOException {
        return Files.write(directory.resolve(name), compress(text, scheme));
    }

    private Path hugeArchive() throws IOException {
        Path listing = Files.writeString(directory.resolve("huge.txt"), "S = \"ab\"^" + (1L << 60) + "\n");
        Path huge = directory.resolve("huge.rfn");
        succeed(Cli.run("import", listing, "-o", huge));
        Files.delete(listing);
        return huge;
    }

    private void assertRefused(String reason, Object... words) throws IOException {
        List<Path> before = files();
        Cli.Result result = Cli.run(words);
        assertEquals(1, result.status());
        assertTrue(result.err().contains(reason), result.err());
        assertEquals(1, result.err().lines().count(), result.err());
        assertEquals(before, files());
    }

    private List<Path> files() throws IOException {
        try (Stream<Path> files = Files.list(directory)) {
            return files.sorted().toList();
        }
    }

    @Test
    void convertWorksOnFilesAndPipes() throws IOException {
        Path in = archive("in.rfn", TEXT, "lzw");
        Path out = directory.resolve("out.rfn");
        assertEquals(
                "", succeed(Cli.run("convert", in, "--to", "repair", "-o", out)).err());
        assertArrayEquals(compress(TEXT, "repair"), Files.readAllBytes(out));
        Cli.Result piped = new Cli().stdin(Files.readAllBytes(in)).call("convert", "-", "--to", "lz77", "-o", "-");
        assertArrayEquals(compress(TEXT, "lz77"), succeed(piped).bytes());
    }

    @Test
    void expandGivesWhatCompressingGivesForEveryScheme() throws IOException {
        Path in = archive("in.rfn", TEXT, "lz78");
        for (String scheme : Options.schemes()) {
            Cli.Result result = Cli.run("convert", in, "--to", scheme, "--expand", "-o", "-");
            assertArrayEquals(compress(TEXT, scheme), succeed(result).bytes(), scheme);
        }
    }

    @Test
    void convertRefusesInOneLineAndLeavesNothing() throws IOException {
        Path in = archive("in.rfn", TEXT, "lzw");
        Path taken = archive("taken.rfn", "", "rle");
        Path huge = hugeArchive();
        Path out = directory.resolve("out.rfn");
        assertRefused("--expand", "convert", in, "--to", "crush", "-o", out);
        assertRefused("choose from", "convert", in, "--to", "grammar", "-o", out);
        assertRefused("--max-size", "convert", in, "--to", "repair", "--max-size", 3, "-o", out);
        assertRefused("same file", "convert", in, "--to", "rle", "-f", "-o", in);
        assertRefused("-f", "convert", in, "--to", "rle", "-o", taken);
        assertRefused("at least 2147483648 factors", "convert", huge, "--to", "lz78", "-o", out);
        assertRefused((1L << 61) + " runs", "convert", huge, "--to", "rle", "-o", out);
        assertRefused("2 GiB", "convert", huge, "--to", "crush", "--expand", "-o", out);
    }

    @Test
    void fastaSequencesNeedExpanding() throws IOException {
        StringBuilder fasta = new StringBuilder(">one\n");
        Random random = new Random(1);
        for (int base = 1; base <= 30_000; base++) {
            fasta.append("ACGT".charAt(random.nextInt(4))).append(base % 60 == 0 ? "\n" : "");
        }
        Path in = archive("in.rfn", fasta.toString(), "phrasebook");
        assertRefused("--expand", "convert", in, "--to", "lzw", "-o", directory.resolve("out.rfn"));
        Cli.Result expanded = Cli.run("convert", in, "--to", "lzw", "--expand", "-o", "-");
        assertArrayEquals(compress(fasta.toString(), "lzw"), succeed(expanded).bytes());
        assertTrue(succeed(Cli.run("compare", in, "--scheme", "lzw")).out().contains("(expanded)"));
    }

    private static Map<String, String> rows(Cli.Result table) {
        Map<String, String> rows = new TreeMap<>();
        succeed(table)
                .out()
                .lines()
                .skip(1)
                .map(line -> line.split(" +"))
                .forEach(row -> rows.put(row[0], row[1] + " " + row[2]));
        return rows;
    }

    @Test
    void compareShowsWhatEachSchemeWouldWrite() throws IOException {
        Map<String, String> expected = new TreeMap<>();
        for (String scheme : Options.schemes()) {
            Archive archive = Archive.open(compress(TEXT, scheme));
            expected.put(scheme, archive.schemeSize() + " " + archive.archiveBytes());
        }
        assertEquals(expected, rows(Cli.run("compare", Files.writeString(directory.resolve("plain"), TEXT))));
        Map<String, String> converted = rows(Cli.run("compare", archive("in.rfn", TEXT, "esp")));
        assertEquals(expected.keySet(), converted.keySet());
        for (String scheme : List.of("rle", "lz77", "repair", "weaver")) {
            assertEquals(expected.get(scheme), converted.get(scheme));
        }
    }

    @Test
    void compareGoesOnAfterARefusal() throws IOException {
        Map<String, String> rows = rows(Cli.run("compare", hugeArchive(), "--scheme", "rle,lz77", "--scheme", "crush"));
        assertEquals("- -", rows.get("rle"));
        assertEquals("- -", rows.get("crush"));
        assertTrue(rows.get("lz77").startsWith("3 "), rows.toString());
    }

    @Test
    void ncdPrintsASymmetricMatrixWithSafeNames() throws IOException {
        Path first = archive("a\tb", "abcd", "rle");
        Path second = archive("c", "abxyz", "repair");
        String[] lines = succeed(Cli.run("ncd", "--measure", "size", first, second))
                .out()
                .lines()
                .toArray(String[]::new);
        // LZ77 has 4 and 5 factors for the texts, one more for each twice over, and 8 for the two together.
        assertEquals(3, lines.length);
        assertEquals(3, lines[0].split("\t", -1).length);
        assertEquals(
                List.of("0.2500", "0.8000"), List.of(lines[1].split("\t", -1)).subList(1, 3));
        assertEquals(second + "\t0.8000\t0.2000", lines[2]);
        Path huge = hugeArchive();
        succeed(Cli.run("ncd", "--scheme", "repair", huge, first));
        assertRefused("--expand", "ncd", "--scheme", "crush", first, second);
    }
}
