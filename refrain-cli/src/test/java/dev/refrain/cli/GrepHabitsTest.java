package dev.refrain.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What people bring from grep and zgrep: other files, directories, the basic syntax and binary data. */
class GrepHabitsTest {
    @TempDir
    Path folder;

    @Test
    void basicPatternsMeanWhatTheyMeanToGnuGrep() throws Exception {
        GnuGrep.assumePresent();
        Path text = write("text", "{1}a\n*a\n+a\n?\na^b\na$b\na}\n^\n$\n(a)\na|b\naa\nabab\n]\n\\\na+\n\n");
        String patterns =
                "a\\|b a|b \\(ab\\)\\{2\\} (a) a\\+ a+ a\\?b ? *a ^* \\(^*a\\) a\\|*b \\+a \\{1\\}a a\\{1 a\\{x\\}"
                        + " a\\{,2\\}b a\\{\\} a{1} \\) \\(a a^b a$b \\(a$\\) ^^ $$ a** a\\} [|(] []\\(] [[:alpha:]+]$ [a \\ \\<a\\>"
                        + " b$\\|^? \\\\ \\(a\\|b\\)*$";
        for (String pattern : patterns.split(" ", -1)) {
            assertSame(List.of("-G", "-nbo", "-e", pattern), text, text);
        }
    }

    @Test
    void linesMayEndWithAZeroByte() throws Exception {
        GnuGrep.assumePresent();
        String content = "one\ntwo\0three\0\0four\n\0x\0five\nsix";
        Path text = write("text", content);
        Path archive = SearchArchives.of(folder.resolve("a.rfn"), content.substring(0, 4), content.substring(4));
        for (String pattern : List.of("^two", "e.t", "six$", "^$", "r\\s", "[^a-z]")) {
            for (String options : List.of("-zn", "-zc", "-zob", "-zvA1", "-zx")) {
                assertSame(List.of("-E", options, pattern), text, archive);
                assertSame(List.of("-E", options, pattern), text, text);
            }
        }
    }

    @Test
    void contextCrossesTheBuffersOfAPlainFile() throws Exception {
        GnuGrep.assumePresent();
        StringBuilder content = new StringBuilder();
        for (int line = 0; line < 60_000; line++) {
            content.append("line ").append(line).append(line == 30_000 ? "x".repeat(400_000) + "y\n" : "\n");
        }
        Path text = write("text", content + "end");
        for (String options : List.of("-nB20000", "-bC3", "-A15000", "-c", "-cv", "-m2")) {
            assertSame(List.of("-E", options, "xy|line (7|59999|44444)$"), text, text);
        }
    }

    @Test
    void searchesRotatedLogsOfEveryKind() throws IOException {
        Path live = write("app.log", "ERROR live\nfine\n");
        Path archived = SearchArchives.of(folder.resolve("app.log.1.rfn"), "ERROR archived\n");
        Path packed = gzip("app.log.2.gz", "fine\nERROR packed");
        Path empty = write("app.log.3", "");
        assertEquals(
                "0 " + live + ":1:ERROR live\n" + archived + ":1:ERROR archived\n" + packed + ":2:ERROR packed\n",
                all(Cli.run("grep", "-n", "ERROR", live, archived, packed, empty)));
        assertEquals("0 b\n", all(new Cli().stdin("a\nb\n").call("grep", "b")));
        assertEquals("1 0\n", all(new Cli().call("grep", "-c", "b")));
        byte[] whole = Files.readAllBytes(packed);
        Files.write(packed, Arrays.copyOf(whole, whole.length - 3));
        assertEquals(2, Cli.run("grep", "absent", packed).status());
    }

    @Test
    void descendsIntoDirectories() throws IOException {
        Files.createDirectories(folder.resolve("sub/.git"));
        write("b.txt", "ok b\n");
        write("sub/.git/x.log", "ok git\n");
        gzip("sub/y.log.gz", "ok y\n");
        SearchArchives.of(folder.resolve("x.log.rfn"), "ok x\n");
        SearchArchives.collection(folder.resolve("c.rfn"), "m.log", "ok m\n", ".git/n.txt", "ok n\n");
        Files.createSymbolicLink(folder.resolve("sub/up"), folder);
        assertEquals("0 ok b\nok m\nok n\nok git\nok y\nok x\n", all(Cli.run("grep", "-rh", "ok", folder)));
        assertEquals("0 ok m\nok git\nok y\nok x\n", all(Cli.run("grep", "-rh", "--include=*.log", "ok", folder)));
        assertEquals("0 ok b\nok m\nok y\nok x\n", all(Cli.run("grep", "-rh", "--exclude-dir=.git", "ok", folder)));
        assertEquals("0 ok b\nok git\nok y\n", all(Cli.run("grep", "-rh", "--exclude=*.rfn", "ok", folder)));
        assertEquals("0 " + folder + "/c.rfn:m.log:ok m\n", all(Cli.run("grep", "-r", "ok m", folder + "/")));
        assertEquals("0 ok b\n", all(Cli.run("grep", "-r", "ok", folder.resolve("b.txt"))));
        assertTrue(Cli.run("grep", "-R", "ok", folder).err().contains("loop"));
        assertEquals(2, Cli.run("grep", "ok", folder).status());
        assertEquals("0 ok x\n", all(Cli.run("grep", "--include=*.log", "ok", folder.resolve("x.log.rfn"))));
        assertEquals("0 ok x\n", all(Cli.run("grep", "--include=*.rfn", "ok", folder.resolve("x.log.rfn"))));
    }

    @Test
    void passesOverBinaryFilesWhenAsked() throws IOException {
        Path plain = write("plain", "ok\n\0");
        Path members = SearchArchives.collection(folder.resolve("c.rfn"), "binary", "ok\n\0", "text", "ok\n");
        assertEquals("0 " + members + ":text:ok\n", all(Cli.run("grep", "-I", "ok", plain, members)));
        assertEquals("0 binary\n", all(Cli.run("grep", "-IL", "ok", members)));
        assertEquals("0 ok\n", all(Cli.run("grep", "-I", "-a", "ok", plain)));
        Path latin = write("latin", "ok é\nok\n");
        assertEquals("0 ok\n", all(new Cli().variable("LC_ALL", "C.UTF-8").call("grep", "-I", "ok", latin)));
    }

    @Test
    void warnsOfAPatternThatLooksBasic() throws IOException {
        Path text = write("text", "ERROR f(x)\nWARN a|b\n");
        for (String pattern : List.of("ERROR\\|WARN", "R\\{2\\}", "\\(WARN\\)", "R\\+")) {
            Cli.Result result = Cli.run("grep", pattern, text);
            assertEquals("1 ", GnuGrep.outcome(result));
            assertTrue(result.err().contains("-G") && result.err().lines().count() == 1, result.err());
            assertTrue(Cli.run("grep", "-v", pattern, text).err().contains("-G"));
            assertEquals("1 ", all(Cli.run("grep", "-E", pattern, text)));
        }
        assertEquals("0 ERROR f(x)\n", all(Cli.run("grep", "f\\(x\\)", text)));
        assertEquals("0 WARN a|b\n", all(Cli.run("grep", "(a|c)\\|b", text)));
        assertEquals("1 ", all(Cli.run("grep", "a\\\\+[\\|]", text)));
    }

    @Test
    void warnsOfTextInUtf16() throws IOException {
        for (String charset : List.of("UTF-16", "UTF-16LE", "x-UTF-16LE-BOM")) {
            byte[] text = "ERROR one\r\nERROR two\r\n".getBytes(charset);
            for (byte[] input : List.of(text, SearchArchives.compress(text))) {
                Cli.Result result = new Cli().stdin(input).call("grep", "-c", "ERROR");
                assertEquals("1 0\n", GnuGrep.outcome(result));
                assertTrue(result.err().contains("UTF-16"), charset);
            }
        }
    }

    @Test
    void anInterruptedAppendWithholdsNothingBeforeIt() throws IOException {
        Path day = SearchArchives.of(folder.resolve("day.rfn"), "one ok\n", "two ok\n");
        long intact = Files.size(day);
        byte[] all = Files.readAllBytes(SearchArchives.of(day, "one ok\n", "two ok\n", "three\n"));
        for (int length = (int) intact + 1; length < all.length; length++) {
            Files.write(day, Arrays.copyOf(all, length));
            Cli.Result found = Cli.run("grep", "ok", day);
            Cli.Result printed = Cli.run("cat", day, "--lines", "1-2");
            assertEquals("2 one ok\ntwo ok\n1 one ok\ntwo ok\n", GnuGrep.outcome(found) + GnuGrep.outcome(printed));
            assertTrue(found.err().contains("could be read") && printed.err().contains("could be read"), found.err());
            assertTrue(Cli.run("cat", day, "--lines", 9).err().contains("could be read"));
        }
    }

    @Test
    void catShowsTheWay() throws IOException {
        Path one = SearchArchives.of(folder.resolve("one.rfn"), "one\n");
        Path other = SearchArchives.of(folder.resolve("other"), ">chr1\nACGT\n");
        assertTrue(Cli.run("cat", one, other).err().contains("-dc"));
        assertTrue(Cli.run("cat", one, one, one).err().contains("-dc"));
        assertTrue(Cli.run("cat", other, "chr1:1-3").err().contains("--region"));
        assertTrue(Cli.run("cat", other, "chr1").err().contains("--region"));
    }

    private static void assertSame(List<String> words, Path theirs, Path ours) throws Exception {
        assertEquals(
                GnuGrep.outcome(GnuGrep.theirs(words, theirs)),
                GnuGrep.outcome(GnuGrep.ours(words, ours)),
                words.toString());
    }

    private static String all(Cli.Result result) {
        return GnuGrep.outcome(result) + result.err();
    }

    private Path write(String name, String content) throws IOException {
        return Files.writeString(folder.resolve(name), content, ISO_8859_1);
    }

    private Path gzip(String name, String content) throws IOException {
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve(name)))) {
            out.write(content.getBytes(UTF_8));
        }
        return folder.resolve(name);
    }
}
