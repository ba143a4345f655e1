package dev.refrain.internal.job.search;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.regex.Regex;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.GrammarBuilder;
import dev.refrain.internal.model.grammar.Page;
import dev.refrain.internal.model.grammar.RandomRules;
import dev.refrain.internal.model.grammar.Words;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class LineWalkTest {
    private static final Budget BUDGET = new Budget(1 << 30, 3, Long.MAX_VALUE);
    private static final long ROOMY = 1 << 22;
    private static final long TINY = 1 << 13;

    /** Each means the same to java.util.regex. */
    private static final String[] PATTERNS = {
        "",
        "^$",
        "abc",
        "aab a",
        "aabaaab",
        "^a",
        "b$",
        "^a.*b$",
        "a[^b]{3}c",
        "(ab|ca)+_",
        "^(..)*$",
        "c c|A_A|bbbb",
        "^[^c]*$",
        "a.{6}b$",
        "aaa(b|c)+aa",
        "\r$"
    };

    private record Line(long offset, long length, long number) {}

    @Test
    void agreesWithJavaRegexAcrossEveryKindOfBorder() throws IOException {
        Random random = new Random(1);
        for (int round = 0; round < 160; round++) {
            check(Samples.mixed(random), PATTERNS[round % PATTERNS.length], random.nextBoolean(), ROOMY);
        }
    }

    @Test
    void agreesWhenTheTableKeepsOverflowing() throws IOException {
        Random random = new Random(2);
        for (int round = 0; round < 30; round++) {
            check(Samples.mixed(random), PATTERNS[round % PATTERNS.length], random.nextBoolean(), TINY);
        }
    }

    @Test
    void agreesOnPagesScannedAsRulesOnSeveralThreads() throws IOException {
        Random random = new Random(3);
        GrammarBuilder builder = new GrammarBuilder();
        for (int lineLength : new int[] {12, 100}) {
            builder.append(new Samples.RulePage(random, 530_000, lineLength).text());
            builder.appendCopy(random.nextLong(builder.length()), 20_000);
        }
        for (String pattern : PATTERNS) {
            check(builder.build(), pattern, random.nextInt(4) == 0, ROOMY);
        }
        check(builder.build(), "^a.{4}b", false, TINY);
    }

    @Test
    void agreesOnAHistoryWhoseNodesAreListedManyTimes() throws IOException {
        Random random = new Random(6);
        Grammar revision = Grammar.of(Samples.letters(random, 20_000, 20));
        GrammarBuilder history = new GrammarBuilder();
        for (int edits = 0; edits < 30; edits++) {
            long at = random.nextLong(revision.length());
            Grammar inserted = Grammar.of(Samples.letters(random, 10, 20));
            revision = revision.slice(0, at).concat(inserted).concat(revision.slice(at, revision.length()));
            history.append(revision);
        }
        check(history.build(), "ab", false, ROOMY);
        check(history.build(), "^a", true, ROOMY);
    }

    @Test
    void expandsNoRepetitivePageToCountOrToReadAFewLines() throws IOException {
        Samples.RulePage page = new Samples.RulePage(new Random(4), 600_000, 30);
        assertTrue(search("ab", false, ROOMY).count(page.text()) > 100);
        String rare = new String(page.content, 300_000, 600, ISO_8859_1)
                .lines()
                .max(this::byLength)
                .orElseThrow();
        LineWalk search = search(rare, false, ROOMY);
        assertFalse(search.list(page.text(), (offset, length, number) -> {
            byte[] line = new byte[(int) length];
            search.read(offset, line, 0, line.length);
            assertArrayEquals(Arrays.copyOfRange(page.content, (int) offset, (int) (offset + length)), line);
            return false;
        }));
        assertEquals(0, page.expansions.get());
    }

    @Test
    void answersOnALineOfExabytes() throws IOException {
        Grammar fibonacci = Words.fibonacci(88);
        assertEquals(1, search("abaababa", false, ROOMY).count(fibonacci));
        assertEquals(0, search("bb|aaa", false, ROOMY).count(fibonacci));
        assertEquals(1, search("^(a|ab)*$", false, ROOMY).count(fibonacci));
        Grammar thueMorse = Words.thueMorse(62);
        assertEquals(0, search("ababa", false, ROOMY).count(thueMorse));
        assertEquals(1, search("^(ab|ba)*$", false, ROOMY).count(thueMorse));
        assertEquals(
                1L << 59,
                search("^b", false, ROOMY).count(Samples.of("ab\nbcde\n").repeat(1L << 59)));
    }

    /** The DFA for these cycles has as many states as their product, 9,699,690. */
    @Test
    void composesRelationsWhereTheDfaIsExponential() throws IOException {
        int[] primes = {2, 3, 5, 7, 11, 13, 17, 19};
        List<String> cycles = new ArrayList<>();
        for (int prime : primes) {
            cycles.add("(a{" + prime + "})*");
        }
        String pattern = "^(" + String.join("|", cycles) + ")$";
        for (long length = (1L << 60) - 10; length < (1L << 60) + 10; length++) {
            long tried = length;
            boolean divisible = Arrays.stream(primes).anyMatch(prime -> tried % prime == 0);
            Grammar run = Samples.of("a").repeat(length);
            assertEquals(divisible ? 1 : 0, search(pattern, false, TINY).count(run), "length " + length);
        }
    }

    @Test
    void meetsAllPatternsOfAnIntersection() throws IOException {
        Regex regex = Regex.intersection(List.of(regex("^a"), regex("ab"), regex("b a"), regex("a$")));
        Random random = new Random(5);
        for (int round = 0; round < 30; round++) {
            check(
                    Samples.mixed(random),
                    new LineWalk(regex, false, BUDGET),
                    line -> line.startsWith("a") && line.contains("ab") && line.contains("b a") && line.endsWith("a"));
        }
    }

    @Test
    void opensNoVolumeAfterTheSinkStops() throws IOException {
        Grammar unreadable = Grammar.deferred(
                () -> {
                    throw new CorruptArchiveException("opened");
                },
                10);
        Grammar text = Samples.of("one\ntwo\n").concat(unreadable);
        assertEquals(2, search("o", false, ROOMY).count(text, 2));
        assertThrows(
                CorruptArchiveException.class, () -> search("o", false, ROOMY).count(text, 3));
    }

    @Test
    void reportsAPageThatFailsOnAnotherThread() {
        Page broken = new Page() {
            @Override
            public int length() {
                return 200_000;
            }

            @Override
            public byte[] bytes() throws IOException {
                throw new CorruptArchiveException("damaged");
            }
        };
        Grammar text = Grammar.of(new byte[200_000]).concat(Grammar.of(broken, 0, broken.length()));
        assertThrows(
                CorruptArchiveException.class, () -> search("a", false, ROOMY).count(text));
    }

    @Test
    void slicesOfOneTextShareTheWork() throws IOException {
        AtomicInteger opened = new AtomicInteger();
        Grammar volume = Samples.of("needle\nhay\n").repeat(1 << 20);
        Grammar text = Grammar.deferred(
                () -> {
                    opened.incrementAndGet();
                    return volume;
                },
                volume.length());
        LineWalk search = search("needle", false, ROOMY);
        for (int member = 0; member < 1000; member++) {
            assertEquals(1000, search.count(text.slice(11_000L * member, 11_000L * (member + 1))));
        }
        assertEquals(1, opened.get());
    }

    @Test
    void letsGoOfVolumesThatItHasPassed() throws IOException {
        List<WeakReference<byte[]>> loaded = new ArrayList<>();
        GrammarBuilder text = new GrammarBuilder();
        for (int volume = 0; volume < 100; volume++) {
            text.append(Grammar.deferred(
                    () -> {
                        byte[] bytes = "line\n".repeat(20_000).getBytes(UTF_8);
                        loaded.add(new WeakReference<>(bytes));
                        return Grammar.of(bytes);
                    },
                    100_000));
        }
        LineWalk search = new LineWalk(regex("line"), false, new Budget(1 << 20, 1, Long.MAX_VALUE));
        assertEquals(2_000_000, search.count(text.build()));
        System.gc();
        assertTrue(
                loaded.stream().map(WeakReference::get).filter(Objects::nonNull).count() < 30);
        assertEquals(2_000_000, search.count(text.build()));
        assertEquals(100, loaded.size());
    }

    @Test
    void stopsWhenInterrupted() {
        Thread.currentThread().interrupt();
        try {
            assertThrows(InterruptedIOException.class, () -> search("a", false, ROOMY)
                    .count(Samples.of("a\n")));
        } finally {
            assertTrue(Thread.interrupted());
        }
    }

    private int byLength(String one, String other) {
        return one.length() - other.length();
    }

    private static Regex regex(String pattern) throws IOException {
        return Regex.compile(List.of(pattern.getBytes(ISO_8859_1)), 0);
    }

    private static LineWalk search(String pattern, boolean invert, long dfaBytes) throws IOException {
        return new LineWalk(regex(pattern), invert, BUDGET, dfaBytes);
    }

    private static void check(Grammar text, String pattern, boolean invert, long dfaBytes) throws IOException {
        // Possessive, or Java's matcher overflows its stack on a long line.
        Pattern truth = Pattern.compile(pattern.replace("(..)*", "(?:..)*+"), Pattern.UNIX_LINES);
        check(
                text,
                search(pattern, invert, dfaBytes),
                line -> truth.matcher(line).find() != invert);
    }

    private static void check(Grammar text, LineWalk search, Predicate<String> truth) throws IOException {
        String content = new String(RandomRules.text(text), ISO_8859_1);
        List<Line> expected = new ArrayList<>();
        for (int start = 0, number = 1; start < content.length(); number++) {
            int newline = content.indexOf('\n', start);
            int end = newline < 0 ? content.length() : newline;
            if (truth.test(content.substring(start, end))) {
                expected.add(new Line(start, end - start, number));
            }
            start = end + 1;
        }
        List<Line> listed = new ArrayList<>();
        assertTrue(search.list(text, (offset, length, number) -> {
            byte[] line = new byte[(int) length];
            search.read(offset, line, 0, line.length);
            assertEquals(content.substring((int) offset, (int) (offset + length)), new String(line, ISO_8859_1));
            return listed.add(new Line(offset, length, number));
        }));
        assertEquals(expected, listed);
        assertEquals(expected.size(), search.count(text));
        assertEquals(Math.min(3, expected.size()), search.count(text, 3));
    }
}
