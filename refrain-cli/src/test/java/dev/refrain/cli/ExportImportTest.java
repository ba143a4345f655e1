package dev.refrain.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportImportTest {
    private static final byte[] ARCHIVE =
            new Cli().stdin("abcabc").call("--scheme", "repair").bytes();

    @Test
    void aListingGoesThroughPipes() {
        String listing = new Cli().stdin(ARCHIVE).call("export", "-").out();
        assertEquals("scheme repair\nR1 = \"a\" \"b\"\nR2 = R1 \"c\"\nS = R2 R2\n", listing);
        Cli.Result imported = new Cli().stdin(listing).call("import", "-", "-o", "-");
        assertEquals("", imported.err());
        assertEquals(
                listing, new Cli().stdin(imported.bytes()).call("export", "-").out());
    }

    @Test
    void aFalseClaimIsReported() {
        Cli.Result result = new Cli().stdin("scheme repair\nS = \"abab\"").call("import", "-", "-o", "-");
        assertEquals(0, result.status());
        assertTrue(result.err().contains("stored as scheme grammar"), result.err());
    }

    @Test
    void twoFilesAreWrittenFoundAndNeverOverwritten(@TempDir Path folder) throws IOException {
        Path stem = folder.resolve("my text");
        assertEquals(
                1,
                new Cli()
                        .stdin(ARCHIVE)
                        .call("export", "-", "--format", "repair")
                        .status());
        assertEquals(
                0,
                new Cli()
                        .stdin(ARCHIVE)
                        .call("export", "-", "--format", "repair", "-o", stem)
                        .status());
        assertEquals(
                1,
                new Cli()
                        .stdin(ARCHIVE)
                        .call("export", "-", "--format", "repair", "-o", stem)
                        .status());
        assertEquals(4 + 3 + 16, Files.size(Path.of(stem + ".R")));
        for (String name : new String[] {stem + ".R", stem + ".C", stem.toString()}) {
            assertEquals(
                    "abcabc",
                    new Cli()
                            .stdin(Cli.run("import", name, "-o", "-").bytes())
                            .call("-d")
                            .out());
        }
        assertTrue(Cli.run("import", stem + ".R", "-fo", stem + ".C").err().contains("the same file"));
        Files.delete(Path.of(stem + ".C"));
        Path archive = folder.resolve("a.rfn");
        assertTrue(Cli.run("import", stem + ".R", "-o", archive).err().contains(".C file"));
        assertFalse(Files.exists(archive));
    }
}
