package dev.refrain.internal.codec.phrase.page;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.coding.ByteWriter;
import dev.refrain.internal.codec.phrase.book.PhraseSearch;
import dev.refrain.internal.codec.phrase.book.Recipe;
import dev.refrain.internal.codec.phrasebook.Samples;
import dev.refrain.internal.model.grammar.Rules;
import dev.refrain.internal.model.grammar.RulesExpander;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PageTest {
    @Test
    void everyStyleRestoresTheRules() throws IOException {
        Random random = new Random(2);
        for (int trial = 0; trial < 150; trial++) {
            int length = 1 + random.nextInt(1 << random.nextInt(15));
            byte[] text = trial % 2 == 0 ? Samples.tangle(random, length) : Samples.prose(random, length);
            Rules rules = PhraseSearch.run(text, Recipe.of(trial % 4, 0.5, 4 + random.nextInt(100)));
            int headStart = random.nextInt(1 << random.nextInt(21));
            PageStyle style = random.nextBoolean()
                    ? new QuickStyle(random.nextBoolean(), 4 + random.nextInt(4), random.nextInt(16))
                    : new ThoroughStyle(1 + random.nextInt(8), 1 + random.nextInt(16), headStart);
            Rules read = PageReader.read(PageWriter.write(rules, style), length, Budget.standard());
            assertEquals(rules.count(), read.count());
            assertArrayEquals(text, RulesExpander.expand(read, length));
        }
    }

    @Test
    void phrasesMayNestAsDeepAsTheyAreMany() throws IOException {
        Rules.Builder chain = new Rules.Builder();
        int symbol = 'a';
        for (int depth = 0; depth < 100_000; depth++) {
            symbol = chain.pair(symbol, 'b');
        }
        chain.add(symbol);
        chain.endRule();
        Rules read = PageReader.read(PageWriter.write(chain.build(), false), 100_001, Budget.standard());
        assertEquals("a" + "b".repeat(100_000), new String(RulesExpander.expand(read, 100_001), US_ASCII));
    }

    @Test
    void aShelfMayOutgrowItsClasses() throws IOException {
        Random random = new Random(3);
        Rules.Builder alike = new Rules.Builder();
        int stem = alike.pair(alike.pair('a', 'b'), 'c');
        int[] phrases = new int[40_000];
        for (int i = 0; i < phrases.length; i++) {
            phrases[i] = alike.pair(stem, random.nextInt(256));
        }
        for (int i = 0; i < 2 * phrases.length; i++) {
            alike.add(phrases[i < phrases.length ? i : random.nextInt(phrases.length)]);
        }
        alike.endRule();
        int length = 8 * phrases.length;
        byte[] text = RulesExpander.expand(alike.build(), length);
        for (PageStyle style : List.of(new QuickStyle(true, 5, 15), new ThoroughStyle(2, 1, 0))) {
            Rules read = PageReader.read(PageWriter.write(alike.build(), style), length, Budget.standard());
            assertArrayEquals(text, RulesExpander.expand(read, length));
        }
    }

    @Test
    void aCountThatTheBytesCannotHoldIsRefused() {
        ByteWriter page = new ByteWriter();
        new QuickStyle(false, 4, 1).write(page);
        page.writeVarint(1000);
        page.writeVarint(60_000_000);
        assertThrows(CorruptArchiveException.class, () -> PageReader.read(page.toArray(), 1 << 26, Budget.standard()));
    }
}
