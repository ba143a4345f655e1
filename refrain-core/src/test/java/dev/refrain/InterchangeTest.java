package dev.refrain;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.refrain.Interchange.Format;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InterchangeTest {
    private static final Options OPTIONS = Options.defaults();
    private static final byte[] TEXT = ("to the \"north\" quay\\\0\n".repeat(9) + "aaaaaaaaa north").getBytes(UTF_8);

    @Test
    void everySchemesListingComesBackAsThatScheme() throws IOException {
        for (String scheme : Options.schemes()) {
            for (byte[] text : List.of(TEXT, new byte[0], new byte[1])) {
                byte[] listing = export(compress(text, scheme), Format.LISTING);
                byte[] imported = importListing(listing);
                assertArrayEquals(text, decompress(imported));
                assertEquals(scheme.equals("phrasebook") ? "grammar" : scheme, schemeOf(imported));
                assertArrayEquals(listing, export(imported, Format.LISTING));
            }
        }
    }

    @Test
    void everyFormatCarriesTheTextAndIsDetected(@TempDir Path folder) throws IOException {
        byte[] everyByte = new byte[3000];
        new Random(8).nextBytes(everyByte);
        for (byte[] archive : List.of(
                compress(TEXT, "phrasebook"),
                compress(TEXT, "rle"),
                compress(TEXT, "esp"),
                compress(TEXT, "lz77-noself"),
                compress(everyByte, "repair"),
                importListing("A = \"ab\"^5 \"c\"\nB = A\nS = B^11 \"d\"^3".getBytes(UTF_8)))) {
            for (Format format : List.of(Format.REPAIR, Format.BIGREPAIR, Format.LZ77_40, Format.LZ77_64)) {
                Path file = folder.resolve(format.name());
                Interchange.export(Archive.open(archive), format, file);
                ByteArrayOutputStream imported = new ByteArrayOutputStream();
                Interchange.importFile(file, null, imported, OPTIONS);
                assertArrayEquals(decompress(archive), decompress(imported.toByteArray()));
            }
        }
    }

    @Test
    void theRealToolsFilesImport() throws IOException {
        Path samples = Path.of("../../shared/interchange");
        assumeTrue(Files.isDirectory(samples));
        for (String name : List.of("tiny.txt", "small.txt", "rep.txt")) {
            for (String file : List.of("navarro-char/%s.R", "bigrepair/%s.R", "lz77-40/%s.lz77", "lz77-64/%s.lz77")) {
                ByteArrayOutputStream archive = new ByteArrayOutputStream();
                String scheme = Interchange.importFile(samples.resolve(file.formatted(name)), null, archive, OPTIONS);
                assertArrayEquals(Files.readAllBytes(samples.resolve(name)), decompress(archive.toByteArray()));
                assertEquals(file.startsWith("lz77") ? "lz77" : "grammar", scheme);
            }
        }
    }

    @Test
    void listingsAreReadAsPeopleTypeThem() throws IOException {
        String typed =
                "# a menu\r\n\r\n  unused->start start\r\nspare = tail\r\nword->\"caf\u00e9 #\"nothing tail^2 # comment\r\n"
                        + "tail\t=\t\"\\x2A\" ^ 2\r\nnothing =\r\nscheme = word \"ab\"^2 word^0\r\nstart ::= scheme \"\\n\"";
        for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE")) {
            for (String mark : List.of("", "\uFEFF")) {
                byte[] archive = importListing((mark + typed).getBytes(Charset.forName(charset)));
                assertEquals("caf\u00e9 #****abab\n", new String(decompress(archive), UTF_8));
            }
        }
    }

    @Test
    void aFalseClaimIsStoredAsAGrammar() throws IOException {
        String[][] cases = {
            {"scheme rle\n\"a\" 2\n\"a\" 2", "aaaa"},
            {"scheme lz77\n\"a\"\n\"a\"\ncopy 0 2", "aaaa"},
            {"scheme lz77\n\"ab\"\ncopy 0 2\n\"c\"\ncopy 2 2", "ababcab"},
            {"scheme lz77-noself\n\"a\"\ncopy 0 3", "aaaa"},
            {"scheme lz78\n0 \"a\"\n0 \"a\"", "aa"},
            {"scheme lzw\n97\n97\n97", "aaa"},
            {"scheme repair\nS = \"abab\"", "abab"},
            {"scheme repair\nU = \"xy\"\nA = \"ab\"\nS = A A", "abab"},
            {"scheme bisection\nA = \"bc\"\nS = \"a\" A", "abc"},
            {"scheme slp\nS = \"abc\"", "abc"},
            {"scheme avl\nA = \"ab\"\nB = A \"c\"\nS = B \"d\"", "abcd"},
        };
        for (String[] test : cases) {
            byte[] archive = importListing(test[0].getBytes(UTF_8));
            assertEquals("grammar", schemeOf(archive), test[0]);
            assertEquals(test[1], new String(decompress(archive), UTF_8));
        }
        assertEquals("slp", schemeOf(importListing("scheme slp\nA = \"a\"\nS = A A".getBytes(UTF_8))));
    }

    @Test
    void everyErrorGivesItsLine() {
        String[][] cases = {
            {"A = B\nB = \"x\" A\nS = A", "line 2: a cycle"},
            {"S = S", "line 1: a cycle"},
            {"A = \"a\"\r\n\r\nS = A B", "line 3: B is not defined"},
            {"A = \"a\"\nA = \"b\"\nS = A", "line 2: A is defined twice, first on line 1"},
            {"A = \"a\"^4611686018427387904\nB = A \"b\"\nS = B", "line 2: this rule's text is over 2^62"},
            {"A = \"ab\"^4611686018427387904", "line 1: this rule's text is over 2^62"},
            {"S = \"a\"^99999999999999999999", "line 1: 99999999999999999999 is over 2^62"},
            {"scheme rle\n\"a\" 4611686018427387904\n\"b\" 1", "line 3: the text passes 2^62"},
            {"scheme rle\n\"a\" 1,000", "line 2: expected the length of the run in plain digits"},
            {"scheme lz77\n\"a\"\ncopy 1 1", "line 3: a copy from the future"},
            {"scheme lz77\n\"a\" 3", "line 2: expected the end of the line"},
            {"scheme lz78\n1 \"a\"", "line 2: phrase 1 is not defined"},
            {"scheme lz78\n0 \"\"\n0 \"a\"", "line 2: only the last phrase"},
            {"scheme lzw\n97\n257", "line 3: code 257 is not defined"},
            {"scheme zip", "line 1: expected one of rle"},
            {"scheme repair\n", "line 2: the listing ends without a start rule"},
            {"S = \"a", "line 1: a string has no closing quote"},
            {"S = \"\\x4g\"", "line 1: unknown escape"},
            {"S = 'a'", "line 1: expected a name or a string, but found 'a'; strings take straight double quotes"},
            {"S = \"caf\u00e9\"", "line 1: a string is not UTF-8"},
            {"\"a\" 5", "line 1: expected the name of a rule, or a first line such as"},
        };
        for (String[] test : cases) {
            Exception error = assertThrows(RefrainException.class, () -> importListing(test[0].getBytes(ISO_8859_1)));
            assertTrue(String.valueOf(error.getMessage()).startsWith(test[1]), error.getMessage());
        }
    }

    @Test
    void aDeepGrammarInReverseOrderIsImportedAndRead() throws IOException {
        int depth = 200_000;
        StringBuilder listing = new StringBuilder();
        for (int rule = depth; rule > 0; rule--) {
            listing.append("R" + rule + " = \"(\" R" + (rule - 1) + " \")\"\n");
        }
        listing.append("R0 = \"x\"\nS = R" + depth + " R" + depth / 2 + "\n");
        String expected = "(".repeat(depth) + "x" + ")".repeat(depth);
        expected += expected.substring(depth / 2, 3 * depth / 2 + 1);
        byte[] archive = importListing(listing.toString().getBytes(UTF_8));
        assertEquals(expected, new String(decompress(archive), UTF_8));
        Archive.open(archive).verify();
    }

    @Test
    void textInADrawingStaysText() throws IOException {
        byte[] archive = importListing("S = \"\\\"]; x -> y &lt; \\\\N\\n\"".getBytes(UTF_8));
        String dot = new String(export(archive, Format.DOT), UTF_8);
        assertTrue(dot.contains("label=\"\\\"\\\\\\\"]; x -> y &amp;lt; \\\\\\\\N\\\\n\\\"\"];"), dot);
    }

    @Test
    void aParseBeyondFortyBitsIsRefused() throws IOException {
        byte[] archive = importListing("scheme lz77\n\"a\"\ncopy 0 1099511627776".getBytes(UTF_8));
        assertThrows(LimitExceededException.class, () -> export(archive, Format.LZ77_40));
        assertEquals(32, export(archive, Format.LZ77_64).length);
    }

    private static String schemeOf(byte[] archive) throws IOException {
        return Archive.open(archive).scheme();
    }

    private static byte[] importListing(byte[] listing) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Interchange.importListing(listing, out, OPTIONS);
        return out.toByteArray();
    }

    private static byte[] export(byte[] archive, Format format) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Interchange.export(Archive.open(archive), format, out);
        return out.toByteArray();
    }

    private static byte[] compress(byte[] text, String scheme) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (OutputStream stream = new RefrainOutputStream(out, OPTIONS.withScheme(scheme))) {
            stream.write(text);
        }
        return out.toByteArray();
    }

    private static byte[] decompress(byte[] archive) throws IOException {
        return new RefrainInputStream(new ByteArrayInputStream(archive)).readAllBytes();
    }
}
