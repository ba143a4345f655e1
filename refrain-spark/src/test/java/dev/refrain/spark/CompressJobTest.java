package dev.refrain.spark;

import static dev.refrain.spark.LocalSpark.SESSION;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.refrain.Archive;
import dev.refrain.Member;
import dev.refrain.Options;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.spark.SparkException;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompressJobTest {
    private static final byte[] LOG = SampleArchives.log(3, 300);

    @TempDir
    Path folder;

    @Test
    void aFileInOneSplitIsWhatTheLibraryWrites() throws IOException {
        Path input = Files.write(folder.resolve("log"), LOG);
        Path output = folder.resolve("log.rfn");
        CompressJob.run(SESSION, "--level=3", input.toString(), output.toString());
        assertArrayEquals(
                SampleArchives.compress(LOG, Options.defaults().withLevel(3).withMemory(512 << 20)),
                Files.readAllBytes(output));
    }

    @Test
    void namesMayHoldColons() throws IOException {
        Path input = Files.createDirectory(folder.resolve("in"));
        Files.write(input.resolve("at 12:00.log"), LOG);
        Path output = folder.resolve("at 13:00.rfn");
        CompressJob.run(SESSION, input.toString(), output.toString());
        assertArrayEquals(LOG, SampleArchives.decompress(output));
        assertEquals(List.of("at 13:00.rfn", "in/at 12:00.log"), SampleArchives.files(folder));
    }

    @Test
    void repeatedTasksChangeNoByte() throws IOException {
        String input = Files.write(folder.resolve("log"), LOG).toString();
        Path calm = folder.resolve("calm.rfn");
        Path flaky = folder.resolve("flaky.rfn");
        int before = FlakyFileSystem.FAILURES.get();
        CompressJob.run(SESSION, "--split-size", "10k", input, calm.toString());
        CompressJob.run(SESSION, "--split-size", "10k", input, "flaky://" + flaky);

        assertTrue(FlakyFileSystem.FAILURES.get() >= before + 4);
        assertArrayEquals(LOG, SampleArchives.decompress(calm));
        assertArrayEquals(Files.readAllBytes(calm), Files.readAllBytes(flaky));
        assertEquals(List.of("calm.rfn", "flaky.rfn", "log"), SampleArchives.files(folder));
        try (Archive archive = Archive.open(calm)) {
            assertEquals(3, archive.volumes().size());
        }
    }

    @Test
    void aFolderBecomesACollection() throws IOException {
        Path input = Files.createDirectories(folder.resolve("in/sub dir")).getParent();
        Files.write(input.resolve("_a"), SampleArchives.bytes("short"));
        Files.write(input.resolve("empty"), new byte[0]);
        Files.createDirectory(input.resolve("hollow"));
        Files.write(input.resolve("sub dir/100% [b]"), LOG);
        Path last = Files.write(input.resolve("z"), SampleArchives.bytes("last\n"));
        Files.setPosixFilePermissions(last, PosixFilePermissions.fromString("rwxr-----"));
        Files.setLastModifiedTime(last, FileTime.from(Instant.ofEpochSecond(1_000_000_000)));
        Path output = folder.resolve("in.rfn");
        CompressJob.run(SESSION, "--split-size", "10k", input + "/", output.toString());

        try (Archive archive = Archive.open(output)) {
            archive.verify();
            List<Member> members = archive.members();
            assertEquals(
                    List.of("in/_a", "in/empty", "in/hollow", "in/sub dir/100% [b]", "in/z"),
                    members.stream().map(Member::name).toList());
            for (Member member : members) {
                Path original = folder.resolve(member.name());
                assertArrayEquals(
                        Files.isDirectory(original) ? new byte[0] : Files.readAllBytes(original),
                        archive.text().read(member.offset(), (int) member.length()));
            }
            assertEquals(0x81E0, members.get(4).mode());
            assertEquals(Instant.ofEpochSecond(1_000_000_000), members.get(4).modified());
        }
    }

    @Test
    void anOutputIsReplacedOnlyByForce() throws IOException {
        String input = Files.write(folder.resolve("empty"), new byte[0]).toString();
        Path output = Files.writeString(folder.resolve("out.rfn"), "precious");
        assertRefused("out.rfn: already exists; use --force to replace it", input, output.toString());
        assertEquals("precious", Files.readString(output));
        CompressJob.run(SESSION, "-f", input, output.toString());
        assertArrayEquals(new byte[0], SampleArchives.decompress(output));
    }

    @Test
    void mistakesAreRefusedBeforeAnyWork() throws IOException {
        String input = Files.write(folder.resolve("log"), LOG).toString();
        String output = folder + "/out.rfn";
        assertRefused("must be outside", "-f", input, input);
        assertRefused("must be outside", folder.toString(), output);
        assertRefused("is a folder", "-f", input, folder.toString());
        assertRefused("no such file", folder + "/absent", output);
        assertRefused("expected INPUT and OUTPUT", input);
        assertRefused("unknown option", "--fast", input, output);
        assertRefused("needs a value", input, output, "--level");
        assertRefused("positive size", "--split-size", "lots", input, output);
        assertRefused("choose from", "--scheme", "zip", input, output);
        assertEquals(List.of("log"), SampleArchives.files(folder));
    }

    @Test
    void aFileThatChangesIsNoticed() throws IOException {
        Path input = Files.write(folder.resolve("log"), LOG);
        Configuration configuration = SESSION.sparkContext().hadoopConfiguration();
        FileSystem system = FileSystem.getLocal(configuration);
        List<InputFile> files = InputFile.list(
                system, system.getFileStatus(new org.apache.hadoop.fs.Path(input.toUri())), Assertions::fail);
        Share share = Share.cut(files, 1 << 20).get(0);
        for (int length : new int[] {LOG.length - 1, LOG.length + 1}) {
            Files.write(input, new byte[length]);
            IOException failure = assertThrows(
                    IOException.class, () -> share.writeTo(OutputStream.nullOutputStream(), configuration));
            assertTrue(failure.getMessage().contains("changed while"), failure.getMessage());
        }
    }

    @Test
    void aFailedTaskIsToldInOneLine() throws IOException {
        String input = Files.write(folder.resolve("zeros"), new byte[4 << 20]).toString();
        SparkException failure = assertThrows(
                SparkException.class,
                () -> CompressJob.run(SESSION, "--scheme=lz77", "--memory=16m", input, folder + "/out.rfn"));
        String reason = CompressJob.reason(failure);
        assertTrue(reason.matches(".*--memory.*") && !reason.contains("Exception"), reason);
        assertEquals(List.of("zeros"), SampleArchives.files(folder));
    }

    @Test
    void aPipeIsRefusedByNameAndSkippedInAFolder() throws IOException, InterruptedException {
        Path input = Files.createDirectory(folder.resolve("in"));
        Files.createFile(input.resolve("empty"));
        String pipe = input.resolve("pipe").toString();
        try {
            assumeTrue(new ProcessBuilder("mkfifo", pipe).start().waitFor() == 0);
        } catch (IOException e) {
            abort("mkfifo is not installed");
        }
        Path output = folder.resolve("out.rfn");
        assertRefused("pipe or socket", pipe, output.toString());

        List<String> warnings = new ArrayList<>();
        new ParallelCompressor(SESSION, new Settings(Map.of()).compression(), 1 << 20)
                .compress(
                        new org.apache.hadoop.fs.Path(input.toUri()),
                        new org.apache.hadoop.fs.Path(output.toUri()),
                        false,
                        warnings::add);
        assertEquals(
                List.of("file:" + pipe + ": skipped, since it is a device, pipe or socket"),
                warnings.stream().map(warning -> warning.replace("///", "/")).toList());
        try (Archive archive = Archive.open(output)) {
            assertEquals(
                    List.of("in/empty"),
                    archive.members().stream().map(Member::name).toList());
        }
    }

    private static void assertRefused(String expected, String... arguments) {
        String message = assertThrows(Exception.class, () -> CompressJob.run(SESSION, arguments))
                .getMessage();
        assertTrue(message.contains(expected), message);
    }
}
