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
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Gives an archive its next version: in a new file that replaces it, or for a large one that only grows, in place. Writers
 * take turns, each reading what the one before wrote, so none loses an update; readers need no lock, and see the old
 * version or the new. Closing without {@link #commit} changes nothing. For one thread.
 */
public final class ArchiveRewrite implements Closeable {
    /** Refuses a volume that was written wrongly, with a {@link CorruptArchiveException}. */
    public interface Check {
        void verify(Volume volume, Budget budget) throws IOException;
    }

    /** A smaller archive is copied in the time that extending it takes to sync, and stays tighter. */
    private static final long LARGE_BYTES = 4 << 20;

    /** Each extension leaves an index behind. The archive is rewritten before those pass one part in so many of it. */
    private static final int MOST_WASTE = 64;

    private final Path path;
    private final boolean creating;
    private final boolean secret;
    private final ArrayDeque<Closeable> resources = new ArrayDeque<>();
    private final ArchiveReader reader;
    private int parity;
    private @Nullable AtomicFile next;
    private @Nullable OutputStream stream;
    private @Nullable LockedArchive locked;
    private @Nullable Appender appender;
    private @Nullable ArchiveWriter writer;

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
            parity = reader.parity();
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

    /** Gives the next version this share of recovery data, in percent, in place of the present one's. */
    public void protect(int percent) {
        parity = percent;
    }

    public boolean isLarge() throws IOException {
        return reader.archiveBytes() >= LARGE_BYTES;
    }

    /** Whether {@link #extend} is possible, and better than a rewrite. Another hard link, a snapshot's say, is spared. */
    public boolean canExtend() throws IOException {
        return locked != null
                && isLarge()
                && parity == reader.parity()
                && Appender.canExtend(reader)
                && Appender.wasteAfterAdding(reader) <= reader.archiveBytes() / MOST_WASTE
                && (!path.getFileSystem().supportedFileAttributeViews().contains("unix")
                        || Integer.valueOf(1).equals(Files.getAttribute(path, "unix:nlink")));
    }

    /** A writer of the volumes that are to follow the present ones, in place. End it with {@link #finish}. */
    public ArchiveWriter extend() {
        appender = new Appender(reader, Objects.requireNonNull(locked));
        return appender.writer();
    }

    /** A writer of all the next version's volumes. End it with {@link #finish}. */
    public ArchiveWriter rewrite(int emptyCodec) throws IOException {
        ArchiveWriter created = new ArchiveWriter(stream(), emptyCodec, reader.budget());
        writer = created;
        created.protect(parity);
        resources.push(new Closeable() {
            @Override
            public void close() throws IOException {
                created.release();
            }
        });
        // Other file systems may show nothing of a file until it is closed.
        if (path.getFileSystem().equals(FileSystems.getDefault())) {
            ByteSource written = ByteSource.open(next().temporary());
            resources.push(written);
            created.readBackFrom(written);
        } else {
            created.keepVolumes();
        }
        return created;
    }

    /** Writes the index, of all members old and new. */
    public void finish(List<MemberEntry> members) throws IOException {
        if (appender != null) {
            appender.finish(members);
        } else {
            Objects.requireNonNull(writer).finish(members);
        }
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
        try (ArchiveReader written = appender != null ? appender.readBack() : openNext()) {
            written.verifyIndex();
            for (int index = volumes.nextSetBit(0); index >= 0; index = volumes.nextSetBit(index + 1)) {
                check.verify(written.volume(index), reader.budget());
            }
        } catch (CorruptArchiveException e) {
            throw new IOException("left as it was, since its next version did not read back: " + e.getMessage(), e);
        }
    }

    /** Syncs the next version and makes it the archive's, with the same mode. */
    public void commit() throws IOException {
        if (appender != null) {
            Budget.checkInterrupt();
            // From here a failure may leave either version, so the narrower permissions stay.
            formerPermissions = null;
            appender.commit();
            return;
        }
        finishNext();
        if (!creating) {
            next().copyMode(path);
        }
        Budget.checkInterrupt();
        next().commit(!creating);
        formerPermissions = null;
    }

    @Override
    public void close() throws IOException {
        Set<PosixFilePermission> former = formerPermissions;
        formerPermissions = null;
        // An interrupt that has ended the work could close a channel before the work could be taken back.
        boolean interrupted = Thread.interrupted();
        try {
            if (appender != null) {
                appender.close();
            }
            if (former != null) {
                Files.setPosixFilePermissions(path, former);
            }
        } finally {
            try {
                release();
            } finally {
                if (interrupted) {
                    Thread.currentThread().interrupt();
                }
            }
        }
    }

    private void finishNext() throws IOException {
        stream().flush();
        next().finish(true);
    }

    private ArchiveReader openNext() throws IOException {
        finishNext();
        return ArchiveReader.open(next().temporary(), reader.budget());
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

    private ByteSource open() throws IOException {
        if (!path.getFileSystem().equals(FileSystems.getDefault())) {
            return ByteSource.open(path);
        }
        locked = LockedArchive.open(path);
        return locked;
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
