package dev.refrain.internal.classic.scheme.sequitur;

import static dev.refrain.internal.model.grammar.Rules.FIRST_RULE;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.internal.Budget;
import dev.refrain.internal.classic.form.Form;
import dev.refrain.internal.classic.form.FormExpander;
import dev.refrain.internal.classic.listing.Listings;
import dev.refrain.internal.classic.scheme.Repetitive;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SequiturSchemeTest {
    @Test
    void noDigramRepeatsAndEveryRuleIsUsedTwice() throws IOException {
        Random random = new Random(1);
        for (int trial = 0; trial < Integer.getInteger("trials", 6000); trial++) {
            String text = Repetitive.text(random, trial % 200 == 0 ? 20_000 : 150);
            Form form = compress(text);
            assertEquals(text, new String(FormExpander.expand(form, text.length()), ISO_8859_1));
            List<String> bodies = Repetitive.bodies(form);
            int[] uses = new int[FIRST_RULE + bodies.size()];
            Map<String, Integer> firstPlaces = new HashMap<>();
            int place = 0;
            for (String body : bodies) {
                for (int at = 0; at < body.length(); at++, place++) {
                    uses[body.charAt(at)]++;
                    if (at + 1 < body.length()) {
                        Integer first = firstPlaces.putIfAbsent(body.substring(at, at + 2), place);
                        assertTrue(first == null || first == place - 1, text);
                    }
                }
            }
            for (int rule = 0; rule < bodies.size() - 1; rule++) {
                assertTrue(uses[FIRST_RULE + rule] >= 2 && bodies.get(rule).length() >= 2, text);
            }
        }
    }

    @Test
    void givesTheKnownGrammars() throws IOException {
        assertEquals("R1=bc R2=aR1d S=R2R1R2", grammar("abcdbcabcd"));
        assertEquals("R1=abra R2=R1cadR1 S=R2R2", grammar("abracadabraabracadabra"));
        assertEquals("R1=xx R2=R1x S=R1R2yR2R1", grammar("xxxxxyxxxxx"));
        assertEquals("S=aaa", grammar("aaa"));
    }

    private static String grammar(String text) throws IOException {
        return Listings.of("sequitur", compress(text))
                .replaceAll("scheme .*|[ \"]", "")
                .strip()
                .replace('\n', ' ');
    }

    private static Form compress(String text) throws IOException {
        return new SequiturScheme().fromBytes(text.getBytes(ISO_8859_1), Budget.standard());
    }
}
