package dev.refrain.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.zip.GZIPOutputStream;

/** Writes the man pages and the completions, laid out for the tar.gz and for Debian. The build runs it. */
public final class SharedFiles {
    private static final List<String> OTHER_NAMES = List.of("unrefrain", "refraincat", "refraingrep");

    private SharedFiles() {}

    /** Takes the folder in which to make {@code share} and {@code debian}, the version and the release's time stamp. */
    public static void main(String[] args) throws IOException {
        String manual = ManPage.of(args[1], OffsetDateTime.parse(args[2]).toLocalDate());
        writeAll(Path.of(args[0], "share"), manual, ".1", "site-functions");
        writeAll(Path.of(args[0], "debian"), manual, ".1.gz", "vendor-completions");
    }

    private static void writeAll(Path share, String manual, String pageSuffix, String zshFolder) throws IOException {
        write(share.resolve("man/man1/refrain" + pageSuffix), manual);
        for (String name : OTHER_NAMES) {
            write(share.resolve("man/man1/" + name + pageSuffix), ".so man1/refrain.1\n");
        }
        write(share.resolve("bash-completion/completions/refrain"), Completions.bash());
        write(share.resolve("zsh/" + zshFolder + "/_refrain"), Completions.zsh());
        write(share.resolve("fish/vendor_completions.d/refrain.fish"), Completions.fish());
    }

    private static void write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        try (OutputStream plain = Files.newOutputStream(file);
                OutputStream out = file.toString().endsWith(".gz") ? new GZIPOutputStream(plain) : plain) {
            out.write(text.getBytes(StandardCharsets.UTF_8));
        }
    }
}
