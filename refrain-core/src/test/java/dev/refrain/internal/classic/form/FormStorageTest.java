package dev.refrain.internal.classic.form;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.refrain.CorruptArchiveException;
import dev.refrain.LimitExceededException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.coding.ByteWriter;
import dev.refrain.internal.base.coding.Crc32c;
import dev.refrain.internal.classic.listing.Listings;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.GrammarChecksum;
import dev.refrain.internal.model.grammar.RandomRules;
import dev.refrain.internal.model.grammar.Rules;
import dev.refrain.internal.model.volume.Volume;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Forms that no scheme would make, as imports are. */
class FormStorageTest {
    private static final Budget BUDGET = Budget.standard();

    @Test
    void rulesKeepTheirOrderCountsAndUnusedRules() throws IOException {
        Random random = new Random(5);
        for (int round = 0; round < 200; round++) {
            Rules rules = RandomRules.make(random, 3000);
            Volume volume = volumeOf(new Form.Productions(rules));
            Rules stored = ((Form.Productions) FormStorage.decode(volume, BUDGET)).rules();
            Rules restored = RuleOrder.restore(stored, volume.part(1));
            assertEquals(listing(new Form.Productions(rules)), listing(new Form.Productions(restored)));
            assertEquals(Crc32c.of(RandomRules.text(rules)), GrammarChecksum.of(rules));
        }
    }

    @Test
    void sequencesSurviveAndBothWaysToTheTextAgree() throws IOException {
        Random random = new Random(6);
        for (int round = 0; round < 200; round++) {
            Form form = randomSequence(random, round % 4);
            assertEquals(listing(form), listing(FormStorage.decode(volumeOf(form), BUDGET)));
            byte[] text = FormExpander.expand(form, (int) FormLength.of(form));
            Grammar grammar = FormToGrammar.convert(form, BUDGET);
            assertArrayEquals(text, RandomRules.text(grammar));
            assertEquals(Crc32c.of(text), GrammarChecksum.of(grammar));
        }
    }

    @Test
    void theLongestTextHasOneChecksumInEveryForm() throws IOException {
        long length = Grammar.MAX_LENGTH;
        Rules.Builder rules = new Rules.Builder();
        rules.add('a', length);
        rules.endRule();
        for (Form form : List.of(
                new Form.Runs(new byte[] {'a'}, new long[] {length}),
                new Form.Factors(new long[] {'a', 0, length / 2}, new long[] {0, length - 8, 7}),
                new Form.Productions(rules.build()))) {
            Grammar text = FormToGrammar.convert(FormStorage.decode(volumeOf(form), BUDGET), BUDGET);
            assertEquals(length, text.length());
            assertEquals(GrammarChecksum.of(rules.build()), GrammarChecksum.of(text));
        }
    }

    @Test
    void aFalseCountIsRefusedBeforeAllocating() {
        ByteWriter part = new ByteWriter();
        part.writeByte(2);
        part.writeVarint(400_000_000);
        Volume.Header header = new Volume.Header(17, 1, 0, 1);
        Volume tiny = Volume.of(header, List.of(part.toArray()));
        assertThrows(CorruptArchiveException.class, () -> FormStorage.decode(tiny, BUDGET));
        part.writeBytes(new byte[100_000]);
        Volume padded = Volume.of(header, List.of(part.toArray()));
        assertThrows(LimitExceededException.class, () -> FormStorage.decode(padded, BUDGET));
    }

    private static Form randomSequence(Random random, int kind) {
        int count = random.nextInt(150);
        byte[] bytes = new byte[kind == 2 && count > 0 ? count - random.nextInt(2) : count];
        random.nextBytes(bytes);
        long[] sources = new long[count];
        long[] lengths = new long[count];
        int[] earlier = new int[count];
        for (int i = 0, position = 0; i < count; position += (int) Math.max(1, lengths[i++])) {
            boolean fresh = i == 0 || random.nextInt(5) == 0;
            lengths[i] = fresh && kind == 1 ? 0 : 1 + random.nextInt(1 << random.nextInt(11));
            sources[i] = fresh ? random.nextInt(256) : position - 1 - random.nextInt(Math.min(position, 1 << (i % 17)));
            int phrase = fresh ? 0 : i - random.nextInt(Math.min(i, 3));
            earlier[i] = kind == 2 ? phrase : fresh ? random.nextInt(256) : 255 + phrase;
        }
        return switch (kind) {
            case 0 -> new Form.Runs(bytes, lengths);
            case 1 -> new Form.Factors(sources, lengths);
            case 2 -> new Form.Phrases(earlier, bytes);
            default -> new Form.Codes(earlier);
        };
    }

    private static Volume volumeOf(Form form) throws IOException {
        return Volume.of(new Volume.Header(30, FormLength.of(form), 0, 0), FormStorage.encode(form));
    }

    private static String listing(Form form) throws IOException {
        return Listings.of("grammar", form);
    }
}
