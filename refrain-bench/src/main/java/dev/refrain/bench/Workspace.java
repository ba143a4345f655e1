package dev.refrain.bench;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.tukaani.xz.XZInputStream;

/** A temporary folder for unpacked inputs and for results. */
final class Workspace implements Closeable {
    private final Path folder = Files.createTempDirectory("refrain-bench-");

    Workspace() throws IOException {}

    Path file(String name) {
        return folder.resolve(name);
    }

    /** The files named, and those directly in the folders named, unpacked where they are packed with xz. */
    List<Path> inputs(List<Path> paths) throws IOException {
        List<Path> files = new ArrayList<>();
        for (Path path : paths) {
            try (Stream<Path> found = Files.isDirectory(path) ? Files.list(path) : Stream.of(path)) {
                List<Path> regular = found.filter(Files::isRegularFile).sorted().toList();
                if (regular.isEmpty()) {
                    throw new IOException(path + " is neither a file nor a folder with files");
                }
                for (Path file : regular) {
                    files.add(file.toString().endsWith(".xz") ? unpack(file) : file.toAbsolutePath());
                }
            }
        }
        return files;
    }

    private Path unpack(Path packed) throws IOException {
        String name = packed.getFileName().toString();
        Path plain = Files.createTempDirectory(folder, "input-").resolve(name.substring(0, name.length() - 3));
        try (InputStream file = Files.newInputStream(packed);
                InputStream in = new XZInputStream(new BufferedInputStream(file))) {
            Files.copy(in, plain);
        }
        return plain;
    }

    @Override
    public void close() throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            for (Path path : all.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        }
    }
}
