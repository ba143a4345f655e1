package dev.refrain.internal.job.search;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.refrain.internal.Budget;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.RandomRules;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LineIndexTest {
    @Test
    void agreesWithANaiveScan() throws IOException {
        Random random = new Random(1);
        for (int round = 0; round < 100; round++) {
            Grammar text = round == 0 ? new Samples.RulePage(random, 530_000, 50).text() : Samples.mixed(random);
            byte[] bytes = RandomRules.text(text);
            List<Integer> starts = new ArrayList<>(List.of(0));
            int[] before = new int[bytes.length + 1];
            for (int i = 0; i < bytes.length; i++) {
                if (bytes[i] == '\n') {
                    starts.add(i + 1);
                }
                before[i + 1] = starts.size() - 1;
            }
            LineIndex index = new LineIndex(text, Budget.standard());
            for (int query = 0; query < 100; query++) {
                int line = random.nextInt(starts.size() + 1);
                assertEquals(line < starts.size() ? starts.get(line) : -1, index.offsetAfter(line));
                int offset = random.nextInt(bytes.length + 1);
                assertEquals(before[offset], index.newlinesBefore(offset));
            }
            assertEquals(starts.size() - (starts.contains(bytes.length) ? 1 : 0), index.lineCount());
        }
    }

    @Test
    void numbersExabytes() throws IOException {
        LineIndex index = new LineIndex(Samples.of("abc\n").repeat(1L << 60), Budget.standard());
        assertEquals(4 * 123_456_789_012_345_678L, index.offsetAfter(123_456_789_012_345_678L));
        assertEquals(1L << 60, index.lineCount());
    }
}
