package dev.refrain.bench;

import dev.refrain.Archive;
import htsjdk.samtools.util.BlockCompressedInputStream;
import htsjdk.samtools.util.GZIIndex;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Reads of 100 bytes at uniformly random offsets, from a file that is open and warm. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(time = 1)
@Fork(1)
public class ReadBenchmark {
    static final int READ_BYTES = 100;

    private static final int CHECKED_READS = 1000;

    @Benchmark
    public byte[] refrain(RefrainFile file) throws IOException {
        return file.readAnywhere();
    }

    @Benchmark
    public byte[] bgzf(BgzfFile file) throws IOException {
        return file.readAnywhere();
    }

    /** A packed file, whose reads are checked against the original before they are timed. */
    @State(Scope.Thread)
    public abstract static class PackedFile {
        @Param("")
        public String original = "";

        @Param("")
        public String packed = "";

        private final SplittableRandom random = new SplittableRandom(1);
        private final byte[] buffer = new byte[READ_BYTES];
        private long lastOffset;

        abstract void open(Path path) throws IOException;

        abstract void read(long offset, byte[] target) throws IOException;

        @Setup
        public void openAndCheck() throws IOException {
            lastOffset = Files.size(Path.of(original)) - READ_BYTES;
            open(Path.of(packed));
            byte[] expected = new byte[READ_BYTES];
            try (RandomAccessFile plain = new RandomAccessFile(original, "r")) {
                for (int i = 0; i < CHECKED_READS; i++) {
                    long offset = random.nextLong(lastOffset);
                    plain.seek(offset);
                    plain.readFully(expected);
                    read(offset, buffer);
                    if (!Arrays.equals(expected, buffer)) {
                        throw new IOException(packed + " gives wrong bytes at " + offset);
                    }
                }
            }
        }

        byte[] readAnywhere() throws IOException {
            read(random.nextLong(lastOffset), buffer);
            return buffer;
        }
    }

    @State(Scope.Thread)
    @SuppressWarnings("NullAway.Init") // JMH calls the set-up first.
    public static class RefrainFile extends PackedFile {
        private Archive archive;

        @Override
        void open(Path path) throws IOException {
            archive = Archive.open(path);
        }

        @Override
        void read(long offset, byte[] target) throws IOException {
            archive.text().read(offset, target, 0, target.length);
        }

        @TearDown
        public void close() throws IOException {
            archive.close();
        }
    }

    @State(Scope.Thread)
    @SuppressWarnings("NullAway.Init") // JMH calls the set-up first.
    public static class BgzfFile extends PackedFile {
        private BlockCompressedInputStream in;
        private GZIIndex index;

        @Override
        void open(Path path) throws IOException {
            in = new BlockCompressedInputStream(path.toFile());
            index = GZIIndex.buildIndex(path);
        }

        @Override
        void read(long offset, byte[] target) throws IOException {
            in.seek(index.getVirtualOffsetForSeek(offset));
            in.readNBytes(target, 0, target.length);
        }

        @TearDown
        public void close() throws IOException {
            in.close();
        }
    }
}
