package dev.refrain.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SearchCommandsTest {
    @TempDir
    Path folder;

    private Path plain;
    private Path members;

    @BeforeEach
    void makeArchives() throws IOException {
        plain = SearchArchives.of(folder.resolve("plain.rfn"), "one\nban", "ana\nthree");
        members = SearchArchives.collection(
                folder.resolve("members.rfn"), "a.txt", "red\nban", "src/b.c", "ana\nred\n", "empty", "");
    }

    @Test
    void catPrintsRanges() {
        assertPrints("one\nbanana\nthree", "cat", plain);
        assertPrints("anan", "cat", plain, "--offset", 5, "--length", 4);
        assertPrints("ree", "cat", plain, "--offset", 13, "--length", 99);
        assertPrints("", "cat", plain, "--offset", 16);
        assertPrints("banana\n", "cat", plain, "--lines", "2");
        assertPrints("banana\nthree", "cat", plain, "--lines", "2-9");
        assertPrints("three", "cat", plain, "--lines", "3-");
        assertPrints("one\nbanana\n", "cat", plain, "--lines=-2");
        assertPrints("red\n", "cat", members, "src/b.c", "--lines", "2-2");
        assertPrints("", "cat", members, "empty");
    }

    @Test
    void catNamesWhatIsWrong() {
        assertFails(1, "16 bytes", "cat", plain, "--offset", 17);
        assertFails(1, "3 lines", "cat", plain, "--lines", "4-5");
        assertFails(1, "ends before", "cat", plain, "--lines", "3-2");
        assertFails(1, "--lines", "cat", plain, "--lines", "0-2");
        assertFails(1, "together", "cat", plain, "--lines", "1", "--offset", 1);
        assertFails(1, "'b.c'", "cat", members, "b.c");
    }

    @Test
    void findListsAndCounts() throws IOException {
        assertPrints("5\n7\n", "find", "ana", plain);
        assertPrints("2\n", "find", "--count", "ana", plain);
        assertPrints("5\n", "find", "--first", "ana", plain);
        assertPrints("2\n", "find", "--pattern-file", Files.writeString(folder.resolve("p"), "e\nb"), plain);
        Path pattern = SearchArchives.of(folder.resolve("p.rfn"), "ana");
        assertPrints("5\n7\n", "find", "--pattern-archive", pattern, plain);
        assertPrints("2\n", "find", "--count", "--pattern-archive", pattern, plain);
        assertEquals(1, Cli.run("find", "x", plain).status());
        assertEquals("0\n", Cli.run("find", "--count", "x", plain).out());
        assertFails(2, "empty", "find", "", plain);
        assertFails(2, "PATTERN ARCHIVE", "find", plain);
    }

    @Test
    void grepSearchesEachMemberAsAFile() {
        assertPrints("a.txt:1:red\nsrc/b.c:2:red\n", "grep", "-n", "red", members);
        assertEquals(1, Cli.run("grep", "banana", members).status());
        assertPrints("a.txt:1\nsrc/b.c:0\nempty:0\n", "grep", "-c", "ban$", members);
        assertPrints("red\nban\n--\nred\n", "grep", "-h", "-A1", "red", members);
        assertPrints("empty\n", "grep", "-L", "red", members);
        assertPrints("src/b.c\n", "grep", "-l", "--include=*.c", "red", members);
        assertPrints("a.txt\n", "grep", "-l", "--exclude=b.*", "red", members);
        assertPrints("src/b.c\n", "grep", "-l", "--include=*", "--exclude=a*", "red", members);
    }

    @Test
    void grepNamesArchivesWhenThereAreSeveral() {
        assertPrints("banana\n", "grep", "banana", plain);
        assertPrints(plain + ":banana\n" + members + ":a.txt:ban\n", "grep", "^ban", plain, members);
    }

    @Test
    void grepNeverTakesAnErrorForNoMatch() throws IOException {
        assertFails(2, "back-reference", "grep", "(a)\\1", plain);
        assertFails(2, "text", "grep", "a", Files.writeString(folder.resolve("text.rfn"), "not an archive\n"));
        Path utf16 = Files.writeString(folder.resolve("p"), "one\n", StandardCharsets.UTF_16);
        assertFails(2, "UTF-16", "grep", "-f", utf16, plain);
        Path missing = folder.resolve("missing");
        Cli.Result partly = Cli.run("grep", "-hs", "one", missing, plain);
        assertEquals("2 one\n", partly.status() + " " + partly.out() + partly.err());
        assertEquals(0, Cli.run("grep", "-q", "one", missing, plain).status());
        byte[] damaged = SearchArchives.compress("some text of a fair length\n".getBytes(StandardCharsets.UTF_8));
        damaged[damaged.length / 2] ^= 1;
        assertEquals(2, new Cli().stdin(damaged).call("grep", "absent").status());
    }

    private static void assertPrints(String expected, Object... words) {
        Cli.Result result = Cli.run(words);
        assertEquals(expected, result.out(), result.err());
        assertEquals(0, result.status());
    }

    private static void assertFails(int status, String cause, Object... words) {
        Cli.Result result = Cli.run(words);
        assertEquals(status, result.status());
        assertTrue(result.err().contains(cause) && result.err().lines().count() == 1, result.err());
    }
}
