package dev.refrain.internal.job.collection;

import dev.refrain.internal.container.format.MemberEntry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.time.Instant;
import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/** Carries modes and times between files and members. A mode keeps its nine rwx bits, and a directory's its
 * sticky and set-group-ID bits too. */
final class Modes {
    /** For content that never was a file. */
    static final int PLAIN_FILE = MemberEntry.FILE | 0644;

    private static final int OWNER_READ = 0400;
    private static final int DIRECTORY_BITS = 03000;

    private Modes() {}

    static BasicFileAttributes read(Path path, LinkOption... options) throws IOException {
        try {
            return Files.readAttributes(path, PosixFileAttributes.class, options);
        } catch (UnsupportedOperationException e) {
            return Files.readAttributes(path, BasicFileAttributes.class, options);
        }
    }

    /** Whether files there have numeric owners and modes. */
    static boolean isUnix(Path path) {
        return path.getFileSystem().supportedFileAttributeViews().contains("unix");
    }

    /** The sticky and set-group-ID bits of a directory. */
    static int directoryBits(Path directory) throws IOException {
        return isUnix(directory) ? (Integer) Files.getAttribute(directory, "unix:mode") & DIRECTORY_BITS : 0;
    }

    static int modeOf(BasicFileAttributes file) {
        int mode = file.isDirectory()
                ? MemberEntry.DIRECTORY
                : file.isSymbolicLink() ? MemberEntry.LINK : MemberEntry.FILE;
        if (!(file instanceof PosixFileAttributes posix)) {
            return mode | (file.isRegularFile() ? 0644 : 0755);
        }
        int bit = OWNER_READ;
        for (PosixFilePermission permission : PosixFilePermission.values()) {
            mode |= posix.permissions().contains(permission) ? bit : 0;
            bit >>= 1;
        }
        return mode;
    }

    static long timeOf(BasicFileAttributes file) {
        Instant time = file.lastModifiedTime().toInstant();
        return MemberEntry.clampTime(time.getEpochSecond());
    }

    static Set<PosixFilePermission> permissions(int mode) {
        Set<PosixFilePermission> permissions = EnumSet.noneOf(PosixFilePermission.class);
        int bit = OWNER_READ;
        for (PosixFilePermission permission : PosixFilePermission.values()) {
            if ((mode & bit) != 0) {
                permissions.add(permission);
            }
            bit >>= 1;
        }
        return permissions;
    }

    /** Gives a file that has just been made its member's time and permissions, as far as the file system has them. */
    static void apply(MemberEntry member, Path path) {
        try {
            Files.getFileAttributeView(path, BasicFileAttributeView.class, LinkOption.NOFOLLOW_LINKS)
                    .setTimes(FileTime.from(member.modified(), TimeUnit.SECONDS), null, null);
            PosixFileAttributeView posix =
                    Files.getFileAttributeView(path, PosixFileAttributeView.class, LinkOption.NOFOLLOW_LINKS);
            if (member.type() == MemberEntry.DIRECTORY && isUnix(path)) {
                // As with tar, a set-group-ID bit that it has inherited stays.
                int mode = (member.mode() & (DIRECTORY_BITS | 0777)) | (directoryBits(path) & 02000);
                Files.setAttribute(path, "unix:mode", mode, LinkOption.NOFOLLOW_LINKS);
            } else if (posix != null && member.type() != MemberEntry.LINK && member.mode() != 0) {
                posix.setPermissions(permissions(member.mode()));
            }
        } catch (IOException e) {
            // Some file systems keep neither; the content matters more.
        }
    }
}
