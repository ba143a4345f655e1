package dev.refrain.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.internal.Budget;
import dev.refrain.internal.base.io.AtomicFile;
import dev.refrain.internal.base.io.FileNames;
import dev.refrain.internal.container.format.ArchiveWriter;
import dev.refrain.internal.container.format.Codecs;
import dev.refrain.internal.container.format.MemberEntry;
import dev.refrain.internal.model.volume.Encoding;
import dev.refrain.internal.model.volume.VolumeEncoder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
class CollectionCommandsTest {
    @TempDir
    Path folder;

    private Path in;
    private Path out;
    private Path archive;

    @BeforeEach
    void makeFolders() throws IOException {
        in = Files.createDirectory(folder.resolve("in"));
        out = Files.createDirectory(folder.resolve("out"));
        archive = folder.resolve("all.rfn");
    }

    @Test
    void aTreeComesBackWithItsModesTimesAndLinks() throws IOException {
        Path script = write("d/run.sh", "echo\n");
        Files.setPosixFilePermissions(script, PosixFilePermissions.fromString("r-xr-----"));
        Files.setLastModifiedTime(script, FileTime.fromMillis(86_400_000));
        write("d/B", "");
        write("d/a/z", "z");
        write("d/a.b", "b");
        Files.createDirectory(in.resolve("d/empty"));
        Files.createSymbolicLink(in.resolve("d/link"), Path.of("../nowhere"));
        add("./d/");
        assertEquals("d/B\nd/a/z\nd/a.b\nd/empty/\nd/link\nd/run.sh\n", ok("list", archive));
        assertEquals("-r-xr-----  5 1970-01-02T00:00:00Z d/run.sh\n", ok("list", "-l", archive, "d/run.sh"));

        ok("extract", archive, "-C", out);
        Path copy = out.resolve("d/run.sh");
        assertEquals("echo\n", Files.readString(copy));
        assertEquals(Files.getPosixFilePermissions(script), Files.getPosixFilePermissions(copy));
        assertEquals(Files.getLastModifiedTime(script), Files.getLastModifiedTime(copy));
        assertEquals(Path.of("../nowhere"), Files.readSymbolicLink(out.resolve("d/link")));
        assertEquals(List.of("B", "a", "a.b", "empty", "link", "run.sh"), entries(out.resolve("d")));

        ok("remove", archive, "d/a/");
        assertEquals("d/B\nd/a.b\nd/empty/\nd/link\nd/run.sh\n", ok("list", archive));
        ok("remove", archive, "d");
        assertEquals("", ok("list", archive) + ok("-dc", archive) + ok("test", archive));
    }

    @Test
    void oddNamesSurvive() throws IOException {
        List<byte[]> names = new ArrayList<>();
        for (String name : List.of(" a b ", "-f", "back\\slash", "esc\u001b[0m", "new\nline", "%41é日本😀")) {
            names.add(name.getBytes(UTF_8));
        }
        names.add("\u00ff\u00e9.".getBytes(ISO_8859_1));
        names.sort(Arrays::compareUnsigned);
        ByteArrayOutputStream listed = new ByteArrayOutputStream();
        for (byte[] name : names) {
            Files.write(in.resolve(FileNames.pathOf(name, in.getFileSystem())), name);
            listed.write(name);
            listed.write(0);
        }
        add(".");
        assertArrayEquals(listed.toByteArray(), Cli.run("list", "-0", archive).bytes());
        assertEquals(" a b \n%41é日本😀\n-f\nback\\\\slash\nesc\\x1b[0m\nnew\\nline\n\\xff\\xe9.\n", ok("list", archive));
        for (byte[] name : names) {
            assertArrayEquals(name, Cli.run("cat", "--", archive, name).bytes());
            ok("extract", "-C", out, "--", archive, name);
            assertArrayEquals(name, Files.readAllBytes(out.resolve(FileNames.pathOf(name, in.getFileSystem()))));
            ok("remove", "--", archive, name);
        }
        assertEquals("", ok("list", archive));
    }

    @Test
    void namesAreStoredRelative() throws IOException {
        Path file = write("x/f", "text");
        ok("add", archive, file);
        ok("add", archive, "-C", in.resolve("x"), "../x/f");
        assertEquals(file.toString().substring(1) + "\nx/f\n", ok("list", archive));
        ok("edit", archive, file, "--at", 0, "--insert", "new ");
        assertEquals("new text", ok("cat", archive, file));
        ok("remove", archive, file);
        assertEquals("x/f\n", ok("list", archive));
    }

    @Test
    void extractRefusesNamesThatLeaveItsTarget() throws IOException {
        String absolute = in.resolve("absolute").toString();
        craft(absolute, "1", "../in/up", "2", "a/../../in/up", "3", "nul\0", "4", "./", "5", "good", "6", "..", "");
        String errors = fails("extract", "-f", archive, "-C", out);
        assertEquals(6, errors.lines().filter(line -> line.contains("refused")).count(), errors);
        assertEquals(List.of(), entries(in));
        assertEquals(List.of("good"), entries(out));
        assertEquals("6", Files.readString(out.resolve("good")));
    }

    @Test
    void extractNeverReplacesTheArchive() throws IOException {
        for (String name : List.of("all.rfn", "@all.rfn")) {
            craft(name, "a namesake", "other", "text");
            byte[] before = Files.readAllBytes(archive);
            assertTrue(fails("extract", "-f", archive, "-C", folder).contains("the archive itself"));
            assertArrayEquals(before, Files.readAllBytes(archive));
            assertEquals("text", Files.readString(folder.resolve("other")));
        }
    }

    @Test
    void extractFollowsNoLinkInItsTarget() throws IOException {
        Path outside = write("outside", "mine");
        Files.createSymbolicLink(out.resolve("dir"), in);
        Files.createSymbolicLink(out.resolve("file"), outside);
        Files.createSymbolicLink(out.resolve("dangling"), in.resolve("new"));
        craft("dir/f", "1", "dir/sub/f", "2", "file", "3", "dangling", "4");
        assertEquals(4, fails("extract", archive, "-C", out).lines().count());
        assertTrue(Files.isSymbolicLink(out.resolve("file")));
        assertEquals(2, fails("extract", "-f", archive, "-C", out).lines().count());
        assertEquals("34", Files.readString(out.resolve("file")) + Files.readString(out.resolve("dangling")));
        assertEquals("mine", Files.readString(outside));
        assertEquals(List.of("outside"), entries(in));
    }

    @Test
    void extractFollowsNoLinkOfTheArchive() throws IOException {
        craft("@link", in.toString(), "@link/inner", "x", "link/empty", "", "@first", in.toString(), "first/f", "1");
        fails("extract", "-f", archive, "-C", out);
        Files.delete(archive);
        craft("@up", in.toString(), "@up/inner", "x");
        assertTrue(fails("extract", "-f", archive, "-C", out).contains("up is a symbolic link"));
        assertEquals(List.of(), entries(in));
    }

    @Test
    void damageCostsOnlyTheMembersOfItsVolume() throws IOException {
        write("text", "some words\n".repeat(9));
        write("g.fa", ">g\n" + "ACGTTGCAAC".repeat(40) + "\n");
        add(".");
        byte[] bytes = Files.readAllBytes(archive);
        bytes[32] ^= 1;
        Files.write(archive, bytes);
        assertTrue(fails("extract", archive, "-C", out).startsWith("refrain: text: "));
        assertEquals(List.of("g.fa"), entries(out));
        add("text");
        ok("test", archive);
        Files.write(archive, bytes);
        ok("remove", archive, "text");
        ok("test", archive);
    }

    @Test
    void aCollectionIsNotDeletedForItsJoinedText() throws IOException {
        write("a", "one");
        write("b", "two");
        add(".");
        assertTrue(fails("-d", "--rm", archive).contains("refrain extract"));
        assertEquals(List.of("all.rfn", "in", "out"), entries(folder));
        ok("-dq", archive);
        assertEquals("onetwo", Files.readString(folder.resolve("all")));
    }

    @Test
    void otherCommandsReadMembers() throws IOException {
        write("a", "one\ntw");
        write("b", "o\ntwo\n");
        write("g.fa", ">g first\n" + "ACGTTGCAAC\n".repeat(30));
        Files.createSymbolicLink(in.resolve("link"), Path.of("two"));
        add(".");
        assertEquals("b:two\n", ok("grep", "two", archive));
        assertEquals("g\t300\n", Cli.run("list", "--sequences", archive).out());
        assertEquals(
                ">g:9-12\nACAC\n", Cli.run("cat", archive, "--region", "g:9-12").out());
        ok("edit", archive, "a", "--at", 6, "--insert", "o!");
        write("c", "two more\n");
        add("c");
        assertEquals("one\ntwo!", ok("cat", archive, "a"));
        Path converted = folder.resolve("lz.rfn");
        ok("convert", archive, "--to", "lz77", "--expand", "-o", converted);
        assertEquals(ok("list", "-l", archive), ok("list", "-l", converted));
        assertEquals("a:two!\nb:two\nc:two more\n", ok("grep", "two", converted));
    }

    @Test
    void aCompressedFileIsACollectionOfOne() throws IOException {
        Path file = write("log", "first");
        Files.setLastModifiedTime(file, FileTime.fromMillis(5000));
        ok(file);
        archive = in.resolve("log.rfn");
        assertEquals("log\n", ok("list", archive));
        assertEquals("first", ok("cat", archive, "log"));
        write("more", "second");
        add("more");
        ok("extract", archive, "-C", out);
        assertEquals("firstsecond", Files.readString(out.resolve("log")) + Files.readString(out.resolve("more")));
        assertEquals(5000, Files.getLastModifiedTime(out.resolve("log")).toMillis());
    }

    @Test
    void unpacksEveryMemberOfAGzipFile() throws IOException {
        Files.write(in.resolve("a.txt.gz"), gzip("one ", "", "two"));
        write("plain.gz", "not packed");
        add("--unpack", ".");
        add("a.txt.gz");
        assertEquals(
                0,
                new Cli()
                        .stdin(gzip("piped"))
                        .call("add", archive, "--unpack", "--name", "p", "-")
                        .status());
        assertEquals("a.txt\nplain.gz\na.txt.gz\np\n", ok("list", archive));
        assertEquals("one twopiped", ok("cat", archive, "a.txt") + ok("cat", archive, "p"));
        assertArrayEquals(
                gzip("one ", "", "two"), Cli.run("cat", archive, "a.txt.gz").bytes());
        write("a.txt", "a rival");
        assertTrue(
                fails("add", archive, "-C", in, "--unpack", "a.txt", "a.txt.gz").contains("has taken the name"));
    }

    @Test
    void aBadFileDoesNotStopTheRestOrLoseItsOldVersion() throws IOException {
        write("big", "old");
        add("big");
        String first =
                new Random(1).ints(9000).mapToObj(Integer::toString).toList().toString();
        byte[] whole = gzip(first, "second");
        byte[] wrongMagic = whole.clone();
        wrongMagic[gzip(first).length + 1]++;
        byte[] wrongChecksum = whole.clone();
        wrongChecksum[whole.length - 6]++;
        for (byte[] bad : List.of(
                Arrays.copyOf(whole, gzip(first).length + 4), Arrays.copyOf(whole, 99), wrongMagic, wrongChecksum)) {
            Files.write(in.resolve("big.gz"), bad);
            write("good", "v" + Arrays.hashCode(bad));
            String errors = fails("add", archive, "--unpack", "-C", in, "missing", "big.gz", "good");
            assertTrue(errors.contains("missing: No such file") && errors.contains("big.gz: damaged gzip"), errors);
            assertEquals("oldv" + Arrays.hashCode(bad), ok("cat", archive));
        }
    }

    @Test
    void walksPastTheArchiveExclusionsAndLoops() throws IOException {
        archive = in.resolve("all.rfn");
        write("d/f", "f");
        write("d/.git/config", "c");
        add("--exclude", ".git", ".");
        Cli.Result again = Cli.run("add", archive, "--exclude", ".git", "-C", in, ".");
        assertEquals(0, again.status());
        assertTrue(again.err().contains("the archive itself"));
        assertEquals("d/f\n", ok("list", archive));
        Files.createSymbolicLink(in.resolve("d/loop"), Path.of("."));
        Files.createSymbolicLink(in.resolve("d/g"), Path.of("f"));
        assertTrue(
                fails("add", archive, "-L", "--exclude", ".git", "-C", in, "d").contains("leads back"));
        assertEquals("ff", ok("cat", archive));
    }

    @Test
    void mistakesChangeNothing() throws IOException {
        Path notes = write("notes", "my notes");
        fails("add", archive, in.resolve("missing"));
        fails("add", archive, "-");
        fails("add", archive, "--name", "../x", notes);
        fails("remove", archive, "notes");
        assertFalse(Files.exists(archive));
        fails("add", notes, write("other", "x"));
        assertEquals("my notes", Files.readString(notes));
        add("notes");
        byte[] before = Files.readAllBytes(archive);
        fails("add", archive, archive);
        fails("remove", archive, "note", "", ".", "/");
        fails("extract", archive, "-C", out, "--max-output", 7);
        fails("extract", archive, "-C", out.resolve("new"), "missing");
        assertArrayEquals(before, Files.readAllBytes(archive));
        assertEquals(List.of(), entries(out));
    }

    @Test
    void theNextWriterClearsAwayWhatAKilledOneLeft() throws IOException {
        write("a", "a");
        add("a");
        Path litter;
        try (AtomicFile killed = AtomicFile.underLock(archive.toRealPath())) {
            litter = killed.temporary();
        }
        Files.writeString(litter, "half an archive");
        ok("remove", archive, "a");
        assertEquals(List.of("all.rfn", "in", "out"), entries(folder));
    }

    @Test
    void processesTakeTurns() throws Exception {
        List<Process> writers = new ArrayList<>();
        for (String name : List.of("a", "b", "c")) {
            write(name, name.repeat(100_000));
            writers.add(new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "java")
                                    .toString(),
                            "-XX:TieredStopAtLevel=1",
                            "-cp",
                            location(Main.class) + ":" + location(Budget.class),
                            Main.class.getName(),
                            "add",
                            archive.toString(),
                            "-C",
                            in.toString(),
                            name)
                    .redirectErrorStream(true)
                    .start());
        }
        for (Process writer : writers) {
            String said = new String(writer.getInputStream().readAllBytes(), UTF_8);
            assertEquals(0, writer.waitFor(), said);
        }
        assertEquals(
                List.of("a", "b", "c"), ok("list", archive).lines().sorted().toList());
        assertEquals("b".repeat(100_000), ok("cat", archive, "b"));
    }

    private static Path location(Class<?> type) throws Exception {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    }

    /** Names and texts by turns, unchecked; a name after {@code @} is a link's. */
    private void craft(String... namesAndTexts) throws IOException {
        List<MemberEntry> members = new ArrayList<>();
        try (OutputStream stream = Files.newOutputStream(archive)) {
            ArchiveWriter writer = new ArchiveWriter(stream);
            try (VolumeEncoder encoder = Codecs.encoder(Encoding.of(1), Budget.standard(), writer)) {
                for (int at = 0; at < namesAndTexts.length; at += 2) {
                    boolean link = namesAndTexts[at].startsWith("@");
                    byte[] name = namesAndTexts[at].substring(link ? 1 : 0).getBytes(UTF_8);
                    byte[] text = namesAndTexts[at + 1].getBytes(UTF_8);
                    encoder.write(text, 0, text.length);
                    members.add(
                            new MemberEntry(name, text.length, (link ? MemberEntry.LINK : MemberEntry.FILE) | 0644, 0));
                }
                encoder.finish();
            }
            writer.finish(members);
        }
    }

    private static byte[] gzip(String... members) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (String member : members) {
            try (OutputStream packed = new GZIPOutputStream(bytes)) {
                packed.write(member.getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    private Path write(String name, String text) throws IOException {
        Path path = in.resolve(name);
        Files.createDirectories(path.getParent());
        return Files.writeString(path, text);
    }

    private static List<String> entries(Path directory) throws IOException {
        try (Stream<Path> paths = Files.list(directory)) {
            return paths.map(path -> path.getFileName().toString()).sorted().toList();
        }
    }

    private void add(Object... words) {
        ok(Stream.concat(Stream.of("add", archive, "-C", in), Stream.of(words)).toArray());
    }

    private static String ok(Object... words) {
        Cli.Result result = Cli.run(words);
        assertEquals("", result.err());
        assertEquals(0, result.status());
        return result.out();
    }

    private static String fails(Object... words) {
        Cli.Result result = Cli.run(words);
        assertEquals(1, result.status(), result.err());
        assertFalse(result.err().contains("internal error"), result.err());
        return result.err();
    }
}
