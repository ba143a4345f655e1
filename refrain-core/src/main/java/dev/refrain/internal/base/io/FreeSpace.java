package dev.refrain.internal.base.io;

import java.io.File;
import java.nio.file.FileSystems;
import java.nio.file.Path;

/** Asks how much room there is, without the search through the mounted file systems that a FileStore makes. */
public final class FreeSpace {
    private FreeSpace() {}

    /** The bytes that can be written where an existing file or directory is; the largest long if that is not known. */
    public static long at(Path path) {
        if (!path.getFileSystem().equals(FileSystems.getDefault())) {
            return Long.MAX_VALUE;
        }
        File file = path.toFile();
        return file.getTotalSpace() > 0 ? file.getUsableSpace() : Long.MAX_VALUE;
    }
}
