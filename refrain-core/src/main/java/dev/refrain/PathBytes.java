package dev.refrain;

import dev.refrain.internal.base.io.FileNames;
import java.nio.file.FileSystems;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/**
 * Turns paths into their exact bytes and back. On Unix a file's name is any bytes, as {@link Member#nameBytes()} is,
 * and a string can spell only those that the locale decodes. Where names are not bytes, they are spelt in UTF-8.
 */
public final class PathBytes {
    private PathBytes() {}

    /**
     * Finds the path with exactly this name, whatever the locale.
     *
     * @param name a relative or absolute name, with {@code /} between its parts
     * @return the path on the default file system
     * @throws InvalidPathException if the file system cannot have the name
     */
    public static Path toPath(byte[] name) {
        return FileNames.pathOf(name, FileSystems.getDefault());
    }

    /**
     * Spells a path, whatever the locale.
     *
     * @param path a relative or absolute path
     * @return its bytes, with {@code /} between its parts
     */
    public static byte[] toBytes(Path path) {
        return FileNames.bytesOf(path);
    }
}
