package dev.refrain.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.Archive;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

/** Start rules, Sequitur's grammars, {@code measure}, the figures, and the contest's way of calling {@code markup}. */
class PaperCommandsTest {
    @TempDir
    Path directory;

    private static Cli.Result succeed(Cli.Result result) {
        assertEquals(0, result.status(), result.err());
        return result;
    }

    private static Cli.Result imported(String file, Object... options) {
        List<Object> words = new ArrayList<>(List.of("import", "-", "-o", "-"));
        words.addAll(List.of(options));
        return new Cli().stdin(file.getBytes(ISO_8859_1)).call(words.toArray());
    }

    private static String text(Cli.Result archive) {
        return new String(
                succeed(new Cli().stdin(succeed(archive).bytes()).call("-d")).bytes(), ISO_8859_1);
    }

    private static void assertRefused(String reason, Cli.Result result) {
        assertEquals(1, result.status());
        assertTrue(result.err().contains(reason), result.err());
    }

    @Test
    void theOnlyUnusedRuleIsTheStart() {
        Cli.Result result = imported("S -> A A \"c\"\nA -> \"ab\"\n");
        assertEquals("ababc", text(result));
        assertEquals("", result.err());
        assertEquals("bab", text(imported("A = \"a\"\nS = B A B\nB = \"b\"")));
    }

    @Test
    void otherwiseTheLastIsAndDroppedRulesAreNamed() {
        String listing = "S = A A\nT = A \"t\"\nA = \"ab\"\n";
        assertEquals("ab", text(imported(listing)));
        assertTrue(
                imported(listing).err().contains("does not use S, T,"),
                imported(listing).err());
        assertEquals("b", text(imported("A = \"a\"\nB = \"b\"")));
        assertEquals("abt", text(imported(listing, "--start", "T")));
        assertRefused("no rule named 'U'", imported(listing, "--start", "U"));
        assertRefused("no named rules", imported("scheme rle\n\"a\" 3", "--start", "S"));
    }

    @Test
    void readsWhatSequiturPrints() {
        assertEquals("ab 1ab 1_\n", text(imported("0 -> 1 1 \\_ \\n \n1 -> a b _ \\1 \n")));
        assertEquals("abab", text(imported("0 -> 1 1\r\n1 -> a b")));
        assertEquals("abab", text(imported("0 -> 1 1 \n1 -> a b \t2\t(2)\tab\n4 symbols, 2 rules 200 total space\n")));
        assertEquals("abab", text(imported("0 -> 1 1 \r1 -> a b \r")));
        assertEquals("AB", text(imported("0 -> &65 &66 \n")));
        assertEquals("1\\ 1\\ ", text(imported("Usage\tRule\n 0\tR0 -> R1 R1 \n 2\tR1 -> 1 \\ _ \n")));
        assertEquals("\"a\"#b", text(imported("0 -> \" a \" # b \n")));
        assertEquals("ab", text(imported("0 -> 1 1 \n1 -> a b \n", "--start", "1")));
        assertEquals("abab", text(imported("0 -> 1 1 \n1 -> \"ab\" \n")));
        assertRefused("line 1: 2 is not defined", imported("0 -> 1 2 \n1 -> a b \n"));
        assertRefused("line 2: a symbol is", imported("0 -> 1 1 \n1 -> ab c \n"));
        assertRefused("over 255", imported("0 -> &256 \n"));
    }

    @Test
    void everyByteSurvivesSequitursFormat() {
        StringBuilder all = new StringBuilder();
        for (char value = 0; value < 256; value++) {
            all.append(value).append('x').append(value).append('x');
        }
        byte[] archive = new Cli()
                .stdin(all.toString().getBytes(ISO_8859_1))
                .call("--scheme", "sequitur")
                .bytes();
        byte[] printed = succeed(new Cli().stdin(archive).call("export", "-", "--format", "sequitur"))
                .bytes();
        Cli.Result again = imported(new String(printed, ISO_8859_1));
        assertEquals(all.toString(), text(again));
        assertArrayEquals(archive, again.bytes());
    }

    @Test
    void measuresFilesAndArchivesAlike() {
        String expected = "{\"file\": \"-\", \"length\": 8, \"sigma\": 2, \"entropy\": 1.0, \"z\": 3, \"r\": 3,"
                + " \"delta\": 2.0, \"delta_k\": 1}\n";
        byte[] archive = new Cli().stdin("abababab").call("compress").bytes();
        assertEquals(
                expected, new Cli().stdin("abababab").call("measure", "--json").out());
        assertEquals(
                expected,
                new Cli().stdin(archive).call("measure", "--json", "-").out());
        Cli.Result huge = succeed(
                new Cli().stdin(imported("S = \"ab\"^" + (1L << 50)).bytes()).call("measure", "--json"));
        assertTrue(huge.out().contains("\"z\": 3, \"r\": null, \"delta\": null"), huge.out());
        assertTrue(huge.err().contains("r and delta are left out"), huge.err());
    }

    @Test
    void theTreeJoinsRelatedTextsAndItsNamesStayText() throws Exception {
        Random random = new Random(1);
        byte[][] families = new byte[2][2000];
        random.nextBytes(families[0]);
        random.nextBytes(families[1]);
        List<Object> words = new ArrayList<>(List.of("ncd", "--tree", "--plot", directory.resolve("tree.svg")));
        List<String> names = List.of("a1", "b<'&1", "a2", "b2");
        for (int i = 0; i < names.size(); i++) {
            families[i % 2][i] ^= 1;
            byte[] archive = new Cli().stdin(families[i % 2]).call("compress").bytes();
            words.add(Files.write(directory.resolve(names.get(i)), archive));
        }
        String newick = succeed(Cli.run(words.toArray())).out();
        Matcher cherry = Pattern.compile("\\([^(),]*/(\\w)[^/(),]*,[^(),]*/(\\w)[^/(),]*\\)")
                .matcher(newick);
        assertTrue(cherry.find() && cherry.group(1).equals(cherry.group(2)), newick);
        assertTrue(newick.contains("b<''&1':") && newick.endsWith(");\n"), newick);
        String shown = parse(Files.readAllBytes(directory.resolve("tree.svg")))
                .getDocumentElement()
                .getTextContent();
        assertTrue(shown.contains("/b<'&1"), shown);
    }

    @Test
    void thePlotHasTheTablesFigures() throws Exception {
        Path file = Files.writeString(directory.resolve("<&>"), "abracadabra");
        Cli.Result plot = succeed(Cli.run("compare", file, "--scheme", "rle,lz77", "--max-size", 9, "--plot", "-"));
        List<String> texts = parse(plot.bytes())
                .getDocumentElement()
                .getTextContent()
                .lines()
                .toList();
        int bytes = Cli.run("compress", "-c", "--scheme", "lz77", file).bytes().length;
        assertTrue(texts.containsAll(List.of(file.toString(), "lz77", "" + bytes, "rle", "refused")), texts.toString());
    }

    @Test
    void aConversionKeepsRecoveryDataAndAComparisonLeavesItOut() throws IOException {
        byte[] guarded = succeed(imported("S = \"abc\"^9", "--parity", 7)).bytes();
        byte[] kept = new Cli()
                .stdin(guarded)
                .call("convert", "-", "--to", "lz77", "-o", "-")
                .bytes();
        byte[] raised = new Cli()
                .stdin(guarded)
                .call("convert", "-", "--to", "lz77", "--parity", 20, "-o", "-")
                .bytes();
        assertEquals(7, Archive.open(kept).parity());
        assertEquals(20, Archive.open(raised).parity());
        int bare = new Cli().stdin("abc".repeat(9)).call("--scheme", "lz77").bytes().length;
        assertTrue(new Cli()
                .stdin(guarded)
                .call("compare", "-", "--scheme", "lz77")
                .out()
                .contains(" " + bare + " "));
    }

    private static Document parse(byte[] svg) throws Exception {
        return DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(new ByteArrayInputStream(svg));
    }

    @Test
    void markupTakesTheContestsTimeLimit() {
        Cli cli = new Cli().stdin("<B><B>x</B></B>");
        assertEquals("<B>x</B>", succeed(cli.call("markup", "optimize", "5")).out());
        assertEquals(
                "<B><B>x</B></B>", succeed(cli.call("markup", "optimize", "0")).out());
        assertRefused("--time", cli.call("markup", "optimize", "5", "--time", "1"));
    }
}
