package dev.refrain.internal.classic.scheme.longest;

import static dev.refrain.internal.model.grammar.Rules.FIRST_RULE;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.refrain.internal.Budget;
import dev.refrain.internal.classic.form.Form;
import dev.refrain.internal.classic.scheme.Repetitive;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LongestFirstSchemeTest {
    @Test
    void followsTheDefinition() throws IOException {
        Random random = new Random(1);
        for (int trial = 0; trial < Integer.getInteger("trials", 1500); trial++) {
            String text = Repetitive.text(random, trial % 100 == 0 ? 400 : 70);
            Form form = new LongestFirstScheme().fromBytes(text.getBytes(ISO_8859_1), Budget.standard());
            assertEquals(naive(text), Repetitive.bodies(form), text);
        }
    }

    /** The rules from the last made to the first, and then the start rule. */
    private static List<String> naive(String text) {
        List<String> bodies = new ArrayList<>(List.of(text));
        for (String repeat = longestRepeat(bodies); repeat != null; repeat = longestRepeat(bodies)) {
            String replaced = repeat;
            String symbol = String.valueOf((char) (FIRST_RULE + bodies.size()));
            bodies.replaceAll(body -> body.replace(replaced, symbol));
            bodies.add(0, repeat);
        }
        int mirror = 2 * FIRST_RULE + bodies.size() - 1;
        bodies.replaceAll(body -> new String(
                body.chars()
                        .map(symbol -> symbol < FIRST_RULE ? symbol : mirror - symbol)
                        .toArray(),
                0,
                body.length()));
        return bodies;
    }

    private static String longestRepeat(List<String> bodies) {
        String all = String.join("|", bodies);
        String best = null;
        for (int from = 0; from < all.length(); from++) {
            for (int to = from + 2; to <= all.length(); to++) {
                String string = all.substring(from, to);
                if (string.contains("|") || all.indexOf(string, to) < 0) {
                    break;
                }
                if (best == null
                        || string.length() > best.length()
                        || (string.length() == best.length() && string.compareTo(best) < 0)) {
                    best = string;
                }
            }
        }
        return best;
    }
}
