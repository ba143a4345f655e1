package dev.refrain.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.refrain.Archive;
import dev.refrain.Member;
import dev.refrain.internal.Budget;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.container.format.ArchiveWriter;
import dev.refrain.internal.container.format.MemberEntry;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EditCommandTest {
    @Test
    void editsInPlaceToAnotherFileAndThroughAPipe(@TempDir Path folder) throws IOException {
        Path archive = Files.write(folder.resolve("a.rfn"), compress("the north quay"));
        Path other = folder.resolve("b.rfn");
        assertEquals(
                "",
                Cli.run("edit", archive, "--at", 4, "--delete", 5, "--insert", "south")
                        .err());
        assertEquals(
                "",
                new Cli()
                        .stdin("!")
                        .call("edit", archive, "--at", 14, "--insert-file", "-", "-o", other)
                        .err());
        assertEquals("the south quay", text(archive));
        assertEquals("the south quay!", text(other));
        byte[] piped = new Cli()
                .stdin(compress("abc"))
                .call("edit", "-", "--at", 0, "--delete", 1)
                .bytes();
        assertEquals("bc", new Cli().stdin(piped).call("-d").out());
    }

    @Test
    void anEditedCopyIsAsPrivateAsItsOriginal(@TempDir Path folder) throws IOException {
        assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"));
        Path archive = Files.write(folder.resolve("a.rfn"), compress("secret"));
        Files.setPosixFilePermissions(archive, PosixFilePermissions.fromString("rw-r-----"));
        Path copy = folder.resolve("b.rfn");
        assertEquals(
                "",
                Cli.run("edit", archive, "--at", 0, "--delete", 1, "-o", copy).err());
        assertEquals("rw-r-----", PosixFilePermissions.toString(Files.getPosixFilePermissions(copy)));
    }

    @Test
    void aScriptIsAppliedWholeOrNotAtAll(@TempDir Path folder) throws IOException {
        Path archive = Files.write(folder.resolve("a.rfn"), compress("0123456789"));
        String script = "\uFEFF# tidy\r\ninsert 0 \"a\\n\"\r\n\r\ndelete 2 3\r\nREPLACE 8 1 \"\u00e9\"\r\n";
        assertEquals(
                "",
                new Cli().stdin(script).call("edit", archive, "--script", "-").err());
        assertEquals("a\n345678\u00e9", text(archive));
        byte[] before = Files.readAllBytes(archive);
        for (String bad : List.of("delete 0 1\ndelete 5 50", "delete 0 1\ninsert 50 \"x\"", "delete 0 1\nmove 1 2")) {
            Cli.Result result = new Cli().stdin(bad).call("edit", archive, "--script", "-");
            assertEquals(1, result.status());
            assertTrue(result.err().contains("line 2: "), result.err());
            assertArrayEquals(before, Files.readAllBytes(archive));
        }
    }

    @Test
    void offsetsAndLengthsFollowTheMember(@TempDir Path folder) throws IOException {
        Path archive = folder.resolve("a.rfn");
        try (ArchiveReader source = ArchiveReader.open(compress("onetwo"), Budget.standard());
                OutputStream out = Files.newOutputStream(archive)) {
            ArchiveWriter writer = new ArchiveWriter(out);
            writer.accept(source.volume(0));
            writer.finish(List.of(member("1", 3), member("empty", 0), member("2", 3)));
        }
        assertEquals(
                "",
                Cli.run("edit", archive, "empty", "--at", 0, "--insert", "+").err());
        assertEquals("", Cli.run("edit", archive, "2", "--at", 1, "--delete", 1).err());
        assertTrue(Cli.run("edit", archive, "1", "--at", 2, "--delete", 2).err().contains("only 1 follow"));
        assertTrue(Cli.run("edit", archive, "--at", 0, "--delete", 1).err().contains("name the one to edit"));
        assertTrue(Cli.run("edit", archive, "3", "--at", 0, "--delete", 1).err().contains("no member is named"));
        assertEquals("one+to", text(archive));
        try (Archive edited = Archive.open(archive)) {
            assertEquals(
                    List.of(3L, 1L, 2L),
                    edited.members().stream().map(Member::length).toList());
        }
    }

    @Test
    void genomesAreEditedToo(@TempDir Path folder) throws IOException {
        StringBuilder fasta = new StringBuilder(">chr1\n");
        Random random = new Random(9);
        for (int base = 1; base <= 60_000; base++) {
            fasta.append("ACGT".charAt(random.nextInt(4))).append(base % 60 == 0 ? "\n" : "");
        }
        Path archive = Files.write(folder.resolve("a.rfn"), compress(fasta.toString()));
        assertEquals(
                "",
                Cli.run("edit", archive, "--at", 40_000, "--delete", 3, "--insert", "NN")
                        .err());
        assertEquals(fasta.replace(40_000, 40_003, "NN").toString(), text(archive));
        assertEquals("", Cli.run("test", archive).err());
    }

    @Test
    void anEditedClassicArchiveClaimsNoScheme() {
        byte[] archive = new Cli().stdin("abababab").call("--scheme", "lz77").bytes();
        byte[] edited = new Cli()
                .stdin(archive)
                .call("edit", "-", "--at", 3, "--insert", "x")
                .bytes();
        assertTrue(new Cli().stdin(edited).call("info", "--json", "-").out().contains("\"edited\""));
        assertTrue(new Cli().stdin(edited).call("export", "-").out().startsWith("scheme grammar\n"));
    }

    private static MemberEntry member(String name, long length) {
        return new MemberEntry(name.getBytes(UTF_8), length, 0x81A4, 0);
    }

    private static byte[] compress(String text) {
        return new Cli().stdin(text).call("-c").bytes();
    }

    private static String text(Path archive) {
        return Cli.run("-dc", archive).out();
    }
}
