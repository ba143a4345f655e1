package dev.refrain.internal.base.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystems;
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
    private static final int HASH_DIGITS = 16;

    private final Path target;
    private final Path temporary;
    private final SeekableByteChannel channel;
    private boolean finished;

    /** A {@code secret} file is readable only by its owner until {@link #copyMode} says otherwise. */
    public AtomicFile(Path target, boolean secret) throws IOException {
        this(target, secret, PREFIX);
    }

    private AtomicFile(Path target, boolean secret, String prefix) throws IOException {
        String unique = HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong());
        this.target = target;
        this.temporary = target.resolveSibling(prefix + unique + SUFFIX);
        FileAttribute<?>[] attributes = {};
        if (secret && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            attributes = new FileAttribute<?>[] {
                PosixFilePermissions.asFileAttribute(
                        EnumSet.of(PosixFilePermission.OWNER_READ, PosixFilePermission.OWNER_WRITE))
            };
        }
        Leftovers.add(temporary);
        try {
            channel = Files.newByteChannel(
                    temporary, Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE), attributes);
        } catch (IOException | RuntimeException e) {
            Leftovers.delete(temporary);
            throw e;
        }
    }

    /**
     * A secret file for a writer that holds the target's {@link WriterLock}. Its temporary name is its own, but tells
     * the next such writer what it was for, so that one can clear it away if this one is killed.
     */
    public static AtomicFile underLock(Path target) throws IOException {
        return underLock(target, true);
    }

    /** The same, with the default mode unless it is {@code secret}. */
    public static AtomicFile underLock(Path target, boolean secret) throws IOException {
        return new AtomicFile(target, secret, prefixFor(target) + "-");
    }

    /** Whether a file's name is of the kind that unfinished files and writers' claims have. */
    public static boolean isTemporary(String name) {
        int digitsEnd = PREFIX.length() + HASH_DIGITS;
        if (!name.startsWith(PREFIX) || name.length() < digitsEnd + SUFFIX.length()) {
            return false;
        }
        for (int at = PREFIX.length(); at < digitsEnd; at++) {
            if (!HexFormat.isHexDigit(name.charAt(at))) {
                return false;
            }
        }
        return name.endsWith(SUFFIX) || name.endsWith(WriterLock.SUFFIX);
    }

    /** How the names of the files that a target's writers make begin. */
    static String prefixFor(Path target) {
        long hash = 0;
        for (byte next : FileNames.bytesOf(target.getFileName())) {
            hash = Long.rotateLeft((hash + next + 256) * 0x9E3779B97F4A7C15L, 29);
        }
        return PREFIX + HexFormat.of().toHexDigits(hash);
    }

    /** Unbuffered, and closed with this file. */
    public OutputStream stream() {
        return Channels.newOutputStream(channel);
    }

    /** Closed with this file. */
    public SeekableByteChannel channel() {
        return channel;
    }

    /** Ends the writing, and may sync the content. Some file systems show none of it before. */
    public void finish(boolean sync) throws IOException {
        if (sync && !finished && channel instanceof FileChannel file) {
            file.force(true);
        }
        channel.close();
        finished = true;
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
        finish(true);
        Files.setLastModifiedTime(temporary, time);
    }

    /**
     * Syncs the content and gives it the target's name.
     *
     * @throws FileAlreadyExistsException if the target exists and is not to be replaced
     */
    public void commit(boolean replace) throws IOException {
        finish(true);
        if (replace) {
            Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
        } else {
            claimTarget();
        }
        if (!target.getFileSystem().equals(FileSystems.getDefault())) {
            return;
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
            Leftovers.delete(temporary);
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
        Leftovers.delete(temporary);
    }
}
