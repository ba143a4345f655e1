package dev.refrain.markup;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

class MeaningTest {
    @Test
    void agreesWithTheRulesWrittenNaively() {
        Random random = new Random(1);
        int equivalent = 0;
        for (int round = 0; round < 20_000; round++) {
            List<String> tags = RandomDocuments.someTags(random, 2);
            String first = RandomDocuments.nested(random, tags, 1 + random.nextInt(3));
            String second = RandomDocuments.nested(random, tags, 1 + random.nextInt(3));
            boolean same = Reference.meaning(first).equals(Reference.meaning(second));
            assertEquals(same, compare(first, second).isEmpty(), first + " and " + second);
            equivalent += same && !first.equals(second) ? 1 : 0;
        }
        assertTrue(equivalent > 100, "too few equivalent pairs to show anything");
    }

    @Test
    void blanksShowOnlyTheirSizeUnderlineAndTypewriter() {
        assertTrue(compare("p<S><y>\r\n</y></S>\tq", "p q").isEmpty());
        assertTrue(compare("<TT>p\t</TT>q", "<TT>p</TT>\tq").isPresent());
        assertTrue(compare("<TT>\r</TT>", "<TT>\n</TT>").isPresent());
        assertTrue(compare("<U><y> </y></U>", "<U> </U>").isPresent());
        assertTrue(compare("<0> </0>", " ").isPresent());
    }

    @Test
    void namesTheFirstDifferenceInBothDocuments() {
        Difference difference =
                compare("one\r\n<3><B>two</B></3>", "one <3><B>t</B>wo</3>").orElseThrow();
        assertEquals(new Difference.Side(new Position(12, 2, 8), "'w' (B 3)"), difference.first());
        assertEquals(new Difference.Side(new Position(15, 1, 16), "'w' (3)"), difference.second());
        difference = compare("a\n", "a").orElseThrow();
        assertEquals("a space (plain)", difference.first().shows());
        assertEquals("the end of the document", difference.second().shows());
    }

    @Test
    void aFaultAfterTheFirstDifferenceIsStillFound() {
        assertThrows(MalformedMarkupException.class, () -> compare("a", "b</B>"));
    }

    @Test
    void faultsHaveALineAColumnAndACause() {
        assertFault("line 2, column 5: </B> does not match <I> from line 2, column 1", "<B>\n<I>x</B></I>");
        assertFault("line 3, column 1: </U> closes nothing", "a\r\r</U>");
        assertFault("line 1, column 2: <EM> is never closed", "a<EM><B></B>");
        assertFault("line 1, column 1: unknown tag <em>;", "<em>x</em>");
        assertFault("line 1, column 1: unknown tag <B >;", "<B >x</B>");
        assertFault("line 1, column 1: unknown tag <>;", "<>");
        assertFault("line 1, column 3: '<' starts no tag", "a < b");
        assertFault("line 1, column 1: '<' starts no tag", "<<>");
        assertFault("line 1, column 5: '<' starts no tag", "<B>x</B");
        assertFault("line 1, column 3: '>' outside a tag", "a > b");
        assertFault("line 1, column 2: a control character (byte 0x0C)", "a\fb");
        assertFault("line 1, column 1: a control character (byte 0x7F)", "\177");
    }

    @Test
    void otherEncodingsAreNamed() {
        assertFault("line 1, column 1: a UTF-8 byte-order mark", "\uFEFFab".getBytes(UTF_8));
        assertFault("line 1, column 1: a UTF-16 byte-order mark", "\uFEFFab".getBytes(UTF_16LE));
        assertFault("line 1, column 1: a UTF-16 byte-order mark", "\uFEFFab".getBytes(UTF_16BE));
        assertFault("line 1, column 2: NUL bytes, as in UTF-16", "ab".getBytes(UTF_16LE));
        assertFault("line 1, column 1: NUL bytes, as in UTF-16", "<B>x</B>".getBytes(UTF_16LE));
        assertFault("line 1, column 4: non-ASCII text (U+00E9)", "café".getBytes(UTF_8));
        assertFault("line 1, column 4: non-ASCII text (byte 0xE9)", "café".getBytes(ISO_8859_1));
    }

    @Test
    void damageIsReportedOrHarmless() {
        Random random = new Random(2);
        int refused = 0;
        for (int round = 0; round < 3000; round++) {
            byte[] document = RandomDocuments.nested(random, 4).getBytes(US_ASCII);
            document[random.nextInt(document.length)] =
                    (byte) (random.nextBoolean() ? random.nextInt() : "</>B".charAt(round % 4));
            try {
                Markup.validate(document);
            } catch (MalformedMarkupException e) {
                assertTrue(e.position().offset() < document.length);
                refused++;
                continue;
            }
            String accepted = new String(document, ISO_8859_1);
            assertTrue(
                    accepted.replaceAll("</?(EM|PL|TT|[BISU0-9rgbcmykw])>", "").matches("[\t\r\n -;=?-~]*"), accepted);
        }
        assertTrue(refused > 1000);
    }

    private static Optional<Difference> compare(String first, String second) {
        return Markup.firstDifference(first.getBytes(US_ASCII), second.getBytes(US_ASCII));
    }

    private static void assertFault(String start, String document) {
        assertFault(start, document.getBytes(US_ASCII));
    }

    private static void assertFault(String start, byte[] document) {
        String message = String.valueOf(assertThrows(MalformedMarkupException.class, () -> Markup.validate(document))
                .getMessage());
        assertTrue(message.startsWith(start), message);
    }
}
