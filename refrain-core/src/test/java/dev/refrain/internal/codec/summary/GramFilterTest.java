package dev.refrain.internal.codec.summary;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.internal.base.regex.Regex;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class GramFilterTest {
    private final Random random = new Random(1);
    private final String text = prose();
    private final byte[] bytes = text.getBytes(UTF_8);

    @Test
    void holdsEveryPartOfItsTextAndFewOtherWords() throws IOException {
        GramFilter filter = GramFilter.read(GramFilter.of(bytes, bytes.length, 3000));
        for (int from = 0; from < bytes.length; from += 7) {
            assertTrue(filter.mayHold(Arrays.copyOfRange(bytes, from, Math.min(bytes.length, from + 12))));
        }
        int passed = 0;
        for (int i = 0; i < 1000; i++) {
            passed += filter.mayHold(word(8).getBytes(UTF_8)) ? 1 : 0;
        }
        assertTrue(passed < 20, passed + " absent words passed");
    }

    @Test
    void hasTheBitsThatTheFormatGives() {
        byte[] stored = GramFilter.of(bytes, bytes.length, 3000);
        BitSet expected = new BitSet();
        String folded = Pattern.compile("[A-Z]")
                .matcher(new String(bytes, ISO_8859_1))
                .replaceAll(capital -> capital.group().toLowerCase(Locale.ROOT));
        folded.chars().forEach(expected::set);
        for (String word : folded.split("[^a-z0-9_\\x80-\\xff]+", -1)) {
            for (int i = 0; i + 4 <= word.length(); i++) {
                long gram = ByteBuffer.wrap(word.getBytes(ISO_8859_1)).getInt(i) & 0xFFFFFFFFL;
                long hash = ((gram * 0x9E3779B1L) & 0xFFFFFFFFL) >> 10;
                expected.set((int) (256 + ((hash * 8 * (stored.length - 32)) >> 22)));
            }
        }
        assertEquals(expected, BitSet.valueOf(stored));
        assertTrue(stored.length <= 3000);
    }

    @Test
    void isLeftOutWhereItWouldTellLittle() {
        assertNull(GramFilter.of(bytes, bytes.length, 200));
        assertNull(GramFilter.of(bytes, 1000, 3000));
    }

    @Test
    void rulesOutOnlyWhatEveryMatchNeeds() throws IOException {
        for (String pattern :
                List.of("qzqzqzqz|Needle", "(qzqzqzqz)?eedl", "N(qzqzqzqz)*ee", "Ne+dle", "[Nn]eedle", "")) {
            assertTrue(mayMatch(pattern, 0, text), pattern);
        }
        for (String pattern : List.of("qzqzqzqz|zqzqzqxx", "Needle.*(qzqzqzqz)+", "Needle#")) {
            assertFalse(mayMatch(pattern, 0, text), pattern);
        }
        int folding = Regex.IGNORE_CASE | Regex.UTF8;
        assertTrue(mayMatch("NEEDLE", folding, text));
        assertFalse(mayMatch("mississippi", folding, text));
        assertTrue(mayMatch("mississippi", folding, text + "mıſſıſſıppı"));
    }

    private static boolean mayMatch(String pattern, int flags, String text) throws IOException {
        byte[] bytes = text.getBytes(UTF_8);
        return Regex.compile(List.of(pattern.getBytes(UTF_8)), flags)
                .requiredStrings()
                .mayMatch(GramFilter.read(GramFilter.of(bytes, bytes.length, 5000)));
    }

    private String prose() {
        List<String> words = new ArrayList<>(List.of("Needle", "naïve", "A_1"));
        while (words.size() < 1000) {
            words.add(word(2 + random.nextInt(9)));
        }
        StringBuilder prose = new StringBuilder();
        while (prose.length() < 300_000) {
            prose.append(words.get(random.nextInt(words.size()))).append(" ,\n ".charAt(random.nextInt(4)));
        }
        return prose.toString();
    }

    private String word(int length) {
        StringBuilder word = new StringBuilder();
        random.ints(length, 'a', 'z' + 1).forEach(word::appendCodePoint);
        return word.toString();
    }
}
