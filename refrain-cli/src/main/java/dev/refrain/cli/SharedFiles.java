package dev.refrain.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;

/** Writes a release's {@code share} folder: the man page and the completions. The build runs it. */
public final class SharedFiles {
    private SharedFiles() {}

    /** Takes the folder, the version and the release's time stamp. */
    public static void main(String[] args) throws IOException {
        Path share = Path.of(args[0]);
        write(
                share.resolve("man/man1/refrain.1"),
                ManPage.of(args[1], OffsetDateTime.parse(args[2]).toLocalDate()));
        write(share.resolve("bash-completion/completions/refrain"), Completions.bash());
        write(share.resolve("zsh/site-functions/_refrain"), Completions.zsh());
        write(share.resolve("fish/vendor_completions.d/refrain.fish"), Completions.fish());
    }

    private static void write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        Files.writeString(file, text);
    }
}
