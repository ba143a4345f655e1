package dev.refrain.internal.classic.scheme.esp;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.LimitExceededException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.classic.form.Form;
import dev.refrain.internal.classic.listing.Listings;
import dev.refrain.internal.equality.lce.SampleTexts;
import dev.refrain.internal.equality.lce.TextComparison;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.RandomRules;
import dev.refrain.internal.model.grammar.Rules;
import dev.refrain.internal.model.grammar.RulesToGrammar;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EspSchemeTest {
    private static final Budget BUDGET = Budget.standard();

    /** With two bits of label, neighbours collide all the time. */
    @ParameterizedTest
    @ValueSource(longs = {-1, 3})
    void bothRoutesFollowTheDefinition(long labelMask) throws IOException {
        Random random = new Random(5);
        for (int trial = 0; trial < 500; trial++) {
            Rules rules = SampleTexts.random(random, trial % 3 == 0 ? 40 : 8000);
            byte[] text = RandomRules.text(rules);
            boolean binary = trial % 2 == 0;
            String expected = listing(new NaiveEsp(labelMask).parse(text, binary));
            assertEquals(expected, listing(new EspParser(BUDGET, binary, labelMask).parse(text)));
            assertEquals(expected, listing(new EspParser(BUDGET, binary, labelMask).parse(rules)));
        }
    }

    @Test
    void copiesOfAnyRangeParseAsTheirBytesDo() throws IOException {
        Random random = new Random(6);
        for (int trial = 0; trial < 30; trial++) {
            byte[] seed = new byte[3000];
            for (int i = 0; i < seed.length; i++) {
                seed[i] = (byte) random.nextInt(2 + trial * trial);
            }
            Grammar text = Grammar.of(seed);
            for (int copy = 0; copy < 300; copy++) {
                long from = random.nextLong(text.length() - 200);
                text = text.concat(text.slice(from, from + random.nextInt(200)));
            }
            assertEquals(
                    listing(new NaiveEsp(-1).parse(RandomRules.text(text), false)),
                    listing(rules(new EspScheme().fromGrammar(text, BUDGET))));
        }
    }

    @Test
    void parsesThePapersRunLeftAligned() throws IOException {
        Rules rules = rules(new EspScheme().fromBytes("aaaaaaaaa".getBytes(US_ASCII), BUDGET));
        assertEquals(
                "scheme esp\nR1 = \"a\" \"a\"\nR2 = R1 R1\nR3 = \"a\" \"a\" \"a\"\nR4 = R1 R3\nS = R2 R4\n",
                listing(rules));
    }

    @Test
    void anEditChangesFewRules() throws IOException {
        byte[] text = new byte[50_000];
        new Random(7).nextBytes(text);
        Set<String> changed = ruleTexts(Arrays.copyOfRange(text, 1, text.length));
        changed.removeAll(ruleTexts(text));
        assertTrue(changed.size() < 100, "changed " + changed.size());
    }

    @Test
    void canonicalListsRulesByTextThenAge() throws IOException {
        Random random = new Random(8);
        CanonicalScheme scheme = new CanonicalScheme();
        for (int trial = 0; trial < 200; trial++) {
            byte[] text = trial < 3 ? new byte[trial] : RandomRules.text(SampleTexts.random(random, 2000));
            Rules rules = rules(scheme.fromBytes(text, BUDGET));
            byte[][] texts = RandomRules.texts(rules);
            int[] expected = IntStream.range(0, rules.start())
                    .boxed()
                    .sorted((a, b) -> Arrays.compareUnsigned(texts[a], texts[b]))
                    .mapToInt(rule -> rule)
                    .toArray();
            assertArrayEquals(expected, scheme.listingOrder(rules, BUDGET));
        }
    }

    @Test
    void textsTooLongToExpandHaveOneParse() throws IOException {
        Rules.Builder run = new Rules.Builder();
        run.add('a', Grammar.MAX_LENGTH - 1);
        run.add('b');
        run.endRule();
        for (Rules source : List.of(SampleTexts.fibonacci(88), SampleTexts.thueMorse(60), run.build())) {
            Rules esp = new EspParser(BUDGET, false).parse(source);
            Grammar text = RulesToGrammar.convert(esp, BUDGET);
            assertEquals(-1, TextComparison.mismatch(SampleTexts.grammar(source), text, BUDGET));
            assertEquals(listing(esp), listing(rules(new EspScheme().fromGrammar(text, BUDGET))));
        }
    }

    @Test
    void refusesPastTheBudget() {
        byte[] text = new byte[200_000];
        new Random(9).nextBytes(text);
        EspScheme scheme = new EspScheme();
        assertThrows(LimitExceededException.class, () -> scheme.fromBytes(text, new Budget(1 << 30, 1, 1000)));
        assertThrows(LimitExceededException.class, () -> scheme.fromBytes(text, new Budget(2 << 20, 1, 1 << 30)));
    }

    private static Set<String> ruleTexts(byte[] text) throws IOException {
        Set<String> texts = new HashSet<>();
        for (byte[] rule : RandomRules.texts(rules(new EspScheme().fromBytes(text, BUDGET)))) {
            texts.add(Arrays.toString(rule));
        }
        return texts;
    }

    private static Rules rules(Form form) {
        return ((Form.Productions) form).rules();
    }

    private static String listing(Rules rules) throws IOException {
        return Listings.of("esp", new Form.Productions(rules));
    }
}
