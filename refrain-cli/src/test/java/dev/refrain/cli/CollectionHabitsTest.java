package dev.refrain.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** Packed files, appending, renaming, and what a collection keeps of modes and owners. */
@EnabledOnOs(OS.LINUX)
class CollectionHabitsTest {
    @TempDir
    Path folder;

    private Path in;
    private Path out;
    private Path archive;

    @BeforeEach
    void makeFolders() throws IOException {
        in = Files.createDirectory(folder.resolve("in"));
        out = folder.resolve("out");
        archive = folder.resolve("all.rfn");
    }

    @Test
    void allFourFormatsAreUnpackedOrWarnedOf() throws IOException {
        pack(new GZIPOutputStream(Files.newOutputStream(in.resolve("a.gz"))));
        pack(new BZip2CompressorOutputStream(Files.newOutputStream(in.resolve("b.tbz2"))));
        pack(new XZOutputStream(Files.newOutputStream(in.resolve("c.xz")), new LZMA2Options(0)));
        // One frame with one raw block, as RFC 8878 lays it out.
        Files.write(
                in.resolve("d.zst"),
                new byte[] {0x28, (byte) 0xB5, 0x2F, (byte) 0xFD, 0x20, 4, 0x21, 0, 0, '7', '7', '7', '\n'});
        ok("add", archive, "-C", in, "--unpack", ".");
        assertEquals("a:777\nb.tar:777\nc:777\nd:777\n", ok("grep", "777", archive));
        Cli.Result piped = new Cli()
                .stdin(Files.readAllBytes(in.resolve("c.xz")))
                .call("add", archive, "--unpack", "--name", "p", "-");
        assertEquals("777\n", piped.err() + ok("cat", archive, "p"));

        Path other = folder.resolve("other.rfn");
        Cli.Result stored = Cli.run("add", other, "-C", in, ".");
        assertEquals(0, stored.status());
        assertEquals(
                4,
                stored.err().lines().filter(line -> line.contains("--unpack")).count(),
                stored.err());
        assertArrayEquals(
                Files.readAllBytes(in.resolve("c.xz")),
                Cli.run("cat", other, "c.xz").bytes());
    }

    @Test
    void appendingExtendsAnyMemberOrCreatesIt() throws IOException {
        for (String step : List.of("a:1", "b:2", "b:3", "a:4", "a:", "c:", "c:5", "b:6")) {
            Cli.Result result = new Cli()
                    .stdin(step.substring(2).getBytes(UTF_8))
                    .call("add", archive, "--append", "--name", step.substring(0, 1), "-");
            assertEquals("0", result.status() + result.err());
        }
        assertEquals(
                "14 236 5", ok("cat", archive, "a") + " " + ok("cat", archive, "b") + " " + ok("cat", archive, "c"));
        Files.createSymbolicLink(in.resolve("a"), Path.of("b"));
        write("b", "7");
        assertTrue(fails("add", archive, "--append", "-C", in, "a", "b").contains("regular files"));
        assertEquals("1423675", ok("-dc", archive));
    }

    @Test
    void aCompressedLogCanBeAppendedToAndRenamed() throws IOException {
        ok(write("x.log", "one\n"));
        archive = in.resolve("x.log.rfn");
        ok("add", archive, "--append", "--name", "x.log", write("more", "two\n"));
        ok("rename", archive, "x.log", "old/x.log");
        assertEquals("old/x.log\none\ntwo\n", ok("list", archive) + ok("cat", archive));
    }

    @Test
    void renamingMovesADirectoryAndTakesNoNameFromAnother() throws IOException {
        write("d/e/f", "1");
        write("d/g", "2");
        write("dd", "3");
        chmod("d/e", 0750);
        ok("add", archive, "-C", in, ".");
        byte[] before = Files.readAllBytes(archive);
        for (String taken : List.of("d/e/f", "d/e", "d", "dd/x", "../x", "/x", "")) {
            fails("rename", archive, "d/g", taken);
        }
        assertTrue(fails("rename", archive, "missing", "x").contains("no member is named 'missing'"));
        assertArrayEquals(before, Files.readAllBytes(archive));
        ok("rename", archive, "./d/", "x/y");
        assertEquals("x/y/e/f\nx/y/g\ndd\n", ok("list", archive));
        ok("extract", archive, "-C", out);
        assertEquals("1", Files.readString(out.resolve("x/y/e/f")));
        assertEquals(0750, mode(out.resolve("x/y/e")));
    }

    @Test
    void anArchiveLetsInNobodyWhoMayNotReadItsFiles() throws IOException {
        write("d/open", "1");
        write("secret", "2");
        chmod("d/open", 0644);
        for (int mode : new int[] {0600, 0640}) {
            chmod("secret", mode);
            ok("add", folder.resolve(mode + ".rfn"), "-C", in, "secret", "d/open");
            assertEquals(mode, mode(folder.resolve(mode + ".rfn")));
        }
        chmod("d", 0700);
        ok("add", folder.resolve("d.rfn"), "-C", in, "d");
        assertEquals(0600, mode(folder.resolve("d.rfn")));

        ok("add", archive, "-C", in, "d/open");
        Files.setAttribute(archive, "unix:mode", 0664);
        Cli.Result narrowed = Cli.run("add", archive, "-C", in, "secret");
        assertTrue(narrowed.status() == 0 && narrowed.err().contains("permissions have been taken away"));
        assertEquals(0660, mode(archive));
    }

    @Test
    void directoriesGetTheirModesAndTimesBack() throws IOException {
        write("d/private/f", "1");
        write("d/shared/g", "2");
        chmod("d/private", 0700);
        chmod("d/shared", 03777);
        chmod("d", 0555);
        Files.setLastModifiedTime(in.resolve("d"), FileTime.fromMillis(9000));
        ok("add", archive, "-C", in, "d");
        ok("add", archive, "-C", in, "--name", "d/private/later", "d/shared/g");
        ok("edit", archive, "d/private/f", "--at", 0, "--insert", "0");
        ok("remove", archive, "d/private/f");
        assertEquals("d/shared/g\nd/private/later\n", ok("list", archive));
        for (int pass = 0; pass < 2; pass++) {
            ok("extract", "-f", archive, "-C", out);
            assertEquals(
                    List.of(0555, 0700, 03777),
                    List.of(mode(out.resolve("d")), mode(out.resolve("d/private")), mode(out.resolve("d/shared"))));
            assertEquals(9000, Files.getLastModifiedTime(out.resolve("d")).toMillis());
        }
        ok("extract", archive, "-C", folder.resolve("one"), "d/private/later");
        assertEquals(0700, mode(folder.resolve("one/d/private")));
        assertFalse(Files.exists(folder.resolve("one/d/shared")));
    }

    @Test
    void rootGivesFilesBackToTheirOwners() throws IOException {
        assumeTrue(Files.getAttribute(in, "unix:uid").equals(0));
        write("d/f", "1");
        Files.createSymbolicLink(in.resolve("d/link"), Path.of("f"));
        List<String> names = List.of("d", "d/f", "d/link");
        List<Integer> owners = List.of(1, 54_321, 54_322);
        for (int index = 0; index < names.size(); index++) {
            Files.setAttribute(in.resolve(names.get(index)), "unix:uid", owners.get(index), NOFOLLOW_LINKS);
            Files.setAttribute(in.resolve(names.get(index)), "unix:gid", owners.get(index) + 1, NOFOLLOW_LINKS);
        }
        ok("add", archive, "-C", in, "d");
        ok("extract", archive, "-C", out);
        ok("extract", archive, "-C", folder.resolve("mine"), "--no-same-owner");
        for (String name : names) {
            assertEquals(
                    Files.readAttributes(in.resolve(name), "unix:uid,gid,mode", NOFOLLOW_LINKS),
                    Files.readAttributes(out.resolve(name), "unix:uid,gid,mode", NOFOLLOW_LINKS));
            assertEquals(0, Files.getAttribute(folder.resolve("mine").resolve(name), "unix:uid", NOFOLLOW_LINKS));
        }
    }

    private static void pack(OutputStream packer) throws IOException {
        try (packer) {
            packer.write("777\n".getBytes(UTF_8));
        }
    }

    private Path write(String name, String text) throws IOException {
        Files.createDirectories(in.resolve(name).getParent());
        return Files.writeString(in.resolve(name), text);
    }

    private void chmod(String name, int mode) throws IOException {
        Files.setAttribute(in.resolve(name), "unix:mode", mode);
    }

    private static int mode(Path path) throws IOException {
        return (Integer) Files.getAttribute(path, "unix:mode") & 07777;
    }

    private static String ok(Object... words) {
        Cli.Result result = Cli.run(words);
        assertEquals("0", result.status() + result.err());
        return result.out();
    }

    private static String fails(Object... words) {
        Cli.Result result = Cli.run(words);
        assertEquals(1, result.status(), result.err());
        assertFalse(result.err().contains("internal error"), result.err());
        return result.err();
    }
}
