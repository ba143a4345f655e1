package dev.refrain.internal.model.grammar;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.LimitExceededException;
import dev.refrain.NeedsExpansionException;
import dev.refrain.internal.Budget;
import java.io.IOException;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RulesConversionTest {
    private static final Budget BUDGET = Budget.standard();

    @Test
    void everyRouteKeepsTheText() throws IOException {
        Random random = new Random(1);
        for (int round = 0; round < 400; round++) {
            Rules rules = RandomRules.make(random, 5000);
            byte[] text = RandomRules.text(rules);
            assertArrayEquals(text, RulesExpander.expand(rules, text.length));
            assertArrayEquals(text, RandomRules.text(RulesCompactor.compact(rules)));
            Grammar whole = RulesToGrammar.convert(rules, BUDGET);
            assertArrayEquals(text, RandomRules.text(whole));

            Grammar[] sources = {whole, Grammar.of(text), Grammar.deferred(() -> whole, text.length)};
            Grammar edited = Grammar.EMPTY;
            for (int pieces = random.nextInt(12); pieces > 0; pieces--) {
                Grammar source = random.nextInt(4) == 0 ? edited : sources[random.nextInt(3)];
                long from = random.nextLong(source.length() + 1);
                edited = edited.concat(source.slice(from, random.nextLong(from, source.length() + 1)));
            }
            Rules flat = GrammarToRules.convert(edited, BUDGET);
            assertArrayEquals(RandomRules.text(edited), RandomRules.text(flat));
            int[] uses = new int[Rules.FIRST_RULE + flat.count()];
            for (int item = 0; item < flat.items(); item++) {
                uses[flat.symbol(item)]++;
            }
            for (int rule = 0; rule < flat.start(); rule++) {
                assertTrue(uses[Rules.FIRST_RULE + rule] >= 2 && flat.end(rule) - flat.begin(rule) >= 2);
            }
        }
    }

    @Test
    void aDeepGrammarIsBalanced() throws IOException {
        Rules.Builder rules = new Rules.Builder();
        int symbol = 'a';
        for (int i = 0; i < 1_000_000; i++) {
            symbol = rules.pair(symbol, i % 251);
        }
        Grammar text = RulesToGrammar.convert(rules.build(), BUDGET);
        assertTrue(text.height() < 30);
        assertEquals(999_999 % 251, RandomRules.text(text)[1_000_000] & 0xFF);
    }

    @Test
    void shortItemsFillMoreThanOnePage() throws IOException {
        Rules.Builder builder = new Rules.Builder();
        Random random = new Random(3);
        for (int rule = 0; rule < 50; rule++) {
            builder.add(rule, 20 + random.nextInt(12));
            builder.add('.');
            builder.endRule();
        }
        for (int item = 0; item < 2_700_000; item++) {
            builder.add(Rules.FIRST_RULE + random.nextInt(50), item % 1000 == 0 ? 9 : 1);
        }
        builder.endRule();
        Rules rules = builder.build();
        Grammar text = RulesToGrammar.convert(rules, BUDGET);
        assertTrue(text.length() > 64 << 20);
        assertEquals(GrammarChecksum.of(rules), GrammarChecksum.of(text));
    }

    @Test
    void theLongestTextStaysSmall() throws IOException {
        Rules.Builder rules = new Rules.Builder();
        rules.add('a', Grammar.MAX_LENGTH - 1);
        rules.add('b');
        rules.endRule();
        Rules back = GrammarToRules.convert(RulesToGrammar.convert(rules.build(), BUDGET), BUDGET);
        assertEquals(Grammar.MAX_LENGTH, back.lengths()[Rules.FIRST_RULE + back.start()]);
        assertTrue(back.items() < 500);
    }

    @Test
    void overlappingSlicesShareAPlainPage() throws IOException {
        byte[] bytes = new byte[100_000];
        new Random(2).nextBytes(bytes);
        Grammar page = Grammar.of(bytes);
        Grammar text = Grammar.EMPTY;
        for (int i = 0; i < 100; i++) {
            text = text.concat(page.slice(i, bytes.length - i));
        }
        assertTrue(GrammarToRules.convert(text, BUDGET).items() < bytes.length + 3000);
        assertThrows(LimitExceededException.class, () -> GrammarToRules.convert(page, new Budget(10_000, 1, 1)));
    }

    @Test
    void aViewIsRefused() {
        Page view = new Page() {
            @Override
            public int length() {
                return 5;
            }

            @Override
            public byte[] bytes() {
                return new byte[5];
            }

            @Override
            public boolean isView() {
                return true;
            }
        };
        assertThrows(NeedsExpansionException.class, () -> GrammarToRules.convert(Grammar.of(view, 0, 5), BUDGET));
    }
}
