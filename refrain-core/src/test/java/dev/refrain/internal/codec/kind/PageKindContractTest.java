package dev.refrain.internal.codec.kind;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.RefrainException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.regex.Regex;
import dev.refrain.internal.codec.phrasebook.Samples;
import dev.refrain.internal.container.format.Codecs;
import dev.refrain.internal.model.grammar.Rules;
import dev.refrain.internal.model.grammar.RulesExpander;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds every registered kind of page to what {@link PageKind} says. */
class PageKindContractTest {
    private static final Budget BUDGET = new Budget(256 << 20, 1, Long.MAX_VALUE);

    private final Random random = new Random(14);

    static IntStream kinds() {
        return Arrays.stream(Codecs.PAGE_KINDS.numbers());
    }

    private byte[] lines(int count) {
        StringBuilder text = new StringBuilder();
        for (int line = 0; line < count; line++) {
            text.append("2025-03-01 10:%02d:%02d %s job %d read "
                    .formatted(
                            line / 60 % 60,
                            line % 60,
                            random.nextInt(9) == 0 ? "ERROR" : "INFO",
                            random.nextInt(5000)));
            random.ints(random.nextInt(40), 0, 4).forEach(base -> text.append("ACGT".charAt(base)));
            text.append('\n');
        }
        return text.toString().getBytes(StandardCharsets.ISO_8859_1);
    }

    private List<byte[]> texts() {
        return List.of(
                new byte[] {'\n'},
                new byte[3000],
                Samples.noise(random, 2000),
                Samples.tangle(random, 5000),
                Samples.prose(random, 5000),
                Samples.table(random, 5000),
                lines(200));
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void takesAnyBytesAndGivesThemBackEveryWay(int number) throws IOException {
        PageKind kind = Codecs.PAGE_KINDS.of(number);
        assertEquals(number, kind.number());
        for (int level : new int[] {1, 6, 9}) {
            assertTrue(kind.pageBytes(level) <= PageKind.MAX_LENGTH && kind.heapPerByte(level) >= 1);
            byte[] learnt = kind.learn(lines(300), level);
            PageKind.Book shared = learnt == null ? null : kind.openBook(learnt, BUDGET);
            for (byte[] text : texts()) {
                assertEquals(kind.suits(text, 0, text.length), kind.suits(text.clone(), 0, text.length));
                assertRestores(kind, text, null, level);
                if (shared != null) {
                    assertRestores(kind, text, shared, level);
                }
            }
        }
    }

    private static void assertRestores(PageKind kind, byte[] text, PageKind.Book book, int level) throws IOException {
        List<byte[]> parts = kind.encode(text, book, level).parts();
        assertArrayEquals(
                parts.toArray(), kind.encode(text, book, level).parts().toArray());
        PageParts page = PageParts.of(text.length, parts, book);
        assertArrayEquals(text, Arrays.copyOf(kind.decode(page, BUDGET), text.length));
        Rules rules = kind.rules(page, BUDGET);
        assertTrue(rules != null || !kind.isGrammar());
        if (rules != null) {
            assertArrayEquals(text, Arrays.copyOf(RulesExpander.expand(rules, text.length), text.length));
        }
        Map<String, Long> uses = new HashMap<>();
        kind.account(page, uses, BUDGET);
        assertTrue(uses.values().stream().mapToLong(Long::longValue).sum()
                <= parts.stream().mapToLong(part -> part.length).sum());
        for (String sought : List.of("ERROR", "job 1", "a")) {
            assertSearches(kind, page, text, sought);
        }
    }

    private static void assertSearches(PageKind kind, PageParts page, byte[] text, String sought) throws IOException {
        PageSearch search = kind.search(
                Regex.compile(List.of(sought.getBytes(StandardCharsets.ISO_8859_1)), Regex.FIXED), false, BUDGET);
        if (search == null) {
            return;
        }
        List<String> expected = Arrays.stream(new String(text, StandardCharsets.ISO_8859_1).split("\n", -1))
                .filter(line -> line.contains(sought))
                .toList();
        long count = search.count(page);
        assertTrue(count == PageSearch.UNKNOWN || count == expected.size());
        List<String> listed = new ArrayList<>();
        boolean answered = search.list(
                page,
                (index, offset, bytes, from, length) ->
                        listed.add(new String(bytes, from, length, StandardCharsets.ISO_8859_1)));
        assertEquals(answered ? expected : List.of(), listed);
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void damagedPartsGiveARefusalOrTheStatedLength(int number) throws IOException {
        PageKind kind = Codecs.PAGE_KINDS.of(number);
        byte[] text = lines(40);
        List<byte[]> sound = kind.encode(text, null, 6).parts();
        int refusals = 0;
        for (int trial = 0; trial < 150; trial++) {
            List<byte[]> parts = new ArrayList<>(sound);
            int index = random.nextInt(parts.size());
            byte[] part = parts.get(index).clone();
            if (trial % 10 == 0 || part.length == 0) {
                parts.subList(index, parts.size()).clear();
            } else {
                part[random.nextInt(part.length)] ^= (byte) (1 << random.nextInt(8));
                parts.set(index, trial % 10 == 1 ? Arrays.copyOf(part, part.length / 2) : part);
            }
            try {
                assertTrue(kind.decode(PageParts.of(text.length, parts, null), BUDGET).length >= text.length);
            } catch (RefrainException expected) {
                refusals++;
            }
        }
        assertTrue(refusals >= 10);
    }
}
