package dev.refrain.internal.base.regex;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.RefrainException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class RegexTest {
    @Test
    void namesTheFaultInAPattern() {
        String[][] cases = {
            {"(a", "unmatched ("}, {"[a", "unmatched ["}, {"[[:alpha:]", "unmatched ["}, {"a\\", "trailing backslash"},
            {"(a)\\1", "back-reference \\1"}, {"[z-a]", "range"}, {"[a-c-e]", "range"}, {"[[:nope:]]", "[:nope:]"},
            {"[:space:]", "[[:space:]]"}, {"a{2,1}", "{2,1}"}, {"a{99999999999}", "32767"}, {"[[.ab.]]", "collating"},
            {"(".repeat(100_000), "nested"}, {"a" + "*".repeat(100_000), "nested"}, {"((){9999}){9999}", "states"}
        };
        for (String[] bad : cases) {
            String message = assertThrows(RefrainException.class, () -> compile(bad[0], 0))
                    .getMessage();
            assertTrue(message.contains(bad[1]), message);
        }
    }

    @Test
    void readsWhatPosixLeavesOpenAsGnuDoes() throws IOException {
        assertEquals(List.of("a{1", "a)"), spans("a{1|a)", 0, "a{1 a)"));
        assertEquals(List.of("aa", "a"), spans("a{,2}", 0, "aaa"));
        assertEquals(List.of("]-\\"), spans("[]\\-]+", 0, "a]-\\"));
        assertEquals(List.of("a"), spans("*a", 0, "*a"));
    }

    /** The expected matches are those of GNU grep 3.8. */
    @Test
    void takesAMalformedIntervalAfterNothingRepeatableLiterally() throws IOException {
        for (String pattern : List.of("{}", "({})", "b|{}", "*{}", "\\b{}", "{2,1}")) {
            assertTrue(matches(pattern, 0, "a{} {2,1}".getBytes(UTF_8)), pattern);
            assertFalse(matches(pattern, 0, "a{ } {2}".getBytes(UTF_8)), pattern);
        }
        assertTrue(matches("{{}}", 0, "{{}}".getBytes(UTF_8)));
        assertTrue(matches("^{}", 0, "{}".getBytes(UTF_8)));
        assertFalse(matches("^{}", 0, "a{}".getBytes(UTF_8)));
        for (String pattern : List.of("a{}", "(){}", "(^){}", "a*{}", "{}{}", "{99999}")) {
            assertThrows(RefrainException.class, () -> compile(pattern, 0), pattern);
        }
    }

    @Test
    void readsCharactersOrBytes() throws IOException {
        assertTrue(matches("^.$", Regex.UTF8, "😀".getBytes(UTF_8)));
        assertTrue(matches("^.{4}$", 0, "😀".getBytes(UTF_8)));
        assertTrue(matches("ÉΣ", Regex.UTF8 | Regex.IGNORE_CASE, "éς".getBytes(UTF_8)));
        assertFalse(matches("É", Regex.IGNORE_CASE, "é".getBytes(UTF_8)));
        assertFalse(matches("caf\\b", Regex.UTF8, "café".getBytes(UTF_8)));
        assertTrue(matches("caf\\b", 0, "café".getBytes(UTF_8)));
        byte[][] invalid = {
            {(byte) 0xE2, (byte) 0x82}, {(byte) 0xC0, (byte) 0x80}, {(byte) 0xED, (byte) 0xA0, (byte) 0x80}
        };
        for (byte[] line : invalid) {
            assertFalse(matches(".|[^a]", Regex.UTF8, line));
        }
        assertTrue(matches("a.", Regex.UTF8, new byte[] {(byte) 0xE2, 'a', 'b'}));
    }

    @Test
    void choosesTheLeftmostLongestMatchAsANaiveSearchDoes() throws IOException {
        Random random = new Random(1);
        for (String pattern : List.of("a|ab|abb", "a[ab]*c", "b|a[ab]*cc", "(a|ab)(c|bcb)?", "a*", "(ab|a)(ba)*")) {
            for (int round = 0; round < 8; round++) {
                StringBuilder line = new StringBuilder();
                random.ints(300, 0, 100).forEach(pick -> line.append(pick == 0 ? 'c' : pick < 50 ? 'a' : 'b'));
                assertEquals(naiveSpans(pattern, line.toString()), spans(pattern, 0, line.toString()), pattern);
            }
        }
    }

    @Test
    void doesNotRereadALongLineFromEveryStart() throws IOException {
        assertEquals(List.of("b"), spans("a.*c|b", 0, "a".repeat(500_000) + "b"));
    }

    private static List<String> naiveSpans(String pattern, String line) {
        Matcher matcher = Pattern.compile(pattern).matcher(line);
        List<String> found = new ArrayList<>();
        for (int start = 0; start < line.length(); ) {
            int end = line.length();
            while (end > start && !matcher.region(start, end).matches()) {
                end--;
            }
            if (end > start) {
                found.add(line.substring(start, end));
            }
            start = Math.max(end, start + 1);
        }
        return found;
    }

    private static Regex compile(String pattern, int flags) throws IOException {
        return Regex.compile(List.of(pattern.getBytes(UTF_8)), flags);
    }

    private static boolean matches(String pattern, int flags, byte[] line) throws IOException {
        Dfa dfa = compile(pattern, flags).dfa(1 << 20);
        return dfa.matchesAtEnd(dfa.state(dfa.run(Dfa.START, line, 0, line.length)));
    }

    private static List<String> spans(String pattern, int flags, String text) throws IOException {
        byte[] line = text.getBytes(UTF_8);
        SpanFinder finder = compile(pattern, flags).spans();
        finder.reset(line, line.length);
        List<String> found = new ArrayList<>();
        while (finder.next()) {
            found.add(new String(line, finder.start(), finder.end() - finder.start(), UTF_8));
        }
        return found;
    }
}
