package dev.refrain.internal.classic.scheme.weaver;

import static dev.refrain.internal.classic.scheme.phrase.NaiveCover.bytes;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.internal.Budget;
import dev.refrain.internal.classic.scheme.phrase.NaiveCover;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class WeaverSchemeTest {
    @Test
    void theReportsExample() throws IOException {
        assertEquals(
                "[XABCY, ABC] (2)(1)(2)Z(1)",
                NaiveCover.describe(new WeaverScheme().fromBytes(bytes("ABCXABCYABCZXABCY"), Budget.standard())));
    }

    @Test
    void theBookHoldsTheRankedStringsThatKeepTwoPlaces() throws IOException {
        Random random = new Random(5);
        for (int trial = 0; trial < 300; trial++) {
            String text = NaiveCover.randomText(random, 160);
            int maxLength = 2 + random.nextInt(60);
            NaiveCover cover = new NaiveCover(text);
            List<String> ranked = cover.strings(maxLength);
            ranked.removeIf(string -> cover.frequency(string) < 2);
            ranked.sort(Comparator.comparingInt(string -> -cover.frequency(string) * (string.length() - 1)));
            for (String string : ranked) {
                if (cover.frequency(string) >= 2) {
                    cover.choose(string);
                }
            }
            List<String> book = Arrays.stream(new WeaverScheme(maxLength).book(bytes(text), false))
                    .map(phrase -> new String(phrase, ISO_8859_1))
                    .toList();
            assertEquals(cover.book(), book, text);
        }
    }

    @Test
    void aPhraseIsLeftAloneWhereItWouldCostAStringHeader() throws IOException {
        assertEquals(407, cost("x".repeat(200) + "abc" + "x".repeat(200), List.of("abc")));
        assertEquals(2 + 5 + 1, cost("xabcx", List.of("abc")));
        assertEquals(1, cost("", List.of("abc")));
        assertEquals(2 + 256 + 1, cost("x".repeat(256), List.of()));
        assertEquals(4 + 257 + 1, cost("x".repeat(257), List.of()));
    }

    @Test
    void theParseIsAsCheapAsTheBestOfAllParses() throws IOException {
        Random random = new Random(6);
        for (int trial = 0; trial < 1000; trial++) {
            String message = NaiveCover.randomText(random, 12);
            List<String> phrases = somePhrases(random, message, 5);
            assertEquals(bruteForce(message, phrases), cost(message, phrases), message + " " + phrases);
        }
    }

    @Test
    void longMessagesMatchThePlainRecurrence() throws IOException {
        Random random = new Random(7);
        for (int trial = 0; trial < 100; trial++) {
            String message = NaiveCover.randomText(random, 1500);
            List<String> phrases = somePhrases(random, message, 12);
            long[] rest = new long[message.length() + 1];
            for (int i = message.length() - 1; i >= 0; i--) {
                rest[i] = Long.MAX_VALUE;
                for (int length = 1; length <= 256 && i + length <= message.length(); length++) {
                    rest[i] = Math.min(rest[i], 2 + length + rest[i + length]);
                }
                for (String phrase : phrases) {
                    if (message.startsWith(phrase, i)) {
                        rest[i] = Math.min(rest[i], 2 + rest[i + phrase.length()]);
                    }
                }
            }
            assertEquals(rest[0] + 1, cost(message, phrases));
        }
    }

    private static List<String> somePhrases(Random random, String message, int maxLength) {
        String source = message + "abab";
        return random.ints(random.nextInt(7), 0, source.length())
                .mapToObj(i -> source.substring(i, Math.min(source.length(), i + 1 + random.nextInt(maxLength))))
                .toList();
    }

    private static long bruteForce(String message, List<String> phrases) {
        long best = message.isEmpty() ? 1 : Long.MAX_VALUE;
        for (int length = 1; length <= message.length(); length++) {
            int first = phrases.contains(message.substring(0, length)) ? 2 : 2 + length;
            best = Math.min(best, first + bruteForce(message.substring(length), phrases));
        }
        return best;
    }

    /** The parser's cost, after checking that its steps spell the message and add up to it. */
    private static long cost(String message, List<String> phrases) throws IOException {
        LeastCostParser.Parse parse = new LeastCostParser(
                        phrases.stream().map(NaiveCover::bytes).toArray(byte[][]::new))
                .parse(bytes(message));
        int position = 0;
        long cost = 1;
        for (int step : parse.steps()) {
            assertTrue(step < 0 ? step >= -256 : message.startsWith(phrases.get(step), position));
            position += step < 0 ? -step : phrases.get(step).length();
            cost += step < 0 ? 2 - step : 2;
        }
        assertEquals(message.length(), position);
        assertEquals(cost, parse.cost());
        return cost;
    }
}
