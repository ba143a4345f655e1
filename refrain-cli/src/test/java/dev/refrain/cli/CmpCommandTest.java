package dev.refrain.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.refrain.RefrainOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CmpCommandTest {
    @TempDir
    Path directory;

    @Test
    void reportsTheFirstDifferenceOrTheEnd() throws IOException {
        Path a = archive("a", "one\ntwo\n");
        Path b = archive("b", "one\ntoo\n");
        Path c = archive("c", "one\ntw");
        assertResult(0, "", "", Cli.run("cmp", a, a));
        assertResult(1, a + " " + b + " differ: byte 6, line 2\n", "", Cli.run("cmp", a, b));
        assertResult(1, "", "refrain: EOF on " + c + " after byte 6, in line 2\n", Cli.run("cmp", a, c));
        assertResult(1, "", "", Cli.run("cmp", "-s", a, c));
        assertResult(0, "", "", Cli.run("cmp", a, b, "6", "6"));
        assertResult(0, "", "", new Cli().stdin(Files.readAllBytes(a)).call("cmp", a));
        assertResult(0, "", "", new Cli().stdin(Files.readAllBytes(a)).call("cmp", "-", "-"));
    }

    @Test
    void troubleIsStatusTwo() throws IOException {
        Path a = archive("a", "text");
        Path plain = Files.writeString(directory.resolve("plain"), "text");
        assertEquals(2, Cli.run("cmp", a, directory.resolve("missing")).status());
        assertEquals(2, Cli.run("cmp", "-ls", a, a).status());
        assertEquals(2, Cli.run("cmp", "-i", "1:x", a, a).status());
        Cli.Result result = Cli.run("cmp", plain, a);
        assertEquals(2, result.status());
        assertTrue(result.err().startsWith("refrain: " + plain + ": "), result.err());
    }

    @Test
    void agreesWithGnuCmp() throws Exception {
        assumeTrue(Files.isExecutable(Path.of("/usr/bin/cmp")));
        assumeTrue(gnu(List.of("--version")).out().contains("GNU"));
        List<String> texts = List.of(
                "", "ab\ncd", "ab\ncd\n", "ab\n\u00e1\u0001\nxyz\u0081 and so on", "ab\n\u007f\u00ff\nxyzzy, and");
        for (int i = 0; i < texts.size(); i++) {
            Files.writeString(directory.resolve("t" + i), texts.get(i), ISO_8859_1);
            archive("t" + i, texts.get(i));
        }
        for (String options : List.of("--", "-b", "-l", "-lb", "-s", "-n5", "-i1:2")) {
            for (int pair = 0; pair < texts.size() * texts.size(); pair++) {
                String a = directory.resolve("t" + pair / texts.size()).toString();
                String b = directory.resolve("t" + pair % texts.size()).toString();
                Cli.Result expected = gnu(List.of(options, a, b));
                Cli.Result actual = Cli.run("cmp", options, a + ".rfn", b + ".rfn");
                assertEquals(expected.status(), actual.status());
                assertEquals(
                        expected.out().replace(": char ", ": byte "),
                        actual.out().replace(".rfn", ""));
                assertEquals(
                        expected.err().replace("/usr/bin/", "").replace("cmp:", "refrain:"),
                        actual.err().replace(".rfn", ""));
            }
        }
    }

    private static Cli.Result gnu(List<String> words) throws Exception {
        List<String> command = new ArrayList<>(List.of("/usr/bin/cmp"));
        command.addAll(words);
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().put("LC_ALL", "C");
        Process process = builder.start();
        byte[] out = process.getInputStream().readAllBytes();
        String err = new String(process.getErrorStream().readAllBytes(), ISO_8859_1);
        return new Cli.Result(process.waitFor(), out, err);
    }

    private Path archive(String name, String text) throws IOException {
        Path path = directory.resolve(name + ".rfn");
        try (OutputStream out = new RefrainOutputStream(Files.newOutputStream(path))) {
            out.write(text.getBytes(ISO_8859_1));
        }
        return path;
    }

    private static void assertResult(int status, String out, String err, Cli.Result result) {
        assertEquals(err, result.err());
        assertEquals(out, result.out());
        assertEquals(status, result.status());
    }
}
