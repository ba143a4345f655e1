package dev.refrain.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.refrain.internal.Budget;
import dev.refrain.internal.classic.form.ClassicCodec;
import dev.refrain.internal.classic.form.Form;
import dev.refrain.internal.classic.scheme.Schemes;
import dev.refrain.internal.container.format.ArchiveWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompressionCommandsTest {
    private static final String TEXT = "the cat sat on the mat\n".repeat(40);

    @TempDir
    Path folder;

    private Path file;
    private Path archive;

    @BeforeEach
    void writeFile() throws IOException {
        file = Files.writeString(folder.resolve("a"), TEXT);
        archive = folder.resolve("a.rfn");
    }

    private static void assertSilent(Cli.Result result) {
        assertEquals("0", result.status() + result.err() + result.out());
    }

    private static void assertFails(String words, Cli.Result result) {
        assertEquals(1, result.status(), result.err());
        assertEquals(1, result.err().lines().count(), result.err());
        assertTrue(result.err().contains(words), result.err());
    }

    private static byte[] compressed(String text, Object... options) {
        return new Cli().stdin(text).call(options).bytes();
    }

    private List<String> names() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(path -> path.getFileName().toString()).sorted().toList();
        }
    }

    @Test
    void aFileComesBackWithItsModeAndTime() throws IOException {
        assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"));
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("r-xr-----"));
        Files.setLastModifiedTime(file, FileTime.fromMillis(1_234_567_000));
        assertSilent(Cli.run("--rm", file));
        assertEquals(List.of("a.rfn"), names());
        assertArrayEquals(compressed(TEXT), Files.readAllBytes(archive));
        assertSilent(Cli.run("-t", "--rm", archive));
        assertSilent(Cli.run("decompress", "--rm", archive));
        assertEquals(List.of("a"), names());
        assertEquals(TEXT, Files.readString(file));
        assertEquals("r-xr-----", PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
        assertEquals(1_234_567_000, Files.getLastModifiedTime(file).toMillis());
    }

    @Test
    void worksAsTarsFilter() {
        byte[] bytes = compressed(TEXT, "-9");
        assertEquals(
                TEXT,
                new Cli().stdin(Arrays.copyOf(bytes, 10_240)).call("-9", "-d").out());
        assertEquals("", new Cli().stdin(compressed("")).call("-d", "-").out());
        assertFails("it is empty", Cli.run("-d"));
    }

    @Test
    void nothingIsOverwrittenOrRemovedUnasked() throws IOException {
        Files.writeString(archive, "precious");
        assertFails("a.rfn: already exists; use -f", Cli.run("--rm", file));
        assertFails("not a Refrain archive", Cli.run("-df", archive));
        assertFails("same file", Cli.run("-f", file, "-o", file));
        assertFails("already ends in .rfn", Cli.run(archive));
        assertEquals(0, Cli.run("-c", "--rm", file).status());
        assertEquals("precious" + TEXT, Files.readString(archive) + Files.readString(file));
        assertSilent(Cli.run("-f", "--rm", "-k", file));
        assertEquals(List.of("a", "a.rfn"), names());
    }

    @Test
    void aLinkIsNotRemoved() throws IOException {
        assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"));
        assertFails("symbolic link", Cli.run("--rm", Files.createSymbolicLink(folder.resolve("link"), file)));
        assertEquals(List.of("a", "link"), names());
    }

    @Test
    void anInputThatHasGrownOrBeenReplacedIsNotRemoved() throws IOException {
        assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"));
        Removal grown = new Removal(Argument.of(file.toString()));
        Files.writeString(file, TEXT + "x");
        assertThrows(Failure.class, grown::delete);

        Removal replaced = new Removal(Argument.of(file.toString()));
        Path other = Files.writeString(folder.resolve("other"), TEXT + "y");
        Files.setLastModifiedTime(other, Files.getLastModifiedTime(file));
        Files.move(other, file, StandardCopyOption.ATOMIC_MOVE);
        assertThrows(Failure.class, replaced::delete);
        assertEquals(TEXT + "y", Files.readString(file));
    }

    @Test
    void oneBadFileDoesNotStopTheRest() {
        Cli.Result result = Cli.run("-c", file, folder.resolve("miss\ning"), file);
        assertFails("miss?ing: No such file", result);
        assertEquals(TEXT + TEXT, new Cli().stdin(result.bytes()).call("-d").out());
        assertFails("Is a directory", Cli.run(folder));
    }

    @Test
    void damageLeavesTheTargetWholeAndNoLitter() throws IOException {
        byte[] bytes = compressed(TEXT);
        Files.write(archive, Arrays.copyOf(bytes, bytes.length - 1));
        assertFails("truncated", Cli.run("-df", "--rm", archive));
        bytes[30] ^= 1;
        Files.write(archive, bytes);
        assertFails("volume 1 is damaged", Cli.run("-df", "--rm", archive));
        assertEquals(TEXT, Files.readString(file));
        assertEquals(List.of("a", "a.rfn"), names());
    }

    @Test
    void testNamesTheDamagedVolumeAndSalvageRecoversTheOthers() throws IOException {
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        byte[] middle = compressed(TEXT);
        middle[30] ^= 1;
        joined.writeBytes(compressed("before "));
        joined.writeBytes(middle);
        joined.writeBytes(compressed("after"));
        Files.write(archive, joined.toByteArray());
        assertFails("volume 2 is damaged", Cli.run("test", archive));
        assertFails("volume 2 is damaged", new Cli().stdin(joined.toByteArray()).call("test"));
        Cli.Result result = Cli.run("-df", "--salvage", "--rm", archive);
        assertEquals(1, result.status());
        assertTrue(result.err().contains("920 bytes of text from offset 7"), result.err());
        assertEquals("before after", Files.readString(file));
        assertTrue(Files.exists(archive));
    }

    @Test
    void aTextOfExabytesIsTestedButNotWritten() throws IOException {
        try (OutputStream out = Files.newOutputStream(archive)) {
            ArchiveWriter writer = new ArchiveWriter(out);
            Form run = new Form.Runs(new byte[] {'a'}, new long[] {1L << 62});
            writer.accept(ClassicCodec.store(Schemes.named("rle").orElseThrow(), run, Budget.standard()));
            writer.finish();
        }
        assertSilent(Cli.run("test", archive));
        assertTrue(Cli.run("info", "--json", archive).out().contains("\"length\": 4611686018427387904,"));
        assertFails("is free", Cli.run("-df", archive));
        assertFails("is free", new Cli().stdin(Files.readAllBytes(archive)).call("-dfo", file));
        assertFails("--max-output", Cli.run("-dc", "--max-output", "1G", archive));
        assertFails("--max-output", new Cli().stdin(Files.readAllBytes(archive)).call("-d", "--max-output=1G"));
        assertEquals(TEXT, Files.readString(file));
    }

    @Test
    void terminalsTakeArchivesOnlyByForce() {
        assertFails("only with -f", new Cli().terminals("1").call("-c", file));
        assertEquals(0, new Cli().terminals("1").call("-cf", file).status());
        assertFails("from a terminal", new Cli().terminals("0").call("-d"));
    }

    @Test
    void aFullDiskIsAnErrorAndAClosedPipeIsNot() {
        assertEquals("1 refrain: (standard output): No space left on device\n", runInto("No space left on device"));
        assertEquals("141 ", runInto("Broken pipe"));
    }

    private String runInto(String failure) {
        OutputStream failing = new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                throw new IOException(failure);
            }
        };
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Argument name = Argument.of(file.toString());
        Console console = new Console(InputStream.nullInputStream(), failing, err, "", Map.of());
        return Main.run(List.of(Argument.of("-c"), name, name), console) + " " + err.toString(StandardCharsets.UTF_8);
    }

    @Test
    void namesNeedNotBeUtf8() throws IOException {
        assumeTrue(System.getProperty("os.name").equals("Linux"));
        byte[] name = (folder + "/caf\u00e9 %41").getBytes(StandardCharsets.ISO_8859_1);
        assertSilent(Cli.run(file, "-o", name));
        assertEquals(TEXT, Cli.run("-dc", name).out());
        assertTrue(new Argument(name).path().toUri().toString().endsWith("/caf%E9%20%2541"));
    }

    @Test
    void badOptionsAreOneLine() {
        assertFails("from 1 to 9", Cli.run("-0", file));
        assertFails("choose from phrasebook, rle", Cli.run("--scheme", "zip", file));
        assertFails("at least 16 MiB", Cli.run("info", "--memory", "1K", file));
        assertFails("-o takes one input", Cli.run("-o", archive, file, file));
        assertFails("are for offline", Cli.run("--phrase-bias", "1", file));
        assertFalse(Files.exists(archive));
    }

    @Test
    void infoGivesTheContractsFields() throws IOException {
        Files.write(archive, compressed("aaaa\n\n\nb", "--scheme", "rle"));
        String json = Cli.run("--memory=64M", "info", "--json", archive).out();
        String fields = "\"scheme\": \"rle\", \"length\": 8, \"size\": 3, \"archive_bytes\": " + Files.size(archive);
        assertTrue(json.contains(fields), json);
    }

    @Test
    void infoListsThePhrasesThatSaveMost() {
        assertEquals("3 4 1 4 \"a\"|2 3 1 3 \"\\n\"", phrases("aaaa\n\n\nb", "rle"));
        assertEquals("4 2 4 2 \"abc\\t\"", phrases("abc\t-abc\t", "lz77"));
        assertEquals("8 3 4 3 \"abc\\t\"", phrases("abc\t-abc\t+abc\t", "repair"));
        assertEquals("2 3 1 4 \"a\"|2 2 2 2 \"ab\"", phrases("aabacabd", "lz78"));
        assertEquals("2 2 2 2 \"ab\"", phrases("abab", "lzw"));
    }

    @Test
    void infoCountsPhrasesThroughTheCopiesOfAHistory() {
        StringBuilder revision = new StringBuilder();
        Random random = new Random(1);
        for (int line = 0; line < 300; line++) {
            revision.append(random.nextInt(1_000_000)).append(" is a number worth knowing\n");
        }
        String history = revision.toString().repeat(40);
        String json = new Cli()
                .stdin(compressed(history))
                .call("info", "--json", "--phrases", 1)
                .out();
        Matcher fields = Pattern.compile("\"copied\": (\\d+).*\"text\": \"(.*)\", \"length.*\"occurs\": (\\d+)")
                .matcher(json);
        assertTrue(fields.find(), json);
        assertTrue(Long.parseLong(fields.group(1)) >= 38L * revision.length(), json);
        String phrase = fields.group(2).replace("\\\\n", "\n");
        assertEquals(history.split(Pattern.quote(phrase), -1).length - 1, Long.parseLong(fields.group(3)));
    }

    private static String phrases(String text, String scheme) {
        String table = new Cli()
                .stdin(compressed(text, "--scheme", scheme))
                .call("info", "--phrases", 2)
                .out();
        return String.join(
                "|",
                table.substring(table.indexOf(" phrase\n") + 8)
                        .lines()
                        .map(line -> line.strip().replaceAll(" +", " "))
                        .toList());
    }
}
