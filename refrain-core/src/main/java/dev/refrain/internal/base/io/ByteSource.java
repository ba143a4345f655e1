package dev.refrain.internal.base.io;

import dev.refrain.ArchiveSource;
import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;
import java.nio.channels.InterruptibleChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;

/** Bytes that can be read at any position. Thread-safe. */
public interface ByteSource extends Closeable {
    long size() throws IOException;

    /** Reads at least one byte and at most {@code length}, which is positive; returns -1 at or past the end. */
    int read(long position, byte[] target, int offset, int length) throws IOException;

    /** A range, unbuffered. Closing it leaves this source open. */
    default InputStream range(long from, long to) {
        return new BulkInput() {
            private long position = from;

            @Override
            public int read(byte[] target, int offset, int length) throws IOException {
                if (length == 0 || position >= to) {
                    return length == 0 ? 0 : -1;
                }
                // The JDK copies each read through a native buffer of the same size.
                int wanted = (int) Math.min(Math.min(length, 1 << 20), to - position);
                int count = ByteSource.this.read(position, target, offset, wanted);
                position += Math.max(count, 0);
                return count;
            }

            @Override
            public long skip(long count) {
                long skipped = Math.max(0, Math.min(count, to - position));
                position += skipped;
                return skipped;
            }
        };
    }

    /** Whether the {@code length} bytes at two positions are the same. */
    default boolean repeats(long first, long second, long length) throws IOException {
        InputStream one = range(first, first + length);
        InputStream other = range(second, second + length);
        for (long left = length; left > 0; left -= 1 << 16) {
            if (!Arrays.equals(one.readNBytes(1 << 16), other.readNBytes(1 << 16))) {
                return false;
            }
        }
        return true;
    }

    /** Opens a file in such a way that one interrupted thread does not close it for all. */
    static ByteSource open(Path path) throws IOException {
        try {
            if (hasFileName(path)) {
                return of(new RandomAccessFile(path.toFile(), "r"));
            }
        } catch (FileNotFoundException e) {
            // A channel says exactly why it cannot open a file.
        }
        FileSystem system = path.getFileSystem();
        return system.equals(FileSystems.getDefault()) && system.getSeparator().equals("/")
                ? new ChannelSources.Uninterruptible(path)
                : of(Files.newByteChannel(path), true);
    }

    /** Whether {@code java.io} can name the file, which it does in the locale's characters. */
    static boolean hasFileName(Path path) {
        try {
            return path.getFileSystem().equals(FileSystems.getDefault())
                    && path.toFile().toPath().equals(path);
        } catch (InvalidPathException e) {
            return false;
        }
    }

    /** An array that will not change. */
    static ByteSource of(byte[] bytes) {
        return new ByteSource() {
            @Override
            public long size() {
                return bytes.length;
            }

            @Override
            public int read(long position, byte[] target, int offset, int length) {
                if (position >= bytes.length) {
                    return -1;
                }
                int count = (int) Math.min(length, bytes.length - position);
                System.arraycopy(bytes, (int) position, target, offset, count);
                return count;
            }

            @Override
            public void close() {}
        };
    }

    /** Takes a caller's source over, and closes it only once. */
    static ByteSource of(ArchiveSource source) {
        return new ByteSource() {
            private final AtomicBoolean closed = new AtomicBoolean();

            @Override
            public long size() throws IOException {
                return source.size();
            }

            @Override
            public int read(long position, byte[] target, int offset, int length) throws IOException {
                return source.read(position, target, offset, length);
            }

            @Override
            public void close() throws IOException {
                if (!closed.getAndSet(true)) {
                    source.close();
                }
            }
        };
    }

    /** Takes over a channel that only one job reads: an interrupt may close it. */
    static ByteSource of(SeekableByteChannel channel) {
        return new ChannelSources.Direct(channel);
    }

    /** Takes over a channel that stays open when one of its readers is interrupted. It is closed on failure too. */
    static ByteSource of(SeekableByteChannel channel, boolean mayStartThreads) throws IOException {
        try {
            if (!mayStartThreads && channel instanceof FileChannel file) {
                try {
                    return new ChannelSources.Mapped(file);
                } catch (IOException | UnsupportedOperationException e) {
                    // Not every file can be mapped.
                }
            }
            return channel instanceof InterruptibleChannel ? new ChannelSources.Delegated(channel) : of(channel);
        } catch (IOException | RuntimeException e) {
            channel.close();
            throw e;
        }
    }

    private static ByteSource of(RandomAccessFile file) {
        return new ByteSource() {
            @Override
            public synchronized long size() throws IOException {
                return file.length();
            }

            @Override
            public synchronized int read(long position, byte[] target, int offset, int length) throws IOException {
                file.seek(position);
                return file.read(target, offset, length);
            }

            @Override
            public void close() throws IOException {
                file.close();
            }
        };
    }
}
