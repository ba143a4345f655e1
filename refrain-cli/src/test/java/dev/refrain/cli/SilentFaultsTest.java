package dev.refrain.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.refrain.Archive;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Cases in which a command could withhold, expose or damage something without a word. */
class SilentFaultsTest {
    @TempDir
    Path folder;

    private static byte[] compressed(String text) {
        return new Cli().stdin(text).call().bytes();
    }

    private static byte[] gzipped(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    private static int parityOf(Path file) throws IOException {
        try (Archive archive = Archive.open(file)) {
            return archive.parity();
        }
    }

    @Test
    void recoveryDataIsKeptUnlessAShareOfZeroTakesItOut() throws IOException {
        Path archive = folder.resolve("a.rfn");
        Path converted = folder.resolve("b.rfn");
        new Cli().stdin("one").call("add", archive, "--parity", 5, "--name", "a", "-");
        new Cli().stdin("two").call("add", archive, "--name", "b", "-");
        assertEquals(5, parityOf(archive));
        Cli.run("convert", archive, "--to", "lz77", "--parity", 0, "-o", converted);
        assertEquals(0, parityOf(converted));
        new Cli().stdin("three").call("add", archive, "--parity", 0, "--name", "c", "-");
        assertEquals(0, parityOf(archive));
        assertEquals("onetwothree", Cli.run("cat", archive).out());
    }

    @Test
    void everyWayToPrintGivesTheArchiveBeforeAnInterruptedOne() throws IOException {
        String fasta = ">one\nGATTACA\n";
        Path day = Files.write(folder.resolve("day.rfn"), compressed(fasta));
        Files.write(day, Arrays.copyOf(compressed(">two\nCCC\n"), 12), StandardOpenOption.APPEND);
        for (Cli.Result result : List.of(Cli.run("-dc", day), Cli.run("cat", day, "--region", "one"))) {
            assertEquals("1" + fasta, result.status() + result.out());
            assertTrue(result.err().contains("truncated"), result.err());
        }
        assertEquals(1, Cli.run("-d", day).status());
        assertTrue(Files.notExists(folder.resolve("day")));
    }

    @Test
    void aCollectionThatIsCutInItsLastAdditionStillNamesTheEarlierMembers() throws IOException {
        Path archive = folder.resolve("c.rfn");
        byte[] large = new byte[4_200_000];
        new Random(1).nextBytes(large);
        new Cli().stdin(large).call("add", "-1", archive, "--name", "large", "-");
        new Cli().stdin("one line\n").call("add", archive, "--name", "kept", "-");
        new Cli().stdin("another line\n").call("add", archive, "--name", "nameless", "-");
        Files.write(archive, Arrays.copyOf(Files.readAllBytes(archive), (int) Files.size(archive) - 10));
        Cli.Result listed = Cli.run("list", archive);
        assertEquals("1large\nkept\n", listed.status() + listed.out());
        assertTrue(listed.err().contains("truncated"), listed.err());
        assertEquals("one line\n", Cli.run("cat", archive, "kept").out());
        assertEquals(
                "kept:one line\nc:another line\n",
                Cli.run("grep", " line$", archive).out());
        Path out = folder.resolve("out");
        assertEquals(1, Cli.run("extract", archive, "-C", out).status());
        assertArrayEquals(large, Files.readAllBytes(out.resolve("large")));
        assertTrue(Files.notExists(out.resolve("c")));
        assertEquals(large.length + 22, Cli.run("-dc", archive).bytes().length);
    }

    @Test
    void aPrivateDirectoryThatWasAddedEmptyStaysPrivateOnceItHasFiles() throws IOException {
        assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"));
        Path archive = folder.resolve("c.rfn");
        Path empty = Files.createDirectory(folder.resolve("keys"));
        Files.setPosixFilePermissions(empty, PosixFilePermissions.fromString("rwx------"));
        Cli.run("add", archive, "-C", folder, "keys");
        new Cli().stdin("secret").call("add", archive, "--name", "keys/one", "-");
        assertEquals(0, Cli.run("extract", archive, "-C", folder.resolve("out")).status());
        assertEquals(Files.getPosixFilePermissions(empty), Files.getPosixFilePermissions(folder.resolve("out/keys")));
    }

    @Test
    void compressedDataThatIsNotUnpackedGetsAWarning() throws IOException {
        byte[] gzip = gzipped("needle\n".getBytes(StandardCharsets.UTF_8));
        Path lz4 = Files.write(folder.resolve("a.lz4"), HexFormat.of().parseHex("04224d186440a7"));
        Path twice = Files.write(folder.resolve("a.gz.gz"), gzipped(gzip));
        Path collection = folder.resolve("c.rfn");
        new Cli().stdin(gzip).call("add", collection, "--name", "a.gz", "-");
        for (Path file : List.of(lz4, twice, collection)) {
            Cli.Result result = Cli.run("grep", "needle", file, file);
            assertTrue(result.err().matches(".*warning.* holds (lz4|gzip) data.*\n"), result.err());
            assertEquals("", Cli.run("grep", "-I", "needle", file).err());
        }
        assertTrue(Cli.run("--unpack", lz4).err().contains("lz4 data"));
        assertTrue(Cli.run("--unpack", twice).err().contains("gzip data"));
    }

    @Test
    void anotherFormOfAPrivateFileIsPrivate() throws IOException {
        assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"));
        Path archive = Files.write(folder.resolve("a.rfn"), compressed("secret"));
        Files.setPosixFilePermissions(archive, PosixFilePermissions.fromString("rw-------"));
        Cli.run("export", archive, "-o", folder.resolve("listing"));
        Cli.run("export", archive, "--format", "repair", "-o", folder.resolve("pair"));
        Cli.run("import", folder.resolve("listing"), "-o", folder.resolve("again.rfn"));
        Cli.run("import", folder.resolve("pair"), "-o", folder.resolve("paired.rfn"));
        for (String name : List.of("listing", "pair.R", "pair.C", "again.rfn", "paired.rfn")) {
            assertEquals(
                    "rw-------",
                    PosixFilePermissions.toString(Files.getPosixFilePermissions(folder.resolve(name))),
                    name);
        }
    }

    @Test
    void nothingIsPrintedOntoItsOwnInput() throws Exception {
        assumeTrue(Files.isDirectory(Path.of("/dev/fd")));
        Path archive = Files.write(folder.resolve("a.rfn"), compressed("line\n"));
        Path plain = Files.writeString(folder.resolve("a"), "line\n");
        assertRefusedOnto(archive, 1, "cat", archive.toString());
        assertRefusedOnto(plain, 2, "grep", "line");
    }

    private static void assertRefusedOnto(Path file, int status, String... words) throws Exception {
        byte[] before = Files.readAllBytes(file);
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(List.of(words));
        Process process = new ProcessBuilder(command)
                .redirectInput(file.toFile())
                .redirectOutput(Redirect.appendTo(file.toFile()))
                .start();
        String said = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(status, process.waitFor(), said);
        assertTrue(said.contains("output"), said);
        assertArrayEquals(before, Files.readAllBytes(file));
    }
}
