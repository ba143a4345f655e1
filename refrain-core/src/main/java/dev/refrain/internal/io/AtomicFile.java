package dev.refrain.internal.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/**
 * A file that appears whole or not at all: written beside its target, synced, and renamed. Closing it uncommitted, or
 * a signal that ends the JVM, removes what was written.
 */
public final class AtomicFile implements Closeable {
    private final Path target;
    private final Path temporary;
    private final FileChannel channel;
    private final Thread cleaner = new Thread("refrain-cleanup") {
        @Override
        public void run() {
            discard();
        }
    };

    /** A {@code secret} file is readable only by its owner until {@link #copyMode} says otherwise. */
    public AtomicFile(Path target, boolean secret) throws IOException {
        this.target = target;
        this.temporary = target.resolveSibling(
                ".refrain-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
        FileAttribute<?>[] attributes = {};
        if (secret && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            attributes = new FileAttribute<?>[] {
                PosixFilePermissions.asFileAttribute(
                        EnumSet.of(PosixFilePermission.OWNER_READ, PosixFilePermission.OWNER_WRITE))
            };
        }
        // The lock keeps the hook from running between its registration and the file's creation.
        synchronized (this) {
            try {
                Runtime.getRuntime().addShutdownHook(cleaner);
            } catch (IllegalStateException e) {
                throw new InterruptedIOException("interrupted: the JVM is shutting down");
            }
            try {
                channel = FileChannel.open(
                        temporary, Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE), attributes);
            } catch (IOException e) {
                removeHook();
                throw e;
            }
        }
    }

    /** Unbuffered, and closed with this file. */
    public OutputStream stream() {
        return Channels.newOutputStream(channel);
    }

    /** Where the content is until it is committed. */
    public Path temporary() {
        return temporary;
    }

    /** Takes another file's permissions, and its owner and group as far as that is allowed. */
    public void copyMode(Path model) throws IOException {
        PosixFileAttributeView from = Files.getFileAttributeView(model, PosixFileAttributeView.class);
        PosixFileAttributeView to = Files.getFileAttributeView(temporary, PosixFileAttributeView.class);
        if (from == null || to == null) {
            return;
        }
        PosixFileAttributes wanted = from.readAttributes();
        Set<PosixFilePermission> permissions = EnumSet.noneOf(PosixFilePermission.class);
        permissions.addAll(wanted.permissions());
        try {
            to.setGroup(wanted.group());
        } catch (IOException e) {
            // What the model's group may do must not pass to a different group.
            permissions.removeAll(PosixFilePermissions.fromString("---rwx---"));
        }
        try {
            to.setPermissions(permissions);
            to.setOwner(wanted.owner());
        } catch (IOException e) {
            // Only root gives files away, and some file systems have no modes; the content matters more.
        }
    }

    /** Call it after the last write. */
    public void setModified(FileTime time) throws IOException {
        Files.setLastModifiedTime(temporary, time);
    }

    /**
     * Syncs the content and gives it the target's name.
     *
     * @throws FileAlreadyExistsException if the target exists and is not to be replaced
     */
    public void commit(boolean replace) throws IOException {
        channel.force(true);
        channel.close();
        if (replace) {
            Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
        } else {
            claimTarget();
        }
        try (FileChannel directory = FileChannel.open(target.toAbsolutePath().resolveSibling("."))) {
            directory.force(true);
        } catch (IOException e) {
            // Not every system can sync a directory.
        }
    }

    @Override
    public void close() throws IOException {
        try {
            channel.close();
        } finally {
            discard();
            removeHook();
        }
    }

    /** Linking fails if the name is taken, where renaming would replace a file that has just appeared. */
    private void claimTarget() throws IOException {
        try {
            Files.createLink(target, temporary);
        } catch (FileAlreadyExistsException e) {
            throw e;
        } catch (IOException | UnsupportedOperationException e) {
            Files.move(temporary, target);
        }
        discard();
    }

    private synchronized void discard() {
        try {
            Files.deleteIfExists(temporary);
        } catch (IOException e) {
            // The failure that led here is the one to report.
        }
    }

    private void removeHook() {
        try {
            Runtime.getRuntime().removeShutdownHook(cleaner);
        } catch (IllegalStateException e) {
            // The JVM is already shutting down.
        }
    }
}
