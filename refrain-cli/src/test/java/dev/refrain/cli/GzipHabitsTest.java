package dev.refrain.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.Options;
import dev.refrain.cli.io.SparseOutput;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What people who come from gzip type. */
class GzipHabitsTest {
    private static final String TEXT = "the cat sat on the mat\n".repeat(40);

    @TempDir
    Path folder;

    private static String ok(Object... words) {
        Cli.Result result = Cli.run(words);
        assertEquals("0", result.status() + result.err());
        return result.out();
    }

    private Path write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), text);
    }

    private List<String> files() throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(Files::isRegularFile)
                    .map(path -> folder.relativize(path).toString())
                    .sorted()
                    .toList();
        }
    }

    @Test
    void forceToStandardOutputPassesOtherFilesThrough() throws IOException {
        Path plain = write("a", TEXT);
        ok(plain);
        Path archive = folder.resolve("a.rfn");
        assertEquals(TEXT + "x" + TEXT, ok("-dcf", plain, write("empty", ""), write("short", "x"), archive));
        assertEquals("\nx", new Cli().stdin("\nx").call("-df").out());
        assertEquals(1, Cli.run("-dc", plain).status());
        assertEquals(1, Cli.run("-dcf", "--max-output=5", plain).status());
        Files.write(archive, Arrays.copyOf(Files.readAllBytes(archive), 20));
        Cli.Result cut = Cli.run("-dcf", archive);
        assertEquals("1", cut.status() + cut.out());
    }

    @Test
    void aTreeGoesThereAndBack() throws IOException {
        write("b", "2");
        write("a/deep/c", "1");
        ok("compress", "-r", "--rm", folder);
        write("new", "3");
        assertEquals(List.of("a/deep/c.rfn", "b.rfn", "new"), files());
        assertEquals("12", ok("-dcr", folder));
        assertEquals("123", ok("-dcfr", folder));
        ok("-tr", folder);
        ok("-r", "--rm", folder);
        assertEquals(List.of("a/deep/c.rfn", "b.rfn", "new.rfn"), files());
        ok("decompress", "-r", "--rm", folder);
        assertEquals(List.of("a/deep/c", "b", "new"), files());
        assertEquals(1, Cli.run("-r", folder, "-o", folder.resolve("out")).status());
    }

    @Test
    void linksInATreeAreNotFollowed() throws IOException {
        write("outside/a", "1");
        Path tree = Files.createDirectory(folder.resolve("tree"));
        Files.createSymbolicLink(tree.resolve("link"), Path.of("../outside"));
        Cli.Result result = Cli.run("-r", "--rm", tree);
        assertTrue(result.status() == 0 && result.err().contains("link: not a regular file"), result.err());
        assertEquals(List.of("outside/a"), files());
    }

    @Test
    void anotherSuffixServesBothWays() throws IOException {
        Path file = write("a", TEXT);
        ok("-S", "_é", "--rm", file);
        byte[] archive = (file + "_é").getBytes(UTF_8);
        assertTrue(Cli.run("-S", "_é", archive).err().contains("already ends in _é"));
        assertEquals(1, Cli.run("-d", archive).status());
        ok("-d", "--suffix=_é", "--rm", file);
        assertEquals(TEXT, Files.readString(file));
        assertEquals(1, Cli.run("-S", "", file).status());
        assertEquals(1, Cli.run("-S", "/x", file).status());
        assertEquals(List.of("a"), files());
    }

    @Test
    void sizesAreListedInGzipsColumns() throws IOException {
        ok(write("a", TEXT), write("b", ""));
        long a = Files.size(folder.resolve("a.rfn"));
        long b = Files.size(folder.resolve("b.rfn"));
        String row = "%19d %19d %5.1f%% %s\n";
        String expected = "         compressed        uncompressed  ratio uncompressed_name\n"
                + String.format(Locale.ROOT, row, a, 920, 100 - a / 9.2, folder.resolve("a"))
                + String.format(Locale.ROOT, row, b, 0, 0.0, folder.resolve("b"))
                + String.format(Locale.ROOT, row, a + b, 920, 100 - (a + b) / 9.2, "(totals)");
        assertEquals(expected, ok("-l", folder.resolve("a.rfn"), folder.resolve("b.rfn")));
        assertEquals(expected, ok("compress", "-lr", folder));
    }

    @Test
    void zerosComeBackThroughHoles() throws IOException {
        Random random = new Random(1);
        for (int round = 0; round < 40; round++) {
            byte[] text = new byte[random.nextInt(60_000)];
            int marks = text.length == 0 ? 0 : random.nextInt(4);
            for (int mark = 0; mark < marks; mark++) {
                text[random.nextInt(text.length)] = 1;
            }
            Path file = folder.resolve("sparse");
            long[] written = {0};
            try (FileOutputStream out = new FileOutputStream(file.toFile());
                    OutputStream sparse = SparseOutput.at(counting(out, written), out.getChannel())) {
                for (int at = 0; at < text.length; ) {
                    int count = Math.min(text.length - at, random.nextInt(20_000));
                    sparse.write(text, at, count);
                    at += count;
                }
            }
            assertArrayEquals(text, Files.readAllBytes(file));
            assertTrue(written[0] <= 4096 * marks + 1);
        }
        try (FileOutputStream appending = new FileOutputStream(write("log", "x").toFile(), true)) {
            assertNull(SparseOutput.at(appending, appending.getChannel()));
        }
    }

    private static OutputStream counting(OutputStream file, long[] written) {
        return new FilterOutputStream(file) {
            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                file.write(bytes, offset, length);
                written[0] += length;
            }
        };
    }

    @Test
    void aCollectionPointsToExtract() throws IOException {
        write("src/a", "1");
        Path archive = folder.resolve("src.rfn");
        ok("add", archive, "-C", folder, "src");
        Cli.Result inTheWay = Cli.run("-d", archive);
        assertTrue(inTheWay.status() == 1 && inTheWay.err().contains("refrain extract"), inTheWay.err());
        Cli.Result joined = Cli.run("-d", archive, "-o", folder.resolve("joined"));
        assertTrue(joined.status() == 0 && joined.err().contains("refrain extract"), joined.err());
    }

    @Test
    void aMistakenCommandCompressesNothing() throws IOException {
        Path notes = write("notes", TEXT);
        for (String[] slip : new String[][] {{"search", "grep"}, {"gerp", "grep"}, {"extrct", "extract"}}) {
            Cli.Result result = Cli.run(slip[0], "-i", "pat", notes);
            assertTrue(result.status() == 1 && result.err().contains("'refrain " + slip[1] + "'"), result.err());
        }
        assertFalse(Files.exists(folder.resolve("notes.rfn")));
    }

    @Test
    void oldAbbreviationsOutrankNewOptions() throws IOException {
        ok("--r", write("a", TEXT));
        assertEquals(List.of("a.rfn"), files());
        assertEquals(TEXT, ok("--un", "-c", folder.resolve("a.rfn")));
    }

    @Test
    void theMemoryThatIsSuggestedIsEnough() {
        assertEquals(Options.defaults().memory(), ProcessMemory.forData(ProcessMemory.DEFAULT));
        for (long data = 1 << 20; data < 1L << 50; data += data / 3) {
            long whole = ProcessMemory.toHold(data);
            assertTrue(ProcessMemory.forData(whole) >= data && whole < 3 * data + (32 << 20), "for " + data);
            // The JVM does not count one survivor space.
            assertTrue(ProcessMemory.outOfMemory(
                            ProcessMemory.heap(whole) - Math.min(ProcessMemory.heap(whole) / 80, 7 << 20),
                            ProcessMemory.forData(whole))
                    .contains("; raise --memory"));
        }
    }
}
