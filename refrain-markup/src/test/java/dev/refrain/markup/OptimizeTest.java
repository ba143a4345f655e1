package dev.refrain.markup;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptimizeTest {
    private static final MarkupOptions UNTIL_PROVED = MarkupOptions.defaults().withTime(Duration.ofMinutes(10));
    private static final int ROUNDS = Integer.getInteger("markup.rounds", 150);

    @Test
    void nestedDocumentsComeOutAsShortAsAnExhaustiveSearchFinds() {
        Random random = new Random(1);
        for (int round = 0; round < ROUNDS; round++) {
            assertShortest(RandomDocuments.nested(random, RandomDocuments.someTags(random, 5), 1 + random.nextInt(16)));
        }
    }

    @Test
    void repetitiveDocumentsComeOutAsShortAsAnExhaustiveSearchFinds() {
        Random random = new Random(2);
        for (int round = 0; round < ROUNDS; round++) {
            assertShortest(
                    RandomDocuments.fromPalette(random, RandomDocuments.someTags(random, 4), 1 + random.nextInt(20)));
        }
    }

    @Test
    void everySizeAndColourIsSearched() {
        Random random = new Random(3);
        List<String> tags = Reference.TAGS.subList(Reference.TAGS.indexOf("U"), Reference.TAGS.size());
        for (int round = 0; round < ROUNDS / 10; round++) {
            assertShortest("<9><w>" + RandomDocuments.nested(random, tags, 14) + "</w></9>");
        }
    }

    @Test
    void aSpanThatMeetsTheBoundBetweenNeighboursIsNotAlwaysAChild() {
        // Writing the middle y as a child between the two x would cost seven bytes more.
        String shortest = "<2><g>y<r>a<1>x</1></r>y<1><r>x</r>d</1>y</g></2>";
        assertEquals(shortest.length(), assertShortest("<B></B>" + shortest).length());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "''|''",
                "<PL></PL>|''",
                "<r>a</r>b<r>c</r>|<r>a</r>b<r>c</r>",
                "<1>a</1>b<1>c</1>|<1>a</1>b<1>c</1>",
                "<m>x</m><y>y</y><m>z</m>|<m>x<y>y</y>z</m>",
                "<k>x</k><I> </I><k>y</k>|<k>x y</k>",
                "<TT>a </TT><TT> </TT>b|<TT>a  </TT>b",
                "<EM><S>a</S></EM><EM><EM>b</EM></EM>|<S>a</S>b",
                "<U><U><U>x</U></U></U>y<U><U><U>z</U></U></U>|<U><U><U>x<PL>y</PL>z</U></U></U>"
            })
    void writesTheOnlyShortestForm(String document, String shortest) {
        assertEquals(shortest, assertShortest(document));
    }

    @Test
    void takesNesting700000Deep() {
        String document = "<B>".repeat(700_000) + "x" + "</B>".repeat(700_000);
        assertEquals("<B>x</B>", text(Markup.optimize(document.getBytes(US_ASCII), UNTIL_PROVED)));
    }

    @Test
    void keepsADeepNestThatIsAlreadyShortest() {
        // Each level has a colour and a size of its own, so none collapses.
        StringBuilder nest = new StringBuilder();
        int levels = 20_000;
        for (int level = 0; level < levels; level++) {
            nest.append('<')
                    .append(level % 10)
                    .append("><")
                    .append("rgb".charAt(level % 3))
                    .append(">x");
        }
        for (int level = levels - 1; level >= 0; level--) {
            nest.append("x</")
                    .append("rgb".charAt(level % 3))
                    .append("></")
                    .append(level % 10)
                    .append('>');
        }
        Optimized result = Markup.optimize((nest + "<B></B>").getBytes(US_ASCII), UNTIL_PROVED);
        assertEquals(nest.length(), result.length());
        assertTrue(result.isProvedOptimal());
    }

    @Test
    void aProvedResultIsTheSameOnAnyNumberOfThreads() {
        byte[] document = RandomDocuments.nested(new Random(4), 260).getBytes(US_ASCII);
        Optimized alone = Markup.optimize(document, UNTIL_PROVED.withThreads(1));
        assertTrue(alone.isProvedOptimal());
        assertArrayEquals(
                alone.document(),
                Markup.optimize(document, UNTIL_PROVED.withThreads(3)).document());
    }

    @ParameterizedTest
    @CsvSource({"0, 2000", "400, 2000", "400, 20"})
    void aSearchThatIsCutShortKeepsTheMeaning(int millis, long mebibytes) {
        String document = RandomDocuments.nested(new Random(5), 8000);
        MarkupOptions options = UNTIL_PROVED.withTime(Duration.ofMillis(millis)).withMemory(mebibytes << 20);
        Optimized result = Markup.optimize(document.getBytes(US_ASCII), options);
        assertEquals(Reference.meaning(document), Reference.meaning(text(result)));
        assertTrue(result.length() <= document.length());
        assertTrue(result.lowerBound() < result.length());
        assertFalse(result.isProvedOptimal());
    }

    @Test
    void anInterruptEndsTheSearchAndStaysSet() {
        String document = RandomDocuments.nested(new Random(6), 8000);
        Thread.currentThread().interrupt();
        Optimized result = Markup.optimize(document.getBytes(US_ASCII), UNTIL_PROVED);
        assertTrue(Thread.interrupted());
        assertEquals(Reference.meaning(document), Reference.meaning(text(result)));
    }

    @Test
    void refusesWhatDoesNotFitIntoMemory() {
        byte[] document = "<B>x</B>y".repeat(100_000).getBytes(US_ASCII);
        MarkupOptions options = UNTIL_PROVED.withMemory(16 << 20);
        String message = assertThrows(MarkupTooLargeException.class, () -> Markup.optimize(document, options))
                .getMessage();
        assertEquals("optimising it needs at least 23 MiB of memory, but 16 MiB is allowed", message);
    }

    @Test
    void refusesOptionsThatMakeNoSense() {
        assertThrows(IllegalArgumentException.class, () -> UNTIL_PROVED.withTime(Duration.ofSeconds(-1)));
        assertThrows(IllegalArgumentException.class, () -> UNTIL_PROVED.withThreads(0));
        assertThrows(IllegalArgumentException.class, () -> UNTIL_PROVED.withMemory(0));
    }

    @ParameterizedTest
    @CsvSource({"000-example, 13058", "003-third-step, 4068", "100-hand.flat, 3383"})
    void provesThePublishedOptima(String name, int optimum) throws IOException {
        Path file = Path.of("../../shared/markup/inputs", name + ".txt");
        assumeTrue(Files.exists(file));
        Optimized result = Markup.optimize(Files.readAllBytes(file), UNTIL_PROVED);
        assertEquals(Reference.meaning(Files.readString(file)), Reference.meaning(text(result)));
        assertEquals(optimum, result.length());
        assertTrue(result.isProvedOptimal());
    }

    private static String assertShortest(String document) {
        Optimized result = Markup.optimize(document.getBytes(US_ASCII), UNTIL_PROVED);
        assertEquals(Reference.meaning(document), Reference.meaning(text(result)), document);
        assertEquals(Reference.shortestLength(document), result.length(), document);
        assertTrue(result.isProvedOptimal(), document);
        return text(result);
    }

    private static String text(Optimized result) {
        return new String(result.document(), US_ASCII);
    }
}
