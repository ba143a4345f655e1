package dev.refrain.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Pipes that stay open. Signals need a process of their own, and are in .ci/launcher-test. */
@Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LivePipeTest {
    @TempDir
    Path folder;

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    private int run(List<InputStream> pieces, String... words) {
        InputStream in = new SequenceInputStream(Collections.enumeration(pieces));
        Console console = new Console(in, out, OutputStream.nullOutputStream(), "", Map.of());
        return Main.run(Stream.of(words).map(Argument::of).toList(), console);
    }

    private static InputStream text(String text) {
        return new ByteArrayInputStream(text.getBytes(UTF_8));
    }

    /** A pause in the input. */
    @SuppressWarnings("InputStreamSlowMultibyteRead")
    private static InputStream until(Callable<Boolean> condition) {
        return new InputStream() {
            @Override
            public int read() throws IOException {
                try {
                    while (!condition.call()) {
                        LockSupport.parkNanos(5_000_000);
                    }
                    return -1;
                } catch (Exception e) {
                    throw new IOException(e);
                }
            }
        };
    }

    private static boolean holds(byte[] archive, String text) {
        Cli.Result result = new Cli().stdin(archive).call("cat");
        return result.status() == 0 && result.out().equals(text);
    }

    @Test
    void whatHasWaitedIsReadableWhileThePipeIsOpen() {
        List<InputStream> input = List.of(
                text("one\ntw"),
                until(() -> holds(out.toByteArray(), "one\ntw")),
                text("o\n"),
                until(() -> holds(out.toByteArray(), "one\ntwo\n")),
                text("three"));
        assertEquals(0, run(input, "compress", "--flush-after", "0.01"));
        assertTrue(holds(out.toByteArray(), "one\ntwo\nthree"));
        assertEquals(
                "2:two\n",
                new Cli()
                        .stdin(out.toByteArray())
                        .call("grep", "-n", "two", "-")
                        .out());
    }

    @Test
    void soIsANamedOutput() throws IOException {
        Path file = folder.resolve("live.rfn");
        List<InputStream> input = List.of(text("a"), until(() -> holds(Files.readAllBytes(file), "a")), text("b"));
        assertEquals(0, run(input, "--flush-after=0", "-o", file.toString()));
        assertEquals(1, run(List.of(text("c")), "--flush-after=0", "-o", file.toString()));
        assertTrue(holds(Files.readAllBytes(file), "ab"));
    }

    @Test
    void inputThatNeverWaitsGivesTheUsualArchive() {
        assertArrayEquals(
                new Cli().stdin("text").call().bytes(),
                new Cli().stdin("text").call("--flush-after", 3600).bytes());
        for (String bad : List.of("", ".", "-1", "1e3", "5s", "NaN")) {
            assertTrue(Cli.run("--flush-after", bad).err().contains("number of seconds"), bad);
        }
    }

    @Test
    void aFailingPipeLeavesWhatWasReadAsAnIncompleteArchive() {
        InputStream failing = until(() -> {
            throw new IOException("gone");
        });
        assertEquals(1, run(List.of(text("kept"), failing)));
        assertEquals(1, new Cli().stdin(out.toByteArray()).call("test").status());
        assertEquals(
                "kept",
                new Cli().stdin(out.toByteArray()).call("-d", "--salvage").out());
    }

    @Test
    void decompressingHoldsNothingBack() {
        List<InputStream> input = List.of(
                new ByteArrayInputStream(new Cli().stdin("early").call().bytes()),
                until(() -> out.toString(UTF_8).equals("early")));
        assertEquals(0, run(input, "-d"));
    }
}
