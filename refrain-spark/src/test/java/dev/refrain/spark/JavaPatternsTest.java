package dev.refrain.spark;

import static dev.refrain.spark.SampleArchives.bytes;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.LineQuery;
import dev.refrain.LineSearcher;
import dev.refrain.Text;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.util.StringUtils;
import org.junit.jupiter.api.Test;

/** Java's own engine, on each of Spark's lines, says what a translated pattern must select. */
class JavaPatternsTest {
    private static final String[] REGEX_PARTS = String.join(
                    " ",
                    "a a b b A - ] } _ 1 , \u00e9 . . ^ $ | | ( ( (?: (?<n> ) ) ) * + ? *? {2} {1,2} {0,} \\b \\d \\D \\s",
                    "\\S \\w \\W \\. \\\\ \\^ \\r \\n \\t \\x61 \\u0085 \\Qa.\\E \\Q*\\E [ab] [^a] [a-c] [^\\s,] [\\^-] [\\]\\[] [-a]",
                    "[+--] [a-c-e] [\u00e9b] [^\u00e9] [\\W1] [^\\D] [Z-b] [:a] [\\\\.] [^\\x00-\\x7f]")
            .split(" ");

    private static final String[] TEXT_PARTS = {
        "a", "a", "b", "b", "A", "B", "-", "]", "[", "^", "\\", ".", "*", "1", "_", ",", " ", "\t", "d", "\0"
    };

    /** A lone CR, an accent, NEL, LS, a character beyond 16 bits, and bytes that are not UTF-8. */
    private static final String[] ODD_PARTS = {
        "\r", "\303\251", "\302\205", "\342\200\250", "\360\237\230\200", "\303", "\251"
    };

    private final Random random = new Random(21);

    private String pick(String[] parts, int most) {
        return random.ints(random.nextInt(most + 1), 0, parts.length)
                .mapToObj(part -> parts[part])
                .collect(Collectors.joining());
    }

    @Test
    void regularExpressionsKeepTheirMeaning() throws IOException {
        int translated = 0;
        for (int round = 0; round < Integer.getInteger("rounds", 4000); round++) {
            String source = List.of("", "", "", "(?i)", "(?s)").get(round % 5) + pick(REGEX_PARTS, 5);
            LineCondition condition = JavaPatterns.regex(source);
            if (condition != null) {
                check(source, condition, Pattern.compile(source).asPredicate());
                translated++;
            }
        }
        assertTrue(translated > 1500, translated + " were translated");
    }

    @Test
    void likePatternsKeepTheirMeaning() throws IOException {
        String[] parts = {"a", "b", "%", "%", "_", "\\_", "\\\\", ".", "[", "\u00e9", "\r"};
        for (int round = 0; round < 500; round++) {
            String source = pick(parts, 4);
            Pattern truth = Pattern.compile(StringUtils.escapeLikeRegex(source, '\\'));
            check(source, JavaPatterns.like(source, '\\'), truth.asMatchPredicate());
        }
    }

    @Test
    void everydayPatternsAreTranslatedAndOtherDialectsAreNot() {
        for (String source : List.of(
                "ERROR|FATAL",
                "req-[0-9a-f]{8}\\b",
                "^\\d{4}-\\d\\d .* (GET|POST) /api/",
                "(^|,)x(,|$)",
                "(?i)timed? out$")) {
            assertNotNull(JavaPatterns.regex(source), source);
        }
        String refused =
                "(a)\\1 a(?=b) (?<!a)b a++ \\p{L} [[:alpha:]] [a&&b] (?m)^a a(?i)b \\Ba $a (a*)* \\uFFFD \\Aa ( a{100}";
        for (String source : refused.split(" ", -1)) {
            assertNull(JavaPatterns.regex(source), source);
        }
        assertNull(JavaPatterns.regex("(".repeat(100) + "a" + ")".repeat(100)));
        assertNull(JavaPatterns.like("a\\b", '\\'));
    }

    private void check(String source, LineCondition condition, Predicate<String> truth) throws IOException {
        LineSearcher wide = searcher(condition.wide());
        LineSearcher exact = searcher(condition.exact());
        for (int round = 0; round < 40; round++) {
            String line = pick(TEXT_PARTS, 3) + pick(ODD_PARTS, round % 3) + pick(TEXT_PARTS, 2);
            Text text = Text.of(bytes(line + (round % 2 == 0 || line.endsWith("\r") ? "\r\n" : "\n")));
            boolean passes =
                    Stream.of(line.split("\r", -1)).anyMatch(part -> truth.test(new String(bytes(part), UTF_8)));
            String where = source + " on " + HexFormat.of().formatHex(bytes(line)) + " as " + condition;
            assertTrue(wide.count(text) == 1 || !passes, where);
            if (!line.contains("\r") && !(condition.asciiOnly() && line.chars().anyMatch(value -> value > 127))) {
                assertEquals(passes ? 1 : 0, exact.count(text), where);
            }
        }
    }

    private static LineSearcher searcher(String pattern) {
        return new LineSearcher(LineQuery.of(LineCondition.compile(List.of(pattern))), SampleArchives.FAST);
    }
}
