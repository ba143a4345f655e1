package dev.refrain.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MarkupCommandTest {
    private static final String LONG = "<B>a</B>  <B>b</B>";
    private static final String SHORT = "<B>a b</B>";

    @Test
    void optimizesStandardInputAndReportsTheProof() {
        Cli.Result result = new Cli().stdin(LONG).call("markup", "optimize", "-v", "--time", "600");
        assertEquals(0, result.status());
        assertEquals(SHORT, result.out());
        assertTrue(result.err().endsWith(": 18 -> 10 bytes, lower bound 10, proved optimal\n"), result.err());
    }

    @Test
    void theOptionOutranksTheVariable() {
        Cli cli = new Cli().stdin(LONG).variable("TLIMIT", "0");
        Cli.Result hurried = cli.call("markup", "optimize", "-v");
        assertEquals(LONG, hurried.out());
        assertTrue(hurried.err().endsWith("not proved optimal\n"), hurried.err());
        assertEquals(SHORT, cli.call("markup", "optimize", "--time=600.5").out());
    }

    @Test
    void refusesATimeThatIsNoNumber() {
        Cli.Result option = Cli.run("markup", "optimize", "--time", "1,5");
        assertEquals(1, option.status());
        assertTrue(option.err().contains("--time must be a number of seconds"), option.err());
        String variable =
                new Cli().variable("TLIMIT", "-1").call("markup", "optimize").err();
        assertTrue(variable.contains("TLIMIT must be a number of seconds"), variable);
    }

    @Test
    void writesAFileOnlyForAWellFormedDocument(@TempDir Path folder) throws IOException {
        Path in = Files.writeString(folder.resolve("in"), "a\n<B>");
        Path out = folder.resolve("out");
        Cli.Result result = Cli.run("markup", "optimize", in, "-o", out);
        assertEquals(1, result.status());
        assertEquals("refrain: " + in + ": line 2, column 1: <B> is never closed\n", result.err());
        assertFalse(Files.exists(out));
        Files.writeString(in, LONG);
        assertEquals(
                0, Cli.run("markup", "optimize", in, "-o", out, "--time", "600").status());
        assertEquals(SHORT, Files.readString(out));
    }

    @Test
    void checkAnswersYesNoOrError(@TempDir Path folder) throws IOException {
        Path first = Files.writeString(folder.resolve("first"), LONG);
        Cli.Result same = new Cli().stdin(SHORT).call("markup", "check", first, "-");
        assertEquals(0, same.status());
        assertEquals("", same.out() + same.err());

        Path second = Files.writeString(folder.resolve("second"), "<B>a</B>\nb");
        Cli.Result different = Cli.run("markup", "check", first, second);
        assertEquals(1, different.status());
        assertEquals(
                "the documents differ in meaning\n" + first + ": line 1, column 14: 'b' (B)\n" + second
                        + ": line 2, column 1: 'b' (plain)\n",
                different.out());

        Files.writeString(second, "x</B>");
        Cli.Result malformed = Cli.run("markup", "check", first, second);
        assertEquals(2, malformed.status());
        assertTrue(malformed.err().startsWith("refrain: " + second + ": line 1, column 2: "), malformed.err());
        assertEquals(
                2, Cli.run("markup", "check", first, folder.resolve("absent")).status());
        assertEquals(2, Cli.run("markup", "check", "-", "-").status());
    }
}
