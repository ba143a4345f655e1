package dev.refrain.internal.container.format;

import dev.refrain.internal.base.io.ByteSource;
import dev.refrain.internal.base.io.WriterLock;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/**
 * An archive's file, open for changes and under the system's lock. That lock is taken besides the {@link WriterLock},
 * since earlier releases know no other, and it follows the file when that is renamed.
 */
final class LockedArchive implements ByteSource, Appender.Target {
    /** A range past any content, since some systems keep readers out of what is locked. */
    private static final long LOCKED_BYTE = Long.MAX_VALUE - 1;

    private final FileChannel locked;

    /** The same file again. Unlike a channel it outlives an interrupt, after which a change has to be taken back. */
    private @Nullable RandomAccessFile file;

    private @Nullable FileChannel second;

    private LockedArchive(Path path) throws IOException {
        this.locked = FileChannel.open(path, StandardOpenOption.READ, StandardOpenOption.WRITE);
    }

    /** Waits for the lock on whichever file has the name by then. */
    static LockedArchive open(Path path) throws IOException {
        for (int attempt = 0; ; attempt++) {
            LockedArchive archive = new LockedArchive(path);
            boolean held = false;
            try {
                held = archive.lock(path);
            } finally {
                if (!held) {
                    archive.close();
                }
            }
            if (held) {
                return archive;
            }
            WriterLock.pause(attempt);
        }
    }

    /**
     * A writer that was waited for may have put another file under the name. Java knows locks by the open file's
     * identity, so a second lock overlaps the first exactly when the name still leads to the file that is locked.
     */
    private boolean lock(Path path) throws IOException {
        try {
            locked.lock(LOCKED_BYTE, 1, false);
            file = ByteSource.hasFileName(path) && Files.exists(path)
                    ? new RandomAccessFile(path.toFile(), "rw")
                    : null;
            second = file != null ? file.getChannel() : FileChannel.open(path, StandardOpenOption.WRITE);
            second.tryLock(LOCKED_BYTE, 1, false);
            return false;
        } catch (OverlappingFileLockException e) {
            // If the first lock overlaps, this JVM is changing the file under another name.
            return second != null;
        }
    }

    @Override
    public synchronized long size() throws IOException {
        return file != null ? file.length() : locked.size();
    }

    @Override
    public synchronized int read(long position, byte[] target, int offset, int length) throws IOException {
        if (file == null) {
            return locked.read(ByteBuffer.wrap(target, offset, length), position);
        }
        file.seek(position);
        return file.read(target, offset, length);
    }

    @Override
    public synchronized void write(long position, byte[] bytes, int offset, int length) throws IOException {
        if (file != null) {
            file.seek(position);
            file.write(bytes, offset, length);
            return;
        }
        ByteBuffer rest = ByteBuffer.wrap(bytes, offset, length);
        while (rest.hasRemaining()) {
            locked.write(rest, position + length - rest.remaining());
        }
    }

    @Override
    public synchronized void truncate(long size) throws IOException {
        if (file != null) {
            file.setLength(Math.min(size, file.length()));
        } else {
            locked.truncate(size);
        }
    }

    @Override
    public void sync() throws IOException {
        if (file != null) {
            file.getFD().sync();
        } else {
            locked.force(true);
        }
    }

    @Override
    public void close() throws IOException {
        try (locked) {
            if (second != null) {
                second.close();
            }
        }
    }
}
