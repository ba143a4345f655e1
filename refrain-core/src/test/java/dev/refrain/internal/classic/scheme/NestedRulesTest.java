package dev.refrain.internal.classic.scheme;

import static dev.refrain.internal.model.grammar.Rules.FIRST_RULE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.internal.Budget;
import dev.refrain.internal.base.coding.Crc32c;
import dev.refrain.internal.classic.listing.Listings;
import dev.refrain.internal.model.grammar.DeepText;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.GrammarChecksum;
import dev.refrain.internal.model.grammar.GrammarToRules;
import dev.refrain.internal.model.grammar.RandomRules;
import dev.refrain.internal.model.grammar.Rules;
import dev.refrain.internal.model.grammar.RulesCompactor;
import dev.refrain.internal.model.grammar.RulesToGrammar;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Deep grammars, such as the snapshots of a growing log, which take routes of their own. */
class NestedRulesTest {
    private static final Budget BUDGET = Budget.standard();

    @Test
    void restructuringEqualsCompressing() throws IOException {
        Random random = new Random(1);
        for (int trial = 0; trial < Integer.getInteger("trials", 30); trial++) {
            Rules rules = nested(random, 5 + random.nextInt(trial % 6 == 0 ? 300 : 70), 1 + random.nextInt(3));
            byte[] text = RandomRules.text(rules);
            for (String name : List.of("repair", "lz77", "lz77-noself", "lzw", "bisection", "rle")) {
                ClassicScheme scheme = Schemes.named(name).orElseThrow().scheme();
                assertEquals(
                        Listings.of(name, scheme.fromBytes(text, BUDGET)),
                        Listings.of(name, scheme.fromRules(RulesCompactor.compact(rules), BUDGET)),
                        name + " in trial " + trial);
            }
        }
    }

    @Test
    void aDeepTextReadsAlikeBeforeAndAfterItIsBalanced() throws IOException {
        Random random = new Random(2);
        int deep = 0;
        for (int trial = 0; trial < 4; trial++) {
            Rules rules = nested(random, 1500, 1);
            byte[] text = RandomRules.text(rules);
            Grammar grammar = RulesToGrammar.convert(rules, BUDGET);
            deep += DeepText.rulesOf(grammar) != null ? 1 : 0;
            assertEquals(Crc32c.of(text), GrammarChecksum.of(grammar));
            for (int read = 0; read < 300; read++) {
                int from = random.nextInt(text.length);
                byte[] found = new byte[random.nextInt(Math.min(3000, text.length - from) + 1)];
                grammar.read(from, found, 0, found.length);
                assertArrayEquals(Arrays.copyOfRange(text, from, from + found.length), found);
            }
            Grammar joined = grammar.concat(grammar.slice(1, 500)).concat(grammar);
            assertArrayEquals(RandomRules.text(joined), RandomRules.text(GrammarToRules.convert(joined, BUDGET)));
        }
        assertTrue(deep > 0);
    }

    /** Each rule adds up to {@code most} bytes to one end or both of a recent one, and the start rule uses most of them. */
    private static Rules nested(Random random, int count, int most) {
        int letters = 2 + random.nextInt(random.nextBoolean() ? 3 : 40);
        int ends = 1 + random.nextInt(3);
        int reach = 1 + random.nextInt(2);
        Rules.Builder rules = new Rules.Builder();
        rules.pair('a', 'b');
        for (int rule = 1; rule < count; rule++) {
            for (int left = (ends & 1) * (1 + random.nextInt(most)); left > 0; left--) {
                rules.add('a' + random.nextInt(letters));
            }
            rules.add(FIRST_RULE + Math.max(0, rule - 1 - random.nextInt(reach)));
            for (int left = (ends >> 1) * (1 + random.nextInt(most)); left > 0; left--) {
                rules.add('a' + random.nextInt(letters));
            }
            rules.endRule();
        }
        int separator = random.nextInt(3);
        for (int rule = 0; rule < count; rule++) {
            for (int copies = random.nextInt(8) == 0 ? random.nextInt(3) : 1; copies > 0; copies--) {
                rules.add(FIRST_RULE + rule);
            }
            if (separator > 0) {
                rules.add('a' + random.nextInt(separator));
            }
        }
        rules.endRule();
        return rules.build();
    }
}
