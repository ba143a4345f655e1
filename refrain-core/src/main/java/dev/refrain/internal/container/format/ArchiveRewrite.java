package dev.refrain.internal.container.format;

import dev.refrain.CorruptArchiveException;
import dev.refrain.RefrainException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.io.AtomicFile;
import dev.refrain.internal.base.io.ByteSource;
import dev.refrain.internal.base.io.WriterLock;
import dev.refrain.internal.model.volume.Volume;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermission;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Replaces an archive with its next version. Writers take turns, each reading what the one before wrote, so none
 * loses an update; readers need no lock, and see the old version or the new. Closing without {@link #commit} changes
 * nothing. For one thread.
 */
public final class ArchiveRewrite implements Closeable {
    /** Refuses a volume that was written wrongly, with a {@link CorruptArchiveException}. */
    public interface Check {
        void verify(Volume volume, Budget budget) throws IOException;
    }

    /** A range past any content, since some systems keep readers out of what is locked. */
    private static final long LOCKED_BYTE = Long.MAX_VALUE - 1;

    private final Path path;
    private final boolean creating;
    private final boolean secret;
    private final ArrayDeque<Closeable> resources = new ArrayDeque<>();
    private final ArchiveReader reader;
    private @Nullable AtomicFile next;
    private @Nullable OutputStream stream;

    /** What the archive's permissions were, if they have been changed for a version that is not committed yet. */
    private @Nullable Set<PosixFilePermission> formerPermissions;

    /** Waits for any other writer, and opens the archive as that one left it. A link to it stays a link. */
    public ArchiveRewrite(Path archive, Budget budget) throws IOException {
        this(archive, false, true, budget);
    }

    private ArchiveRewrite(Path archive, boolean mayCreate, boolean secret, Budget budget) throws IOException {
        path = mayCreate && !Files.exists(archive, LinkOption.NOFOLLOW_LINKS) ? archive : archive.toRealPath();
        if (Files.exists(path) && !Files.isRegularFile(path)) {
            throw new RefrainException("not a regular file, so it cannot be changed in place");
        }
        WriterLock lock = WriterLock.acquire(path);
        resources.push(lock);
        try {
            creating = mayCreate && !Files.exists(path, LinkOption.NOFOLLOW_LINKS);
            this.secret = secret || !creating;
            reader = ArchiveReader.open(creating ? emptyArchive() : open(), budget);
            resources.push(reader);
            lock.clearLitter();
        } catch (IOException | RuntimeException | Error e) {
            close();
            throw e;
        }
    }

    /** The same, but an archive that does not exist reads as empty, and is created: if {@code secret}, for its owner. */
    public static ArchiveRewrite creating(Path archive, boolean secret, Budget budget) throws IOException {
        return new ArchiveRewrite(archive, true, secret, budget);
    }

    public boolean isCreating() {
        return creating;
    }

    /** The present version. It is closed with this. */
    public ArchiveReader reader() {
        return reader;
    }

    /** The file whose mode and group the next version will have. */
    public Path file() throws IOException {
        return creating ? next().temporary() : path;
    }

    /** Changes the permissions at once, and back if nothing is committed. Returns whether that was allowed. */
    public boolean setPermissions(Set<PosixFilePermission> permissions) throws IOException {
        Set<PosixFilePermission> former = Files.getPosixFilePermissions(file());
        try {
            Files.setPosixFilePermissions(file(), permissions);
        } catch (IOException e) {
            return false;
        }
        formerPermissions = creating ? null : former;
        return true;
    }

    /** Where the whole next version goes. Buffered; it needs no flushing or closing. */
    public OutputStream stream() throws IOException {
        if (stream == null) {
            stream = new BufferedOutputStream(next().stream(), 1 << 16);
        }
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
        stream().flush();
        next().finish(true);
        try (ArchiveReader written = ArchiveReader.open(next().temporary(), reader.budget())) {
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
        stream().flush();
        next().finish(true);
        if (!creating) {
            next().copyMode(path);
        }
        next().commit(!creating);
        formerPermissions = null;
    }

    @Override
    public void close() throws IOException {
        Set<PosixFilePermission> former = formerPermissions;
        formerPermissions = null;
        try {
            if (former != null) {
                Files.setPosixFilePermissions(path, former);
            }
        } finally {
            release();
        }
    }

    private AtomicFile next() throws IOException {
        if (next == null) {
            next = AtomicFile.underLock(path, secret);
            resources.push(next);
        }
        return next;
    }

    private static ByteSource emptyArchive() throws IOException {
        ByteArrayOutputStream nothing = new ByteArrayOutputStream();
        new ArchiveWriter(nothing).finish(List.of());
        return ByteSource.of(nothing.toByteArray());
    }

    /**
     * Takes the system's lock on the archive as well: earlier releases know no other, and it follows the file when
     * that is renamed. A writer that was waited for may have put another file under the name. Java knows locks by the
     * open file's identity, so a second lock overlaps the first exactly when the name still leads to the locked file.
     */
    private ByteSource open() throws IOException {
        if (!path.getFileSystem().equals(FileSystems.getDefault())) {
            return ByteSource.open(path);
        }
        for (int attempt = 0; ; attempt++) {
            FileChannel locked = openChannel();
            FileChannel again = null;
            try {
                locked.lock(LOCKED_BYTE, 1, false);
                again = openChannel();
                again.tryLock(LOCKED_BYTE, 1, false);
            } catch (OverlappingFileLockException e) {
                if (again != null) {
                    return ByteSource.of(locked);
                }
                // This JVM is changing the same file under another name.
                WriterLock.pause(attempt);
            }
            while (resources.size() > 1) {
                resources.pop().close();
            }
        }
    }

    private FileChannel openChannel() throws IOException {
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
