package dev.refrain.internal.classic.icpc;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.LimitExceededException;
import dev.refrain.RefrainException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.classic.scheme.phrase.NaiveCover;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;

class IcpcTest {
    private static final String END = "+".repeat(72) + "\n";
    private static final Budget BUDGET = new Budget(16 << 20, 1, Long.MAX_VALUE);

    @Test
    void theStatementsExamples() throws IOException {
        assertEquals(
                "fifty %% of %A%I\nis twenty-five %%\n" + END, encode("fifty % of fifty % is twenty-five %\n\n\n"));
        assertEquals("A%A%J\n\n" + END, encode("AAAAAAAAAA\n\n\n"));
        assertEquals("(a)-1234567 (b):23456789 (c)=%E%H\n89\n" + END, encode("(a)-1234567 (b):23456789 (c)=123456789"));
        assertEquals("(a)-23456789 (b):1234567 (c)=%R%H\n89\n" + END, encode("(a)-23456789 (b):1234567 (c)=123456789"));
        assertEquals("x%A%B7\n\n" + END, encode("x".repeat(1 + 123)));
    }

    @Test
    void theSharedVector() throws IOException {
        Path vectors = Path.of("src/test/resources/vectors");
        String input = Files.readString(vectors.resolve("icpc.in"));
        String output = Files.readString(vectors.resolve("icpc.out"));
        assertEquals(output, encode(input));
        assertEquals(input, decode(output));
    }

    @Test
    void agreesWithTheStatementReadLiterally() throws IOException {
        Random random = new Random(8);
        for (int trial = 0; trial < 300; trial++) {
            StringBuilder input = new StringBuilder();
            StringBuilder output = new StringBuilder();
            for (int i = random.nextInt(3); i >= 0; i--) {
                String segment = ("+" + NaiveCover.randomText(random, 400) + "c")
                        .replace('a', '+')
                        .replaceAll("c+", "\n");
                input.append(segment).append('\n');
                output.append(naive(segment)).append(END);
            }
            assertEquals(output.toString(), encode(input + "\n"));
            assertEquals(input + "\n", decode(output.toString()));
        }
    }

    @Test
    void filesAsPeopleSaveThem() throws IOException {
        String input = "one line, one line\none\n\ntwo\n\n\n";
        String output = encode(input);
        assertEquals(output, encode(input.replace("\n", "\r\n")));
        assertEquals(output, encode(input.replace("\n", "\r")));
        assertEquals(output, encode("\u00ef\u00bb\u00bf" + input));
        assertEquals(output, encode(new String(input.getBytes(UTF_16), ISO_8859_1)));
        assertEquals(output, encode(input.strip()));
        assertEquals(output, encode("\n\n" + input + "\n  \n"));
        assertEquals(input, decode("\u00ef\u00bb\u00bf" + output.replace("\n", "\r\n") + "\r\n"));
        assertEquals(input, decode(output.strip()));
        assertEquals("", encode(""));
        assertEquals("", decode(""));
    }

    @Test
    void outputThatBeginsLikeUtf16IsStillDecoded() throws IOException {
        for (String segment : new String[] {"+\0", "\1\0r", "\0", "\u00ff\u00fe"}) {
            assertEquals(segment + "\n\n\n", decode(encode(segment)));
        }
        assertEquals("\0".repeat(18) + "\n\n\n", decode(encode("\0".repeat(72))));
        assertEquals("a\n\n\n", decode(new String(("a\n" + END).getBytes(UTF_16), ISO_8859_1)));
    }

    @Test
    void aSegmentMayBeginWithTheBytesOfAByteOrderMark() throws IOException {
        String mark = "\u00ef\u00bb\u00bf";
        for (String segment : new String[] {mark, mark + "abcdefgh abcdefgh"}) {
            assertEquals(segment + "\n\n\n", decode(encode("\n" + segment)));
            assertEquals(segment + "\n\n\n", decode(encode(mark + segment)));
        }
    }

    @Test
    void textAfterTheEndIsNotDroppedInSilence() {
        RefrainException e = assertThrows(RefrainException.class, () -> encode("a\n\n\nb\n"));
        assertTrue(String.valueOf(e.getMessage()).startsWith("line 4: text follows"));
    }

    @Test
    void faultsNameTheirLine() {
        assertFault("line 1: the input ends before", "abc\n");
        assertFault("line 2: a reference to position 3", "a\nb%D%H\n" + END);
        assertFault("line 1: a reference is", "50%\n" + END);
        assertFault("line 1: a reference is", "a%A\n" + END);
        assertFault("line 1: column 6 is not", "a%A%H \n" + END);
        assertFault("line 1: a reference of length 0", "a%A%A\n" + END);
        assertFault("line 1: a number", "a%A%//////////////\n" + END);
        assertFault("line 2: the segment does not end", "a%A%H\n" + END);
        assertFault("line 2: an empty line", "a\n%B%H\n" + END);
        assertFault("line 1: the segment is empty", END);
    }

    @Test
    void aSegmentMustFitTheBudget() {
        assertThrows(LimitExceededException.class, () -> decode("a%A%/////\n\n" + END));
        assertThrows(LimitExceededException.class, () -> encode("a".repeat(1 << 20)));
    }

    private static void assertFault(String start, String encoded) {
        String message = String.valueOf(
                assertThrows(RefrainException.class, () -> decode(encoded)).getMessage());
        assertTrue(message.startsWith(start), message);
    }

    private static String naive(String segment) {
        StringBuilder out = new StringBuilder();
        int q = 0;
        while (q < segment.length()) {
            int source = 0;
            int longest = 0;
            for (int p = 0; p < q; p++) {
                while (segment.regionMatches(p, segment, q, longest + 1)) {
                    source = p;
                    longest++;
                }
            }
            if (longest >= 7) {
                out.append("%" + base64(source) + "%" + base64(longest) + "\n");
                q += longest;
            } else {
                out.append(segment.substring(q, ++q).replace("%", "%%"));
            }
        }
        return out.toString();
    }

    private static String base64(int value) {
        return (value < 64 ? "" : base64(value / 64)) + IcpcFormat.DIGITS.charAt(value % 64);
    }

    private static String encode(String input) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        IcpcEncoder.encode(input.getBytes(ISO_8859_1), out, BUDGET);
        return out.toString(ISO_8859_1);
    }

    private static String decode(String input) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        IcpcDecoder.decode(input.getBytes(ISO_8859_1), out, BUDGET);
        return out.toString(ISO_8859_1);
    }
}
