package dev.refrain.internal.phrasebook.page;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.coding.ByteWriter;
import dev.refrain.internal.grammar.Rules;
import dev.refrain.internal.grammar.RulesExpander;
import dev.refrain.internal.phrasebook.Samples;
import dev.refrain.internal.phrasebook.book.PhraseSearch;
import dev.refrain.internal.phrasebook.book.Recipe;
import java.io.IOException;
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
            PageStyle style =
                    new PageStyle(random.nextBoolean(), 1 + random.nextInt(8), 1 + random.nextInt(8), headStart);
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
    void aCountThatTheBytesCannotHoldIsRefused() {
        ByteWriter page = new ByteWriter();
        new PageStyle(false, 4, 1, 0).write(page);
        page.writeVarint(1000);
        page.writeVarint(60_000_000);
        assertThrows(CorruptArchiveException.class, () -> PageReader.read(page.toArray(), 1 << 26, Budget.standard()));
    }
}
