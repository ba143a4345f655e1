package dev.refrain.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WeaverCommandTest {
    @Test
    void runsAsTheReportPrintsThem() {
        Cli.Result result = new Cli().stdin("ABBBCBBBBDEEF\nXYYYZXYYYZ\n").call("weaver", "runs", "-v");
        assertEquals("A%003BC%004BD%002EF\nX%003YZX%003YZ\n", result.out());
        assertEquals("original length 23, reduced length 18, saving 5\n", result.err());
        assertEquals("+%002-(%003 )%002-+", output("+--(   )--+", "weaver", "runs"));
        assertEquals(":%003 %00201%003 :", output(":   001   :", "weaver", "runs"));
    }

    @Test
    void runsDefineWhatTheReportLeavesOut() {
        assertEquals("5%001%0%002%\r\n\n\n", output("5%0%%\r\n\n\n", "weaver", "runs"));
        assertEquals("%999xx%999y%002y", output("x".repeat(1000) + "y".repeat(1001), "weaver", "runs"));
    }

    @Test
    void runsGiveBackEveryByte() {
        Random random = new Random(11);
        byte[] text = new byte[200_000];
        for (int i = 0; i < text.length; ) {
            int end = Math.min(text.length, i + 1 + random.nextInt(random.nextInt(50) == 0 ? 3000 : 3));
            Arrays.fill(text, i, end, (byte) "%01\r\n\0\u00ff x".charAt(random.nextInt(9)));
            i = end;
        }
        byte[] encoded = new Cli().stdin(text).call("weaver", "runs").bytes();
        assertArrayEquals(
                text, new Cli().stdin(encoded).call("weaver", "runs", "-d").bytes());
    }

    @Test
    void badRunsNameTheirLine() {
        for (String bad : new String[] {"%", "%12x", "%000x", "%003", "%003\r\n"}) {
            assertFails("line 2: a run is", new Cli().stdin("ok\n" + bad).call("weaver", "runs", "-d"));
        }
        assertFails(
                "UTF-16",
                new Cli().stdin("aa".getBytes(StandardCharsets.UTF_16)).call("weaver", "runs"));
    }

    @Test
    void phrasesPrintATableForEachLine() {
        assertEquals(
                """
                number\tphrase\tfrequency\treduction
                1\t"XABCY"\t2\t8
                2\t"ABC"\t4\t8
                reduced string: %002%001%002Z%001
                length: 17, reduced: 5

                number\tphrase\tfrequency\treduction
                1\t"\\t\\""\t2\t2
                reduced string: %001%%%001
                length: 5, reduced: 3
                """,
                output("\uFEFFABCXABCYABCZXABCY\r\n\r\n\t\"%\t\"", "weaver", "phrases", "--used"));
    }

    @Test
    void aChosenListSpansNoLines() {
        assertEquals("abc\nde\n", output("abc\nde\n".repeat(3), "weaver", "phrases", "--list"));
    }

    @Test
    void parseGoesBothWays(@TempDir Path folder) throws IOException {
        Path list = Files.writeString(folder.resolve("list"), "\uFEFFthe ferry\r\n\r\n leaves\r\n");
        String messages = "the ferry leaves 100% full\n\n" + "x".repeat(300) + "\n";
        String text = output(messages, "weaver", "parse", "-p", list);
        assertEquals("%001%002 100%% full\n\n" + "x".repeat(300) + "\n", text);
        assertEquals(messages, output(text, "weaver", "parse", "-d", "-p", list));
        assertEquals("17\n1\n305\n", output(messages, "weaver", "parse", "--cost", "-p", list));

        byte[] units = new Cli()
                .stdin(messages)
                .call("weaver", "parse", "--binary", "-p", list)
                .bytes();
        assertEquals(17 + 1 + 305, units.length);
        assertEquals("P\0P\1C\t 100% fullEE", new String(units, 0, 18, StandardCharsets.US_ASCII));
        assertEquals(
                messages,
                new Cli()
                        .stdin(units)
                        .call("weaver", "parse", "-d", "--binary", "-p", list)
                        .out());
    }

    @Test
    void badMessagesAndListsAreNamed(@TempDir Path folder) throws IOException {
        Path list = Files.writeString(folder.resolve("list"), "abc\n");
        assertFails("line 1: there is no phrase 2", new Cli().stdin("%002").call("weaver", "parse", "-dp", list));
        assertFails("line 1: a phrase is", new Cli().stdin("5%").call("weaver", "parse", "-dp", list));
        for (String cut : new String[] {"P", "P\0", "C\5abE"}) {
            assertFails("ends inside", new Cli().stdin(cut).call("weaver", "parse", "--binary", "-dp", list));
        }
        assertFails("no phrase 2", new Cli().stdin("P\1E").call("weaver", "parse", "--binary", "-dp", list));
        assertFails("expected P, C or E", new Cli().stdin("%001").call("weaver", "parse", "--binary", "-dp", list));
        Files.writeString(list, IntStream.range(0, 257).mapToObj(i -> i + "\n").collect(Collectors.joining()));
        assertFails("list: line 257", Cli.run("weaver", "parse", "-p", list));
    }

    private static String output(String input, Object... words) {
        Cli.Result result = new Cli().stdin(input).call(words);
        assertEquals("", result.err());
        assertEquals(0, result.status());
        return result.out();
    }

    private static void assertFails(String cause, Cli.Result result) {
        assertEquals(1, result.status());
        assertTrue(result.err().contains(cause), result.err());
    }
}
