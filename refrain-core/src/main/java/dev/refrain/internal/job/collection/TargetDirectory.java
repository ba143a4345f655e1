package dev.refrain.internal.job.collection;

import dev.refrain.RefrainException;
import dev.refrain.internal.base.io.FileNames;
import dev.refrain.internal.container.format.MemberEntry;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The directory that members are extracted into. It gives out only paths below itself that pass through no link. A
 * directory whose mode is recorded stays private to the user until {@link #restoreDirectories} gives it that mode.
 */
final class TargetDirectory {
    private static final Set<PosixFilePermission> PRIVATE = Modes.permissions(0700);

    private record Pending(MemberEntry entry, Path path) {}

    private final Path root;
    private final Directories recorded;
    private final Extractor.Rules rules;
    private final Owners owners = new Owners();

    /** By name, so that a directory sorts before those in it. */
    private final TreeMap<String, Pending> pending = new TreeMap<>();

    TargetDirectory(Path root, Directories recorded, Extractor.Rules rules) {
        this.root = root;
        this.recorded = recorded;
        this.rules = rules;
    }

    /** The parts of a name that leads down from a directory; any other name is refused. */
    static List<String> safeParts(byte[] name) throws RefrainException {
        String key = Names.key(name);
        List<String> parts = Names.parts(key);
        if (key.startsWith("/")) {
            throw new RefrainException("refused, since the name is absolute");
        } else if (parts.contains("..")) {
            throw new RefrainException("refused, since the name contains '..'");
        } else if (parts.isEmpty() || key.indexOf(0) >= 0) {
            throw new RefrainException("refused, since no file can have that name");
        }
        return parts;
    }

    /** Makes the directories above a member, and returns its path. What is there already is not looked at. */
    Path prepare(byte[] name) throws IOException {
        List<String> parts = safeParts(name);
        Path path = root;
        StringBuilder above = new StringBuilder();
        for (int depth = 0; depth < parts.size(); depth++) {
            path = path.resolve(single(parts.get(depth)));
            above.append(depth == 0 ? "" : "/").append(parts.get(depth));
            if (depth < parts.size() - 1) {
                requireDirectory(path, recorded.get(Names.bytes(above.toString())));
            }
        }
        return path;
    }

    /** Makes a directory that is a member. What is recorded of it as the directory of others is no older. */
    void makeDirectory(MemberEntry member) throws IOException {
        requireDirectory(prepare(member.name()), recorded.get(member.name()));
    }

    /** Gives a file that has just been made its member's owner, mode and time. */
    void restore(MemberEntry member, Path path) {
        if (rules.restoresOwners()) {
            owners.restore(member.owner(), path);
        }
        Modes.apply(member, path);
    }

    /** Comes last, since writing in a directory changes its time, and its mode may forbid that. */
    void restoreDirectories() {
        for (Pending directory : pending.descendingMap().values()) {
            if (Files.isDirectory(directory.path(), LinkOption.NOFOLLOW_LINKS)) {
                restore(directory.entry(), directory.path());
            }
        }
    }

    /** One that exists keeps its mode and time, unless files are overwritten. */
    private void requireDirectory(Path path, @Nullable MemberEntry entry) throws IOException {
        BasicFileAttributes found = lookAt(path);
        if (found == null) {
            try {
                if (entry != null && Modes.isUnix(path)) {
                    Files.createDirectory(path, PosixFilePermissions.asFileAttribute(PRIVATE));
                } else {
                    Files.createDirectory(path);
                }
            } catch (FileAlreadyExistsException e) {
                found = Modes.read(path, LinkOption.NOFOLLOW_LINKS);
            }
        }
        // A junction on Windows is both a directory and something other.
        if (found != null && (!found.isDirectory() || found.isOther())) {
            throw new RefrainException("refused, since " + root.relativize(path)
                    + (found.isSymbolicLink() ? " is a symbolic link" : " is not a directory"));
        }
        if (entry != null && (found == null || rules.overwrites())) {
            boolean first = pending.put(Names.key(entry.name()), new Pending(entry, path)) == null;
            if (first && found != null) {
                // An earlier extraction may have left it read-only, or open to more users than it is to be.
                Modes.apply(new MemberEntry(entry.name(), 0, entry.mode() | 0700, entry.modified()), path);
            }
        }
    }

    /** What has this name, without following a link; null if nothing has. */
    static @Nullable BasicFileAttributes lookAt(Path path) throws IOException {
        try {
            return Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
        } catch (NoSuchFileException e) {
            return null;
        }
    }

    Path pathOf(byte[] name) throws RefrainException {
        try {
            return FileNames.pathOf(name, root.getFileSystem());
        } catch (InvalidPathException e) {
            throw new RefrainException("refused: " + e.getReason());
        }
    }

    /** Other systems have other separators, and drives. */
    private Path single(String part) throws RefrainException {
        Path path = pathOf(Names.bytes(part));
        if (path.getRoot() != null || part.contains(root.getFileSystem().getSeparator())) {
            throw new RefrainException("refused, since a part of the name is a path on this system");
        }
        return path;
    }
}
