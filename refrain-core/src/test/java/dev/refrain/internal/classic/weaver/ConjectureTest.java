package dev.refrain.internal.classic.weaver;

import static dev.refrain.internal.classic.scheme.phrase.NaiveCover.bytes;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.refrain.internal.Budget;
import dev.refrain.internal.classic.scheme.phrase.NaiveCover;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import org.junit.jupiter.api.Test;

/** Weaver conjectured that replacing phrases in order of rank leaves the shortest string. */
class ConjectureTest {
    /** The report leaves ties open, so a counterexample must beat every order of them. */
    @Test
    void bruteForceFindsACounterexample() throws IOException {
        List<String> strings = new ArrayList<>(List.of("A"));
        String text = "A";
        for (int i = 1; !isCounterexample(text); i++) {
            strings.add(text + "A");
            strings.add(text + "B");
            text = strings.get(i);
        }
        // The ranking gives (AB)B(AB)A(AB), but (AB)(BA)(BA)(AB) is shorter.
        assertEquals("ABBABAAB", text);
        assertEquals(5, rankedLength(text));
    }

    private static boolean isCounterexample(String text) throws IOException {
        return canSplit(text, text, List.of(), rankedLength(text) - 1)
                && canSplit(text, text, List.of(), shortestOverTies(new NaiveCover(text), text) - 1);
    }

    private static int rankedLength(String text) throws IOException {
        return new PhraseTable(bytes(text), text.length(), Budget.standard())
                .writeReduced(OutputStream.nullOutputStream());
    }

    private static int shortestOverTies(NaiveCover original, String left) {
        List<String> phrases = original.strings(Integer.MAX_VALUE);
        phrases.removeIf(phrase -> original.frequency(phrase) < 2 || !left.contains(phrase));
        ToIntFunction<String> rank =
                phrase -> 100 * original.frequency(phrase) * (phrase.length() - 1) + phrase.length();
        int highest = phrases.stream().mapToInt(rank).max().orElse(0);
        return phrases.stream()
                .filter(phrase -> rank.applyAsInt(phrase) == highest)
                .mapToInt(phrase -> shortestOverTies(original, left.replace(phrase, "#")))
                .min()
                .orElse(left.length());
    }

    /** Whether the rest splits into so few more characters and common phrases, with each phrase used twice or more. */
    private static boolean canSplit(String text, String rest, List<String> parts, int most) {
        if (rest.isEmpty()) {
            return most >= 0
                    && parts.stream()
                            .allMatch(part -> part.length() == 1
                                    || parts.stream().filter(part::equals).count() >= 2);
        }
        for (int length = 1; most > 0 && length <= rest.length(); length++) {
            String part = rest.substring(0, length);
            if (length > 1 && text.indexOf(part, text.indexOf(part) + length) < 0) {
                break;
            }
            List<String> more = new ArrayList<>(parts);
            more.add(part);
            if (canSplit(text, rest.substring(length), more, most - 1)) {
                return true;
            }
        }
        return false;
    }
}
