package dev.refrain.internal.container.format;

import dev.refrain.CorruptArchiveException;
import dev.refrain.RefrainException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.io.AtomicFile;
import dev.refrain.internal.base.io.ByteSource;
import dev.refrain.internal.model.volume.Volume;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;

/**
 * Replaces an archive with its next version. Writers take turns, each reading what the one before wrote, so none
 * loses an update; readers need no lock, and see the old version or the new. Closing without {@link #commit} changes
 * nothing. For one thread.
 *
 * <p>POSIX drops a process's lock when it closes any handle on the file, so until this is closed, read the archive
 * only through {@link #reader}.
 */
public final class ArchiveRewrite implements Closeable {
    /** Refuses a volume that was written wrongly, with a {@link CorruptArchiveException}. */
    public interface Check {
        void verify(Volume volume, Budget budget) throws IOException;
    }

    /** The system's locks are a process's, so its threads take turns here. */
    private static final Set<Path> BUSY = new HashSet<>();

    private final Path path;
    private final ArrayDeque<Closeable> resources = new ArrayDeque<>();
    private final ArchiveReader reader;
    private final AtomicFile next;
    private final OutputStream stream;
    private boolean closed;

    /** Waits for any other writer, and opens the archive as that one left it. A link to it stays a link. */
    public ArchiveRewrite(Path archive, Budget budget) throws IOException {
        path = archive.toRealPath();
        if (!Files.isRegularFile(path)) {
            throw new RefrainException("not a regular file, so it cannot be changed in place");
        }
        awaitTurn(path);
        try {
            reader = ArchiveReader.open(ByteSource.of(lock()), budget);
            next = AtomicFile.underLock(path);
            resources.push(next);
            stream = new BufferedOutputStream(next.stream(), 1 << 16);
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    /** The present version. It is closed with this. */
    public ArchiveReader reader() {
        return reader;
    }

    /** Where the whole next version goes. Buffered; it needs no flushing or closing. */
    public OutputStream stream() {
        return stream;
    }

    /** Reads the finished next version's index back from its file, and these volumes, whose texts are verified. */
    public void readBack(BitSet volumes) throws IOException {
        readBack(volumes, new Check() {
            @Override
            public void verify(Volume volume, Budget budget) throws IOException {
                Verifier.verify(volume, budget);
            }
        });
    }

    /** The same, with another check of the volumes. */
    public void readBack(BitSet volumes, Check check) throws IOException {
        stream.flush();
        try (ArchiveReader written = ArchiveReader.open(next.temporary(), reader.budget())) {
            written.verifyIndex();
            for (int index = volumes.nextSetBit(0); index >= 0; index = volumes.nextSetBit(index + 1)) {
                check.verify(written.volume(index), reader.budget());
            }
        } catch (CorruptArchiveException e) {
            throw new IOException("left as it was, since its next version did not read back: " + e.getMessage(), e);
        }
    }

    /** Syncs the next version and puts it in the present one's place, with the same mode. */
    public void commit() throws IOException {
        stream.flush();
        next.copyMode(path);
        next.commit(true);
    }

    @Override
    public void close() throws IOException {
        if (closed) {
            return;
        }
        closed = true;
        try {
            release();
        } finally {
            synchronized (BUSY) {
                BUSY.remove(path);
                BUSY.notifyAll();
            }
        }
    }

    private static void awaitTurn(Path path) throws InterruptedIOException {
        synchronized (BUSY) {
            try {
                while (!BUSY.add(path)) {
                    BUSY.wait();
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException("interrupted");
            }
        }
    }

    /**
     * The writer that was waited for has put another file under the name. Java knows locks by the open file's
     * identity, so a second lock overlaps the first exactly when the name still leads to the file that is locked.
     */
    private FileChannel lock() throws IOException {
        while (true) {
            FileChannel locked = open();
            // A range past any content, since some systems keep readers out of what is locked.
            locked.lock(Long.MAX_VALUE - 1, 1, false);
            try {
                open().tryLock(Long.MAX_VALUE - 1, 1, false);
            } catch (OverlappingFileLockException sameFile) {
                return locked;
            }
            release();
        }
    }

    private FileChannel open() throws IOException {
        FileChannel channel = FileChannel.open(path, StandardOpenOption.READ, StandardOpenOption.WRITE);
        resources.push(channel);
        return channel;
    }

    private void release() throws IOException {
        Closeable latest = resources.poll();
        if (latest != null) {
            try {
                latest.close();
            } finally {
                release();
            }
        }
    }
}
