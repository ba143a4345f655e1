package dev.refrain.internal.codec.record;

import static dev.refrain.internal.codec.record.RecordSamples.bytes;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.internal.Budget;
import dev.refrain.internal.base.regex.Regex;
import dev.refrain.internal.codec.kind.PageKind;
import dev.refrain.internal.codec.kind.PageParts;
import dev.refrain.internal.codec.kind.PageSearch;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Whatever a search answers from summaries must be what a scan of the lines gives. */
class RecordSearchTest {
    private static final RecordKind KIND = new RecordKind();
    private static final Budget BUDGET = Budget.standard();

    private record Page(List<String> lines, List<byte[]> parts, int length, PageKind.Book book) {
        static Page of(byte[] text, PageKind.Book book) throws IOException {
            String string = new String(text, ISO_8859_1);
            String lines = string.endsWith("\n") ? string.substring(0, string.length() - 1) : string;
            return new Page(
                    List.of(lines.split("\n", -1)), KIND.encode(text, book, 6).parts(), text.length, book);
        }

        Page withPartOf(Page other, int index) {
            List<byte[]> mixed = new ArrayList<>(parts);
            mixed.set(index, other.parts.get(index));
            return new Page(lines, mixed, length, book);
        }

        PageParts stored() {
            return PageParts.of(length, parts, book);
        }
    }

    @Test
    void stringsCutFromLinesAreNeverMissed() throws IOException {
        List<Page> logs = logs();
        assertTrue(checkCuts(logs, 250) > 100);
        assertTrue(checkCuts(pages(RecordSamples.table(1, 200), RecordSamples.table(2, 300)), 200) > 40);
        assertTrue(checkCuts(pages(RecordSamples.jumble(1, 150), RecordSamples.jumble(2, 150)), 600) > 100);
        assertTrue(checkCuts(pages(RecordSamples.json(1, 20), RecordSamples.json(2, 30)), 200) > 20);
    }

    @Test
    void everyPieceOfAnAwkwardFieldIsFound() throws IOException {
        for (String field : RecordSamples.AWKWARD) {
            String line = "a=" + field.replace("\n", "") + " z";
            List<Page> page = pages(bytes((line + "\n").repeat(40)));
            for (int cut = 1; cut < line.length(); cut++) {
                checkString(page, line.substring(cut), false, false);
                checkString(page, line.substring(0, cut), false, false);
                checkString(page, line.substring(cut, Math.min(cut + 6, line.length())), false, false);
            }
        }
    }

    @Test
    void aLyingFilterIsCaught() throws IOException {
        List<Page> logs = logs();
        for (int part : new int[] {PageLayout.RANGES, PageLayout.IDENTIFIERS}) {
            List<Page> lying = List.of(logs.get(0).withPartOf(logs.get(1), part));
            assertThrows(AssertionError.class, () -> checkCuts(lying, 250));
        }
    }

    @Test
    void expressionsAgreeWithJavasOwn() throws IOException {
        List<Page> pages = new ArrayList<>(logs());
        pages.addAll(pages(RecordSamples.table(1, 200), RecordSamples.jumble(1, 300), bytes("\n\n1\n\n")));
        String expressions =
                "ERROR.*db-2 ^$ ^ . ^2025 ^[^2] INFO|DEBUG ms$ [0-9]$ [0-9]{6}$ -[0-9]+$ worker-[0-3] user=7 ^\tat"
                        + " \\bGET\\b \\bers\\b (a|b){5}c (orders|users)/[0-9]+$ [a-f]{7} T0[12]: 0x[0-9a-f]+$ ^[0-9]{5}, lines\".*,"
                        + " [01].{14}[ab]x caf..$";
        for (String expression : expressions.split(" ", -1)) {
            Regex regex = Regex.compile(List.of(bytes(expression)), 0);
            Pattern pattern = Pattern.compile(expression, Pattern.UNIX_LINES);
            if (!expression.contains("\\b")) {
                check(pages, regex, false, pattern.asPredicate());
            }
            check(pages.subList(0, 2), regex, true, pattern.asPredicate());
        }
    }

    @Test
    void commonQuestionsNeedNoDecoding() throws IOException {
        List<Page> logs = logs();
        String otherRequest = logs.get(1).lines.get(0).split(" ", -1)[2];
        for (String counted : List.of("INFO", "DEBUG.*ms$", "GET /(users|carts)")) {
            assertTrue(search(counted).count(logs.get(0).stored()) > 0, counted);
        }
        for (String absent :
                List.of(otherRequest, otherRequest.substring(26), "user=700038", "10\\.0\\.7\\.1", "01T09:1")) {
            assertEquals(0, search(absent).count(logs.get(0).stored()), absent);
        }
        List<Integer> listed = new ArrayList<>();
        assertTrue(search("ERROR.*db-[0-2]|Oops")
                .list(logs.get(0).stored(), (index, offset, bytes, from, length) -> listed.add(index)));
        assertTrue(listed.size() > 0);
    }

    private static PageSearch search(String expression) throws IOException {
        return KIND.search(Regex.compile(List.of(bytes(expression)), 0), false, BUDGET);
    }

    private static List<Page> logs() throws IOException {
        PageKind.Book book = KIND.openBook(KIND.learn(RecordSamples.log(7, 500), 6), BUDGET);
        return List.of(Page.of(RecordSamples.log(1, 5000), book), Page.of(RecordSamples.log(2, 2000), book));
    }

    private static List<Page> pages(byte[]... texts) throws IOException {
        List<Page> pages = new ArrayList<>();
        for (byte[] text : texts) {
            pages.add(Page.of(text, null));
        }
        return pages;
    }

    /** Seeks random stretches of the pages' lines in all of them, and returns how often a count was given. */
    private static int checkCuts(List<Page> pages, int trials) throws IOException {
        Random random = new Random(trials);
        int answered = 0;
        for (int trial = 0; trial < trials; trial++) {
            List<String> lines = pages.get(random.nextInt(pages.size())).lines;
            String line = lines.get(random.nextInt(lines.size()));
            int from = random.nextInt(line.length() + 1);
            int to = Math.min(line.length(), from + 1 + random.nextInt(trial % 4 == 0 ? 100 : 14));
            answered += checkString(pages, line.substring(from, to), trial % 5 == 0, random.nextInt(4) == 0);
        }
        return answered;
    }

    private static int checkString(List<Page> pages, String string, boolean ignoreCase, boolean invert)
            throws IOException {
        if (ignoreCase && string.chars().allMatch(c -> c < 128)) {
            String capitals = string.toUpperCase(Locale.ROOT);
            Regex regex = Regex.compile(List.of(bytes(capitals)), Regex.FIXED | Regex.IGNORE_CASE);
            return check(
                    pages, regex, invert, line -> line.toUpperCase(Locale.ROOT).contains(capitals));
        }
        return check(pages, Regex.compile(List.of(bytes(string)), Regex.FIXED), invert, line -> line.contains(string));
    }

    private static int check(List<Page> pages, Regex regex, boolean invert, Predicate<String> matches)
            throws IOException {
        PageSearch search = KIND.search(regex, invert, BUDGET);
        int answered = 0;
        for (Page page : pages) {
            List<String> expected = new ArrayList<>();
            for (int index = 0, offset = 0;
                    index < page.lines.size();
                    offset += page.lines.get(index++).length() + 1) {
                if (matches.test(page.lines.get(index)) != invert) {
                    expected.add(index + ":" + offset + ":" + page.lines.get(index));
                }
            }
            long count = search.count(page.stored());
            if (count != PageSearch.UNKNOWN) {
                assertEquals(expected.size(), count);
                answered++;
            }
            List<String> listed = new ArrayList<>();
            boolean isListed = search.list(
                    page.stored(),
                    (index, offset, bytes, from, length) ->
                            listed.add(index + ":" + offset + ":" + new String(bytes, from, length, ISO_8859_1)));
            assertEquals(isListed ? expected : List.of(), listed);
        }
        return answered;
    }
}
