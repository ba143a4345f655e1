package dev.refrain;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LineSearcherTest {
    private static final Options QUICK = Options.defaults().withLevel(1);

    @Test
    void givesLinesWithTheirContextAndMatches() throws IOException {
        byte[] bytes = "one\ntwo bananas\nthree\nfour\nan end".getBytes(UTF_8);
        LineSearcher searcher =
                new LineSearcher(LineQuery.of(LinePattern.compile("(an)+")).withContext(0, 1));
        for (FoundLines lines :
                List.of(searcher.find(Text.of(bytes)), searcher.find(new ByteArrayInputStream(bytes)))) {
            assertThrows(IllegalStateException.class, lines::offset);
            StringBuilder found = new StringBuilder();
            while (lines.next()) {
                found.append(lines.number() + (lines.isContext() ? "-" : ":") + new String(lines.bytes(), UTF_8));
                while (lines.nextMatch()) {
                    found.append("@" + (lines.offset() + lines.matchStart()) + "+"
                            + (lines.matchEnd() - lines.matchStart()));
                }
                found.append(' ');
            }
            lines.close();
            assertEquals("2:two bananas@9+4 3-three 5:an end@27+2 ", found.toString());
        }
    }

    @Test
    void combinesPatterns() throws IOException {
        Text text = Text.of("a b\nb a\na\n".getBytes(UTF_8));
        assertEquals(
                1, text.countLines(LinePattern.allOf(List.of(LinePattern.compile("^a"), LinePattern.compile("b")))));
        assertEquals(0, text.countLines(LinePattern.anyOf(List.of())));
        List<LinePattern> unlike = List.of(LinePattern.compile("a"), LinePattern.compile("b", LinePattern.Flag.BYTES));
        assertThrows(IllegalArgumentException.class, () -> LinePattern.allOf(unlike));
    }

    @Test
    void listsMoreLinesOfAPageThanOneBatchHolds() throws IOException {
        StringBuilder text = new StringBuilder();
        new Random(1).ints(140_000, 'a', 'z').forEach(letter -> text.appendCodePoint(letter)
                .append('\n'));
        try (Archive archive = Archive.open(compress(text.toString()));
                FoundLines lines = new LineSearcher(LineQuery.all()).find(archive.text())) {
            for (int line = 0; line < 140_000; line++) {
                assertTrue(lines.next());
                assertEquals(2L * line, lines.offset());
                assertEquals(line + 1, lines.number());
            }
            assertFalse(lines.next());
        }
    }

    @Test
    void aLineNeedNotFitInMemory() throws IOException {
        Options small = Options.defaults().withMemory(16 << 20);
        byte[] bytes = ("first\n" + "x".repeat(9_000_000) + "y\nlast y").getBytes(UTF_8);
        LineSearcher searcher = new LineSearcher(LineQuery.of(LinePattern.compile("y$")), small);
        assertEquals(2, searcher.count(new ByteArrayInputStream(bytes)));
        assertThrows(LimitExceededException.class, () -> searcher.find(new ByteArrayInputStream(bytes))
                .next());
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (FoundLines lines = searcher.find(Text.of(bytes))) {
            while (lines.next()) {
                lines.writeTo(out);
                out.write('\n');
            }
        }
        assertTrue(Arrays.equals(bytes, 6, bytes.length, out.toByteArray(), 0, out.size() - 1));
    }

    @Test
    void givesTheLinesBeforeDamageAndThenReportsIt() throws IOException {
        byte[] first = compress("one\ntwo\n");
        byte[] second = compress("three and some more text to be damaged\n");
        for (int at = 12; at < second.length / 2; at++) {
            byte[] all = Arrays.copyOf(first, first.length + second.length);
            System.arraycopy(second, 0, all, first.length, second.length);
            all[first.length + at] ^= 1;
            try (Archive archive = Archive.open(all);
                    FoundLines lines = new LineSearcher(LineQuery.all()).find(archive.text())) {
                assertTrue(lines.next());
                assertTrue(lines.next());
                assertEquals(2, lines.number());
                assertThrows(CorruptArchiveException.class, lines::next);
            }
        }
    }

    @Test
    void findsTailsAndTheStartsOfLines() throws IOException {
        assertEquals(4, Text.of("a\nb\nc\n".getBytes(UTF_8)).tail(2).length());
        assertEquals(3, Text.of("a\nb\nc".getBytes(UTF_8)).tail(2).length());
        assertEquals(2, Text.of("\n\n".getBytes(UTF_8)).tail(2).length());
        try (Archive archive = Archive.open(compress("a\nb\n"))) {
            Text text = archive.text();
            assertTrue(text.startsLine(0) && text.startsLine(2) && text.startsLine(4));
            assertFalse(text.startsLine(1) || text.startsLine(3));
            for (int doubling = 0; doubling < 58; doubling++) {
                text = text.concat(text);
            }
            assertEquals(2L << 50, text.tail(1L << 50).length());
            assertEquals(1L << 58, text.countLines(LinePattern.compile("b")));
        }
    }

    private static byte[] compress(String text) throws IOException {
        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        try (OutputStream out = new RefrainOutputStream(archive, QUICK)) {
            out.write(text.getBytes(UTF_8));
        }
        return archive.toByteArray();
    }
}
