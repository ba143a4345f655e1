package dev.refrain.internal.base.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** Where working files go: {@code TMPDIR}, which the JVM itself ignores, or else {@code java.io.tmpdir}. */
public final class TemporaryFolder {
    private TemporaryFolder() {}

    /** An empty file that only its owner can read. */
    public static Path newFile() throws IOException {
        String named = System.getenv("TMPDIR");
        String folder = named == null || named.isEmpty() ? System.getProperty("java.io.tmpdir") : named;
        try {
            return Files.createTempFile(Path.of(folder), ".refrain-", ".work");
        } catch (IOException | InvalidPathException e) {
            throw new IOException("cannot make a temporary file in " + folder + "; set TMPDIR", e);
        }
    }
}
