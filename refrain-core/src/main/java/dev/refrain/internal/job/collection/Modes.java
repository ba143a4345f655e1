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

/** Carries modes and times between files and members. Of a mode's permissions only the nine rwx bits travel. */
final class Modes {
    /** For content that never was a file. */
    static final int PLAIN_FILE = MemberEntry.FILE | 0644;

    private static final int OWNER_READ = 0400;

    private Modes() {}

    static BasicFileAttributes read(Path path, LinkOption... options) throws IOException {
        try {
            return Files.readAttributes(path, PosixFileAttributes.class, options);
        } catch (UnsupportedOperationException e) {
            return Files.readAttributes(path, BasicFileAttributes.class, options);
        }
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

    /** Gives a file that has just been made its member's time and permissions, as far as the file system has them. */
    static void apply(MemberEntry member, Path path) {
        Set<PosixFilePermission> permissions = EnumSet.noneOf(PosixFilePermission.class);
        int bit = OWNER_READ;
        for (PosixFilePermission permission : PosixFilePermission.values()) {
            if ((member.mode() & bit) != 0) {
                permissions.add(permission);
            }
            bit >>= 1;
        }
        try {
            Files.getFileAttributeView(path, BasicFileAttributeView.class, LinkOption.NOFOLLOW_LINKS)
                    .setTimes(FileTime.from(member.modified(), TimeUnit.SECONDS), null, null);
            PosixFileAttributeView posix =
                    Files.getFileAttributeView(path, PosixFileAttributeView.class, LinkOption.NOFOLLOW_LINKS);
            if (posix != null && member.type() != MemberEntry.LINK && member.mode() != 0) {
                posix.setPermissions(permissions);
            }
        } catch (IOException e) {
            // Some file systems keep neither; the content matters more.
        }
    }
}
