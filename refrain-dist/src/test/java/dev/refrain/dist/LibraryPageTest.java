package dev.refrain.dist;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.refrain.Archive;
import dev.refrain.markup.Markup;
import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the manual's Java examples as a user's program, which sees only what the modules export. */
class LibraryPageTest {
    private static final String PROGRAM =
            """
            import static java.nio.charset.StandardCharsets.UTF_8;

            import dev.refrain.*;
            import dev.refrain.markup.*;
            import java.io.*;
            import java.nio.file.*;
            import java.nio.file.FileSystem;
            import java.util.List;

            public class Examples {
                public static void main(String[] args) throws IOException {
                    {%s}
                }
            }
            """;

    @Test
    void theExamplesPrintWhatThePagesSay(@TempDir Path folder) throws Exception {
        String page =
                Files.readString(Path.of("../docs/guide/java.md")) + Files.readString(Path.of("../docs/library.md"));
        List<String> examples = blocks(page, "java");
        assertFalse(examples.isEmpty());
        Files.writeString(folder.resolve("Examples.java"), PROGRAM.formatted(String.join("} {", examples)));
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "--module-path=" + moduleOf(Archive.class) + File.pathSeparator + moduleOf(Markup.class),
                        "--add-modules=dev.refrain,dev.refrain.markup",
                        "Examples.java")
                .directory(folder.toFile())
                .redirectError(folder.resolve("errors").toFile())
                .start();
        String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertEquals(0, process.waitFor(), Files.readString(folder.resolve("errors")));
        assertEquals(String.join("", blocks(page, "text")), printed);
    }

    private static List<String> blocks(String page, String language) {
        return Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
                .matcher(page)
                .results()
                .map(block -> block.group(1))
                .toList();
    }

    private static Path moduleOf(Class<?> type) throws URISyntaxException {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    }
}
