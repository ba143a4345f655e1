package dev.refrain.internal.base.io;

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
import java.util.HexFormat;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/**
 * A file that appears whole or not at all: written beside its target, synced, and renamed. Closing it uncommitted, or
 * a signal that ends the JVM, removes what was written.
 */
public final class AtomicFile implements Closeable {
    private static final String PREFIX = ".refrain-";
    private static final String SUFFIX = ".tmp";

    private final Path target;
    private final Path temporary;
    private final FileChannel channel;
    private boolean gone;
    private final Thread cleaner = new Thread("refrain-cleanup") {
        @Override
        public void run() {
            discard();
        }
    };

    /** A {@code secret} file is readable only by its owner until {@link #copyMode} says otherwise. */
    public AtomicFile(Path target, boolean secret) throws IOException {
        this(target, secret, temporaryFor(target, ThreadLocalRandom.current().nextLong()));
    }

    private AtomicFile(Path target, boolean secret, Path temporary) throws IOException {
        this.target = target;
        this.temporary = temporary;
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

    /**
     * A secret file for a writer that holds the target's lock. Such writers share one temporary name, so each clears
     * away what a killed one left.
     */
    public static AtomicFile underLock(Path target) throws IOException {
        long hash = 0;
        for (byte next : FileNames.bytesOf(target.getFileName())) {
            hash = Long.rotateLeft((hash + next + 256) * 0x9E3779B97F4A7C15L, 29);
        }
        Path temporary = temporaryFor(target, hash);
        try {
            Files.deleteIfExists(temporary);
        } catch (IOException e) {
            // Another user's, in a shared directory.
            return new AtomicFile(target, true);
        }
        return new AtomicFile(target, true, temporary);
    }

    /** Whether a file's name is of the kind that unfinished files have. */
    public static boolean isTemporary(String name) {
        return name.startsWith(PREFIX)
                && name.endsWith(SUFFIX)
                && name.length() == PREFIX.length() + 16 + SUFFIX.length();
    }

    private static Path temporaryFor(Path target, long number) {
        return target.resolveSibling(PREFIX + HexFormat.of().toHexDigits(number) + SUFFIX);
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
            replaceTarget();
        } else {
            claimTarget();
        }
        try (FileChannel directory = FileChannel.open(target.toAbsolutePath().resolveSibling("."))) {
            directory.force(true);
        } catch (IOException e) {
            // Not every system can sync a directory.
        }
    }

    /** Takes a name that is free, without syncing: for one of many files that a crash could not make worse. */
    public void commitUnsynced() throws IOException {
        channel.close();
        claimTarget();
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

    /** From here on the temporary name may be the next writer's. */
    private synchronized void replaceTarget() throws IOException {
        Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
        gone = true;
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
            if (!gone) {
                gone = true;
                Files.deleteIfExists(temporary);
            }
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
