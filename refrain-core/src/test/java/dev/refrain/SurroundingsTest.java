package dev.refrain;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.internal.base.io.ByteSource;
import dev.refrain.internal.base.io.FileNames;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Collections among other threads, class loaders, processes and file systems. */
@EnabledOnOs(OS.LINUX)
class SurroundingsTest {
    @TempDir
    Path folder;

    private Path file;

    /** Adds a member: at once, in a shutdown hook, or stopping in the middle until it is killed. */
    static final class Writer {
        private Writer() {}

        public static void main(String[] arguments) throws IOException {
            Path archive = Path.of(arguments[0]);
            if (arguments[1].equals("hook")) {
                Runtime.getRuntime().addShutdownHook(new Thread(() -> add(archive, "hook", Options.defaults())));
                return;
            }
            Progress stalling = bytes -> {
                System.out.println();
                System.in.read(new byte[1]);
            };
            System.out.println();
            add(
                    archive,
                    arguments[1],
                    arguments[1].equals("stall") ? Options.defaults().withProgress(stalling) : Options.defaults());
        }

        static void add(Path archive, String name, Options options) {
            try {
                FileCollection.at(archive, options).add(name, name.getBytes(UTF_8));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    @BeforeEach
    void create() throws IOException {
        file = folder.resolve("a.rfn");
        FileCollection.at(file).add("first", "first".getBytes(UTF_8));
    }

    @Test
    void theLockSurvivesTheClosingOfEveryOtherHandle() throws Exception {
        List<Process> others = new ArrayList<>();
        Progress meddling = bytes -> {
            FileCollection.at(file).list();
            for (Path neighbour : entries(folder)) {
                Files.readAllBytes(neighbour);
            }
            try {
                others.add(OtherJvm.start(Writer.class, file, "other"));
                assertEquals('\n', others.get(0).getInputStream().read());
                assertFalse(others.get(0).waitFor(1500, TimeUnit.MILLISECONDS));
            } catch (Exception e) {
                throw new IOException(e);
            }
        };
        Writer.add(file, "own", Options.defaults().withProgress(meddling));
        assertEquals(0, others.get(0).waitFor());
        assertHolds(file, "first", "own", "other");
    }

    @Test
    void classLoadersTakeTurns() throws Exception {
        URL[] library = {OtherJvm.locationOf(Archive.class).toUri().toURL()};
        try (URLClassLoader loader = new URLClassLoader(library, ClassLoader.getPlatformClassLoader())) {
            Class<?> type = loader.loadClass(FileCollection.class.getName());
            Object foreign = type.getMethod("at", Path.class).invoke(null, file);
            FutureTask<Object> other = new FutureTask<>(() -> type.getMethod("add", String.class, byte[].class)
                    .invoke(foreign, "other", "other".getBytes(UTF_8)));
            Writer.add(file, "own", Options.defaults().withProgress(bytes -> {
                Thread thread = new Thread(other);
                thread.start();
                while (thread.getState() != Thread.State.TIMED_WAITING && !other.isDone()) {
                    Thread.onSpinWait();
                }
                assertFalse(other.isDone());
            }));
            other.get();
        }
        assertHolds(file, "first", "own", "other");
    }

    @Test
    void aSignalLeavesNothingAndTheNextWriterClearsAwayWhatAKillLeft() throws Exception {
        for (boolean forcibly : new boolean[] {false, true}) {
            Process stalled = OtherJvm.start(Writer.class, file, "stall");
            assertEquals(2, stalled.getInputStream().readNBytes(2).length);
            assertTrue(entries(folder).size() > 1);
            assertTrue(
                    forcibly
                            ? stalled.toHandle().destroyForcibly()
                            : stalled.toHandle().destroy());
            stalled.waitFor();
            assertEquals(forcibly, entries(folder).size() > 1);
        }
        Writer.add(file, "next", Options.defaults());
        assertHolds(file, "first", "next");
    }

    @Test
    void aShutdownHookCanAdd() throws Exception {
        Process process = OtherJvm.start(Writer.class, file, "hook");
        assertEquals("", new String(process.getInputStream().readAllBytes(), UTF_8));
        process.waitFor();
        assertHolds(file, "first", "hook");
    }

    @Test
    void everyChangeWorksInAZipFile() throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(folder.resolve("z.zip"), Map.of("create", "true"))) {
            Path inside = zip.getPath("a.rfn");
            FileCollection collection = FileCollection.at(inside);
            for (String name : List.of("one", "d/tw", "gone")) {
                collection.add(name, name.getBytes(UTF_8));
            }
            collection.remove("gone");
            collection.edit("d/tw", List.of(TextEdit.insert(4, new byte[] {'o'})));
            collection.rename("d/tw", "d/two");
            assertHolds(inside, "one", "d/two");
            collection.extract(zip.getPath("out"));
            Files.writeString(zip.getPath("out/one"), "changed");
            collection.overwriting().extract(zip.getPath("out"));
            assertEquals(
                    "oned/two", Files.readString(zip.getPath("out/one")) + Files.readString(zip.getPath("out/d/two")));
            FileCollection.at(file).add(zip.getPath("out"), zip.getPath("d"));
            assertEquals("d/two", FileCollection.at(file).list().get(1).name());
        }
    }

    @Test
    void anInterruptedReaderClosesNothingForTheOthers() throws Exception {
        byte[] bytes = new byte[300_000];
        new Random(1).nextBytes(bytes);
        Path unspellable = folder.resolve(FileNames.pathOf(new byte[] {'x', (byte) 0xE9}, folder.getFileSystem()));
        Files.write(unspellable, bytes);
        for (ByteSource source : List.of(
                ByteSource.open(unspellable),
                ByteSource.of(FileChannel.open(unspellable), true),
                ByteSource.of(FileChannel.open(unspellable), false))) {
            CountDownLatch reading = new CountDownLatch(50);
            FutureTask<Void> reader = new FutureTask<>(() -> {
                for (; reading.getCount() > 0; Thread.interrupted()) {
                    try {
                        source.read(0, new byte[bytes.length], 0, bytes.length);
                    } catch (InterruptedIOException e) {
                        // This reader's own affair.
                    }
                    reading.countDown();
                }
                return null;
            });
            Thread thread = new Thread(reader);
            for (thread.start(); !reader.isDone(); Thread.onSpinWait()) {
                thread.interrupt();
            }
            reader.get();
            assertArrayEquals(bytes, source.range(0, source.size()).readAllBytes());
            source.close();
            assertThrows(IOException.class, () -> source.read(0, new byte[1], 0, 1));
        }
    }

    @Test
    void anArchiveOnAChannelOutlivesAnInterruptedReader() throws IOException {
        for (int threads = 1; threads <= 2; threads++) {
            try (Archive archive =
                    Archive.open(FileChannel.open(file), Options.defaults().withThreads(threads))) {
                Thread.currentThread().interrupt();
                assertThrows(InterruptedIOException.class, archive::verify);
                assertTrue(Thread.interrupted());
                assertArrayEquals("first".getBytes(UTF_8), archive.text().read(0, 5));
            }
        }
    }

    /** Each member's text is its name. */
    private static void assertHolds(Path archive, String... names) throws IOException {
        try (Archive open = Archive.open(archive)) {
            assertEquals(
                    List.of(names), open.members().stream().map(Member::name).toList());
            assertEquals(
                    String.join("", names),
                    new String(open.text().read(0, (int) open.text().length()), UTF_8));
        }
        assertEquals(
                List.of(archive.toAbsolutePath()),
                entries(archive.toAbsolutePath().getParent()));
    }

    private static List<Path> entries(Path directory) throws IOException {
        try (Stream<Path> files = Files.list(directory)) {
            return files.toList();
        }
    }
}
