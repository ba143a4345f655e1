package dev.refrain.internal.base.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * The sole right to change the file of one name, among all threads, class loaders and processes. The file need not
 * exist yet.
 *
 * <p>The system's lock on the file itself will not do: POSIX drops it when the process closes any handle on that file,
 * as every reader does. So each writer makes a <i>claim</i>, an empty file beside the target, and then looks for other
 * claims. Of two writers, the one that looks later sees the other, so a writer that sees none has the right. When they
 * see each other, the later claim is withdrawn until the earlier has gone.
 *
 * <p>A claim counts while its maker lives. Its name says which process that is, so a claim of this JVM is never opened.
 * For processes that cannot be seen from here, the maker also holds the system's lock on its claim.
 */
public final class WriterLock implements Closeable {
    static final String SUFFIX = ".lock";

    private static final int LONGEST_PAUSE_MILLIS = 50;

    private final Path directory;
    private final String prefix;

    /** Claims sort by when their writers arrived. */
    private final String ticket = HexFormat.of().toHexDigits(System.currentTimeMillis());

    private final List<Path> litter = new ArrayList<>();
    private @Nullable Path claim;
    private @Nullable FileChannel held;

    private WriterLock(Path target) {
        Path parent = target.getParent();
        this.directory = parent != null ? parent : target.getFileSystem().getPath("");
        this.prefix = AtomicFile.prefixFor(target);
    }

    /** Waits for the other writers. Links in the last part of {@code target} must have been resolved. */
    public static WriterLock acquire(Path target) throws IOException {
        WriterLock lock = new WriterLock(target);
        try {
            lock.awaitTurn();
            return lock;
        } catch (IOException | RuntimeException | Error e) {
            lock.close();
            throw e;
        }
    }

    /** Deletes the unfinished versions of the target that killed writers have left. */
    public void clearLitter() {
        for (Path file : litter) {
            Leftovers.delete(file);
        }
    }

    @Override
    public void close() throws IOException {
        if (claim != null) {
            Leftovers.delete(claim);
            claim = null;
        }
        if (held != null) {
            held.close();
            held = null;
        }
    }

    /** Sleeps a little longer at each {@code attempt} to get what another writer has. */
    public static void pause(int attempt) throws InterruptedIOException {
        try {
            Thread.sleep(Math.min(1 + attempt, LONGEST_PAUSE_MILLIS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        }
    }

    private void awaitTurn() throws IOException {
        while (true) {
            Path own = claim != null ? claim : makeClaim();
            Path rival = earliestRival(own);
            // A rival may have taken the claim for a dead one's in the moment before it was locked.
            boolean stands = Files.exists(own, LinkOption.NOFOLLOW_LINKS);
            if (rival == null && stands) {
                return;
            }
            if (!stands || (rival != null && rival.compareTo(own) < 0)) {
                close();
            }
            for (int attempt = 0; rival != null && counts(rival); attempt++) {
                pause(attempt);
            }
        }
    }

    private Path makeClaim() throws IOException {
        String unique = HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextInt());
        Path own = directory.resolve(prefix + "-" + ticket + unique + "-" + ProcessNames.OWN + SUFFIX);
        claim = own;
        Leftovers.add(own);
        if (!own.getFileSystem().equals(FileSystems.getDefault())) {
            return Files.createFile(own);
        }
        FileChannel channel = FileChannel.open(own, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        held = channel;
        try {
            // Other users test its lock, whatever this one's umask. Changing the mode may open and close the file.
            Files.setPosixFilePermissions(own, PosixFilePermissions.fromString("rw-r--r--"));
        } catch (IOException | UnsupportedOperationException e) {
            // The file system has no modes.
        }
        channel.lock();
        return own;
    }

    private @Nullable Path earliestRival(Path own) throws IOException {
        litter.clear();
        Path earliest = null;
        for (Path file : neighbours()) {
            if (!file.toString().endsWith(SUFFIX)) {
                litter.add(file);
            } else if (!file.getFileName().equals(own.getFileName())
                    && counts(file)
                    && (earliest == null || file.compareTo(earliest) < 0)) {
                earliest = file;
            }
        }
        return earliest;
    }

    private List<Path> neighbours() throws IOException {
        List<Path> found = new ArrayList<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(directory)) {
            for (Path file : files) {
                String name = file.getFileName().toString();
                if (name.startsWith(prefix) && AtomicFile.isTemporary(name)) {
                    found.add(directory.resolve(name));
                }
            }
        } catch (DirectoryIteratorException e) {
            throw new IOException(e.getMessage(), e);
        } catch (AccessDeniedException e) {
            // In a directory that cannot be listed, the system's lock on the target is all that writers have.
        }
        return found;
    }

    /** Whether a claim is there and its maker lives. A dead writer's is deleted. */
    private static boolean counts(Path claim) throws IOException {
        if (!Files.isRegularFile(claim, LinkOption.NOFOLLOW_LINKS)) {
            return false;
        }
        String name = claim.getFileName().toString();
        if (ProcessNames.isRunning(name.substring(name.lastIndexOf('-') + 1, name.length() - SUFFIX.length()))) {
            return true;
        }
        if (!claim.getFileSystem().equals(FileSystems.getDefault())) {
            Leftovers.delete(claim);
            return false;
        }
        try (FileChannel channel = FileChannel.open(claim, StandardOpenOption.READ, LinkOption.NOFOLLOW_LINKS);
                FileLock unclaimed = channel.tryLock(0, Long.MAX_VALUE, true)) {
            if (unclaimed != null) {
                Leftovers.delete(claim);
            }
            return unclaimed == null;
        } catch (OverlappingFileLockException e) {
            // Another thread is testing it.
            return true;
        } catch (NoSuchFileException | AccessDeniedException e) {
            // A claim is unreadable only before its maker has looked for others, and that one will see this writer's.
            return false;
        }
    }
}
