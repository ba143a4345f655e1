package dev.refrain.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IcpcCommandTest {
    @Test
    void encodesAFileAndDecodesStandardInput(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("in"), "AAAAAAAAAA\n");
        Cli.Result encoded = Cli.run("icpc", "encode", file);
        assertEquals("A%A%J\n\n" + "+".repeat(72) + "\n", encoded.out());
        assertEquals(
                "AAAAAAAAAA\n\n\n",
                new Cli().stdin(encoded.bytes()).call("icpc", "decode").out());
    }

    @Test
    void aFaultNamesTheFileAndTheLine(@TempDir Path folder) throws IOException {
        Cli.Result result = Cli.run("icpc", "decode", Files.writeString(folder.resolve("bad"), "a\n50% off\n"));
        assertEquals(1, result.status());
        assertTrue(result.err().contains("bad: line 2: "), result.err());
    }
}
