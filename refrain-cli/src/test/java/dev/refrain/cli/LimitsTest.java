package dev.refrain.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.Archive;
import dev.refrain.Conversions;
import dev.refrain.FileCollection;
import dev.refrain.LimitExceededException;
import dev.refrain.Options;
import dev.refrain.RefrainInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A valid archive of 2^62 bytes, as a grammar, a phrasebook and an edit of that; and a heap that runs out. */
class LimitsTest {
    @TempDir
    Path folder;

    private List<Path> archives;

    @BeforeEach
    void makeArchives() throws IOException {
        Path listing = Files.writeString(folder.resolve("listing"), "A = \"abc\\n\"^1073741824\nS = A^1073741824\n");
        Path grammar = folder.resolve("grammar.rfn");
        Path book = folder.resolve("book.rfn");
        Path edited = folder.resolve("edited.rfn");
        assertPrints("", Cli.run("import", listing, "-o", grammar));
        assertPrints("", Cli.run("convert", grammar, "--to", "phrasebook", "-o", book));
        assertPrints("", Cli.run("edit", book, "--at", 1L << 40, "--delete", 1, "--insert", "x", "-o", edited));
        archives = List.of(grammar, book, edited);
    }

    private static void assertPrints(String expected, Cli.Result result) {
        assertEquals("0" + expected, result.status() + result.err() + result.out());
    }

    private static void assertRefuses(String words, Cli.Result result) {
        assertEquals("1", result.status() + result.out());
        assertTrue(result.err().matches("refrain: .*" + words + ".*\n"), result.err());
    }

    private List<Path> files() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile).sorted().toList();
        }
    }

    @Test
    void queriesAreAnswered() {
        for (Path archive : archives) {
            assertPrints("", Cli.run("test", archive));
            assertPrints((1L << 60) + "\n", Cli.run("grep", "-c", "bc$", archive));
            assertPrints("bc\n", Cli.run("cat", archive, "--offset", (1L << 62) - 3, "--max-output", 3));
            assertPrints("abc\n", Cli.run("cat", archive, "--lines", 1L << 59));
        }
    }

    @Test
    void noCommandExpandsItPastTheDiskOrTheLimit() throws IOException {
        List<Path> before = files();
        Path out = folder.resolve("out");
        String limit = "--max-output=1G";
        for (Path archive : archives) {
            assertRefuses("is free", Cli.run("decompress", archive));
            assertRefuses("is free", Cli.run("decompress", "--salvage", archive));
            assertRefuses("are free", Cli.run("extract", archive, "-C", folder));
            assertRefuses("--max-output", Cli.run("decompress", "-c", limit, archive));
            assertRefuses("--max-output", Cli.run("extract", limit, archive, "-C", folder));
            assertRefuses("--max-output", Cli.run("cat", limit, archive));
            assertRefuses("--max-output", Cli.run("cat", limit, archive, "--lines", "5-"));
            assertRefuses("--max-output", Cli.run("convert", limit, archive, "--to=phrasebook", "--expand", "-o", out));
            assertRefuses("--max-output", Cli.run("ncd", limit, "--scheme=phrasebook", "--expand", archive, archive));
            assertRefuses("under 2 GiB", Cli.run("convert", archive, "--to=repair", "--expand", "-o", out));
        }
        assertEquals(before, files());
    }

    @Test
    void theLibraryKeepsToItsLimit() throws IOException {
        Options options = Options.defaults().withMaxOutput(1 << 30);
        for (Path path : archives) {
            try (Archive archive = Archive.open(path);
                    InputStream in = new RefrainInputStream(Files.newInputStream(path), options)) {
                assertThrows(LimitExceededException.class, in::read);
                assertThrows(
                        LimitExceededException.class,
                        () -> Conversions.recompress(archive, options, OutputStream.nullOutputStream()));
            }
            assertThrows(LimitExceededException.class, () -> FileCollection.at(path, options)
                    .extract(folder));
        }
    }

    @Test
    void runningOutOfMemoryIsOneLineWithARemedyThatWorks() throws IOException, InterruptedException {
        byte[] noise = new byte[48 << 20];
        new Random(1).nextBytes(noise);
        Path text = Files.write(folder.resolve("text"), noise);
        List<Path> before = files();
        String output = inSmallHeap(text, "2G");
        Matcher remedy = Pattern.compile("1 refrain: .*out of memory.*lower --memory to (\\w+),.*\n")
                .matcher(output);
        assertTrue(remedy.matches(), output);
        assertEquals(before, files());
        assertEquals("0 ", inSmallHeap(text, remedy.group(1)));
    }

    @Test
    void theRemedyFollowsWhatIsTooSmall() {
        assertTrue(Main.outOfMemory(2413L << 20, 2L << 30).contains("; raise --memory"));
        assertTrue(Main.outOfMemory(37L << 20, 16L << 20).contains("; raise --memory"));
        assertTrue(Main.outOfMemory(6L << 20, 2L << 30).endsWith("; raise -Xmx in JAVA_OPTS"));
    }

    /** Compresses a file, and returns the exit status and the messages. */
    private static String inSmallHeap(Path text, String memory) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx48m",
                        "-XX:NewRatio=7",
                        "-XX:+UseSerialGC",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "-1",
                        "--memory=" + memory,
                        text.toString())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        return process.waitFor() + " " + output.replaceAll("Picked up .*\n", "");
    }
}
