package dev.refrain.internal.job.search;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.LimitExceededException;
import dev.refrain.Options;
import dev.refrain.RefrainOutputStream;
import dev.refrain.internal.Budget;
import dev.refrain.internal.codec.fasta.part.FastaDirectory;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.model.grammar.Grammar;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TextSearchTest {
    private static final Budget BUDGET = Budget.standard();
    private static final String FASTA = records();

    @Test
    void textsAndPatternsStoredAsFastaAreFoundAsIndexOfFindsThem() throws IOException {
        try (ArchiveReader archive = compressed()) {
            Grammar stored = archive.text();
            Grammar plain = Grammar.of(FASTA.getBytes(US_ASCII));
            for (int length : new int[] {1, 5, 200, 9000, FASTA.length() - 10}) {
                String pattern = FASTA.substring(10, 10 + length);
                List<Long> truth = new ArrayList<>();
                for (int at = FASTA.indexOf(pattern); at >= 0; at = FASTA.indexOf(pattern, at + 1)) {
                    truth.add((long) at);
                }
                for (Grammar[] pair : new Grammar[][] {{stored, plain}, {plain, stored}, {stored, stored}}) {
                    Grammar sought = pair[1].slice(10, 10 + length);
                    List<Long> found = new ArrayList<>();
                    assertTrue(TextSearch.list(pair[0], sought, BUDGET, found::add));
                    assertEquals(truth, found);
                    assertEquals(truth.size(), TextSearch.count(pair[0], sought, BUDGET));
                    assertFalse(TextSearch.list(pair[0], sought, BUDGET, offset -> false));
                }
            }
        }
    }

    @Test
    void aPatternTooLongToExpandIsRefused() throws IOException {
        try (ArchiveReader archive = compressed()) {
            Grammar text = archive.text().repeat(1 << 20);
            Budget small = new Budget(64 << 20, 1, Long.MAX_VALUE);
            assertRefused("needs 100 MiB of memory", text, text.slice(0, 20 << 20), small);
            assertRefused("at most 512 MiB", text, text.slice(0, (1 << 29) + 1), BUDGET);
        }
    }

    private static void assertRefused(String cause, Grammar text, Grammar pattern, Budget budget) {
        String message = assertThrows(LimitExceededException.class, () -> TextSearch.count(text, pattern, budget))
                .getMessage();
        assertTrue(message.contains(cause) && message.contains("FASTA"), message);
    }

    private static ArchiveReader compressed() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new RefrainOutputStream(bytes, Options.defaults())) {
            out.write(FASTA.getBytes(US_ASCII));
        }
        ArchiveReader archive = ArchiveReader.open(bytes.toByteArray(), BUDGET);
        assertEquals(FastaDirectory.ORIGINAL, archive.volume(0).header().codec());
        return archive;
    }

    private static String records() {
        Random random = new Random(1);
        StringBuilder record = new StringBuilder(">genome\n");
        for (int base = 1; base <= 6000; base++) {
            record.append("ACGT".charAt(random.nextInt(4))).append(base % 60 == 0 ? "\n" : "");
        }
        return record.toString().repeat(20);
    }
}
