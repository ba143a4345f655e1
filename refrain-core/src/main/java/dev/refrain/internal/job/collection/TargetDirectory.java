package dev.refrain.internal.job.collection;

import dev.refrain.RefrainException;
import dev.refrain.internal.base.io.FileNames;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The directory that members are extracted into. It gives out only paths below itself that pass through no link. */
final class TargetDirectory {
    private final Path root;

    TargetDirectory(Path root) {
        this.root = root;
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
        for (int depth = 0; depth < parts.size(); depth++) {
            path = path.resolve(single(parts.get(depth)));
            if (depth < parts.size() - 1) {
                requireDirectory(path);
            }
        }
        return path;
    }

    void requireDirectory(Path path) throws IOException {
        BasicFileAttributes found = lookAt(path);
        if (found == null) {
            try {
                Files.createDirectory(path);
                return;
            } catch (FileAlreadyExistsException e) {
                found = Modes.read(path, LinkOption.NOFOLLOW_LINKS);
            }
        }
        // A junction on Windows is both a directory and something other.
        if (!found.isDirectory() || found.isOther()) {
            throw new RefrainException("refused, since " + root.relativize(path)
                    + (found.isSymbolicLink() ? " is a symbolic link" : " is not a directory"));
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
