package dev.refrain.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;

/** An input that {@code --rm} is to delete, as it was before it was read. */
public final class Removal {
    private final Argument input;
    private final BasicFileAttributes before;

    public Removal(Argument input) throws IOException {
        if (Files.isSymbolicLink(input.path())) {
            throw new Failure(input + ": a symbolic link, which --rm does not delete; name the file, or drop --rm");
        }
        this.input = input;
        this.before = Files.readAttributes(input.path(), BasicFileAttributes.class);
    }

    /** Deletes the input, unless it has been written to or another file has taken its name. */
    public void delete() throws IOException {
        BasicFileAttributes now = Files.readAttributes(input.path(), BasicFileAttributes.class);
        if (now.size() != before.size()
                || !now.lastModifiedTime().equals(before.lastModifiedTime())
                || !Objects.equals(now.fileKey(), before.fileKey())) {
            throw new Failure(input + ": changed while it was being read, so it is kept");
        }
        Files.delete(input.path());
    }
}
