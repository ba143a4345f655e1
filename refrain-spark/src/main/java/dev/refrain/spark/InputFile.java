package dev.refrain.spark;

import dev.refrain.ArchiveJoiner;
import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;

/** A file or folder to be compressed, as the driver saw it. Not a record, which Kryo could not send. */
final class InputFile implements Serializable {
    // The parts of a POSIX st_mode.
    private static final int FILE = 0x8000;
    private static final int DIRECTORY = 0x4000;
    private static final int PERMISSIONS = 0xFFF;

    /** As a URI, which keeps every character of the name. */
    final String uri;

    final long length;
    final long modifiedMillis;
    private final String name;
    private final int mode;

    private InputFile(FileStatus status, String name) {
        this.uri = status.getPath().toUri().toString();
        this.length = status.isDirectory() ? 0 : status.getLen();
        this.modifiedMillis = status.getModificationTime();
        this.name = name;
        this.mode = name.isEmpty()
                ? 0
                : (status.isDirectory() ? DIRECTORY : FILE)
                        | (status.getPermission().toShort() & PERMISSIONS);
    }

    /**
     * A file alone, which has no name in its archive; or a folder's files and empty folders, named from the folder's
     * own name on. What is not a regular file is refused if it is the root, and otherwise skipped with a warning.
     */
    static List<InputFile> list(FileSystem system, FileStatus root, Consumer<String> warnings) throws IOException {
        if (isSpecial(root)) {
            throw new IOException(
                    root.getPath() + ": a device, pipe or socket cannot be read in splits; save it to a file");
        }
        if (!root.isDirectory()) {
            return List.of(new InputFile(root, ""));
        }
        String rootPath = root.getPath().toUri().getPath();
        int nameStart = rootPath.lastIndexOf('/') + 1;
        List<InputFile> files = new ArrayList<>();
        for (FileStatus status : HadoopFiles.leaves(system, root)) {
            String name = status.getPath().toUri().getPath().substring(nameStart);
            if (isSpecial(status)) {
                warnings.accept(status.getPath() + ": skipped, since it is a device, pipe or socket");
            } else if (!name.isEmpty()) {
                files.add(new InputFile(status, name));
            }
        }
        return files;
    }

    /** Hadoop reports a local device, pipe or socket as an empty file. */
    private static boolean isSpecial(FileStatus status) {
        URI uri = status.getPath().toUri();
        if (status.isDirectory() || status.getLen() > 0 || !"file".equals(uri.getScheme())) {
            return false;
        }
        File file = new File(uri.getPath());
        return file.exists() && !file.isFile();
    }

    /** A file alone makes an archive of a single text, which lists no member. */
    void listIn(ArchiveJoiner archive) {
        if (!name.isEmpty()) {
            archive.addMember(name, length, mode, Instant.ofEpochMilli(modifiedMillis));
        }
    }
}
