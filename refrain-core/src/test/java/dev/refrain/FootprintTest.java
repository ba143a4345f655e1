package dev.refrain;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import dev.refrain.internal.codec.phrasebook.Samples;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the library takes of a program that embeds it: threads, heap and input. */
class FootprintTest {
    private static final Options ALONE = Options.defaults().withThreads(1);

    @TempDir
    Path folder;

    private static byte[] compress(byte[] text, Options options) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        RefrainOutputStream.compress(new ByteArrayInputStream(text), out, options);
        return out.toByteArray();
    }

    /** Of a second run, since the first loads classes. */
    private static long allocatedBy(Callable<?> work) throws Exception {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        work.call();
        long before = threads.getCurrentThreadAllocatedBytes();
        work.call();
        return threads.getCurrentThreadAllocatedBytes() - before;
    }

    private static String outputOf(Process process) throws Exception {
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertEquals(0, process.waitFor(), output);
        return output.strip();
    }

    @Test
    void aShortTextTakesLittleHeap() throws Exception {
        for (byte[] sample : List.of(Samples.prose(new Random(1), 200), Samples.noise(new Random(1), 200))) {
            byte[] text = Arrays.copyOf(sample, 200);
            byte[] archive = compress(text, ALONE);
            Path file = Files.write(folder.resolve("short.rfn"), archive);
            long[] bytes = {
                allocatedBy(() -> compress(text, ALONE)),
                allocatedBy(() -> new RefrainInputStream(new ByteArrayInputStream(archive)).readAllBytes()),
                allocatedBy(() -> {
                    try (Archive open = Archive.open(file)) {
                        return open.text().read(0, text.length);
                    }
                })
            };
            assertTrue(Arrays.stream(bytes).allMatch(count -> count < 64_000), Arrays.toString(bytes));
        }
    }

    @Test
    void theFirstReadTakesOnlyTheFirstVolumes() throws IOException {
        byte[] text = Samples.noise(new Random(2), 16 << 20);
        ByteArrayInputStream archive = new ByteArrayInputStream(compress(text, ALONE.withLevel(1)));
        int stored = archive.available();
        try (InputStream in = new RefrainInputStream(archive, ALONE)) {
            assertEquals(text[0] & 0xFF, in.read());
            assertTrue(stored - archive.available() < 3 << 20);
        }
    }

    @Test
    void oneThreadStartsNoOther() throws Exception {
        assertEquals("0", outputOf(OtherJvm.start(EveryJob.class, folder)));
    }

    @Test
    void openArchivesShareTheHeapAndClosedOnesHoldNone() throws Exception {
        byte[] text = Samples.noise(new Random(3), 8 << 20);
        Path file = Files.write(folder.resolve("a.rfn"), compress(text, ALONE.withLevel(1)));
        long held = Long.parseLong(outputOf(OtherJvm.start(List.of("-Xmx128m"), ManyArchives.class, file)));
        assertTrue(held < text.length, held + " bytes");
    }

    /** Prints how many threads it has started. */
    static final class EveryJob {
        public static void main(String[] arguments) throws IOException {
            long before = ManagementFactory.getThreadMXBean().getTotalStartedThreadCount();
            Options options = Options.defaults().withThreads(1).withLevel(2).withMemory(32 << 20);
            Path folder = Path.of(arguments[0]);
            Path file = folder.resolve("all.rfn");
            FileCollection collection = FileCollection.at(file, options.withParity(1));
            Random random = new Random(4);
            StringBuilder bases = new StringBuilder(">a\n");
            random.ints(300_000, 0, 4).forEach(base -> bases.append("ACGT".charAt(base)));
            collection.add("bases", bases.toString().getBytes(UTF_8));
            collection.add("prose", Samples.prose(random, 1_500_000));
            collection.add("gone", Samples.prose(random, 1000));
            collection.edit("prose", List.of(TextEdit.delete(5, 10)));
            collection.remove("gone");
            collection.extract(folder.resolve("out"));
            try (Archive archive = Archive.open(Files.newByteChannel(file), options);
                    InputStream in = new RefrainInputStream(Files.newInputStream(file), options)) {
                in.transferTo(OutputStream.nullOutputStream());
                archive.verify();
                archive.text().writeTo(OutputStream.nullOutputStream());
                archive.text().countLines(LinePattern.compile("a.c"));
                archive.text().count(new byte[] {'e'});
                archive.text().mismatch(archive.text().delete(1_000_000, 1_000_001));
                Sequences.of(archive).find("ACGTACGT", hit -> true);
                Conversions.recompress(archive, options.withLevel(1), OutputStream.nullOutputStream());
            }
            Recovery.repair(file, options);
            System.out.println(ManagementFactory.getThreadMXBean().getTotalStartedThreadCount() - before);
        }
    }

    /** Reads more than the heap holds through open archives, and prints the heap in use once they are closed. */
    static final class ManyArchives {
        public static void main(String[] arguments) throws IOException {
            List<Archive> archives = new ArrayList<>();
            while (archives.size() < 29) {
                Archive archive = Archive.open(Path.of(arguments[0]));
                archives.add(archive);
                for (long at = 0; at < archive.text().length(); at += 1 << 16) {
                    archive.text().read(at, 1);
                }
            }
            for (Archive archive : archives) {
                archive.close();
            }
            System.gc();
            try {
                Runtime runtime = Runtime.getRuntime();
                System.out.println(runtime.totalMemory() - runtime.freeMemory());
            } finally {
                Reference.reachabilityFence(archives);
            }
        }
    }
}
