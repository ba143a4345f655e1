package dev.refrain.internal.classic.weaver;

import static dev.refrain.internal.classic.scheme.phrase.NaiveCover.bytes;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.LimitExceededException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.classic.scheme.phrase.NaiveCover;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PhraseTableTest {
    @Test
    void theReportsTables() throws IOException {
        assertEquals(
                "[XABCY 2 8, ABC 4 8, XABC 2 6, ABCY 2 6, XAB 2 4, BCY 2 4, AB 4 4, BC 4 4, XA 2 2, CY 2 2]",
                rows("ABCXABCYABCZXABCY").toString());
        assertEquals(
                "[ABCD 3 9, BCDA 2 6, CDAB 2 6, DABC 2 6, ABC 3 6, BCD 3 6, CDA 2 4, DAB 2 4, AB 3 3, BC 3 3, CD 3 3,"
                        + " DA 2 2]",
                rows("ABCDABCDABCDEF").toString());
        assertEquals(18, rows("ABCDEFABCDEFRSTRSTABCRST").size());
    }

    @Test
    void theReportsReducedStrings() throws IOException {
        assertEquals("%002%001%002Z%001", reduced("ABCXABCYABCZXABCY"));
        assertEquals("%001%001%001EF", reduced("ABCDABCDABCDEF"));
        assertEquals("%001%001%008%008%007%008", reduced("ABCDEFABCDEFRSTRSTABCRST"));
        for (int length = 5; length <= 12; length++) {
            assertEquals("%001%001" + "X".repeat(length % 2), reduced("X".repeat(length)));
        }
    }

    @Test
    void anOccurrenceThatEndsTheStringCountsThoughTheReportsProgramMissedIt() throws IOException {
        assertEquals(List.of("XXXXX 2 8", "XXXX 2 6", "XXX 3 6", "XX 5 5"), rows("X".repeat(10)));
    }

    @Test
    void agreesWithTheDefinition() throws IOException {
        Random random = new Random(9);
        for (int trial = 0; trial < 200; trial++) {
            String text = NaiveCover.randomText(random, 100).replace('\u00e9', 'e');
            NaiveCover cover = new NaiveCover(text);
            List<String> ranked = cover.strings(text.length());
            ranked.removeIf(phrase -> cover.frequency(phrase) < 2);
            ranked.sort(Comparator.comparingInt(phrase -> -cover.frequency(phrase) * (phrase.length() - 1)));
            List<String> rows = new ArrayList<>();
            String left = text;
            for (String phrase : ranked) {
                int frequency = cover.frequency(phrase);
                rows.add(phrase + " " + frequency + " " + frequency * (phrase.length() - 1));
                left = left.replace(phrase, String.valueOf((char) (256 + rows.size())));
            }
            StringBuilder reduced = new StringBuilder();
            for (int i = 0; i < left.length(); i++) {
                char symbol = left.charAt(i);
                String marker = symbol - 256 > 999 ? "%%(%d)" : "%%%03d";
                reduced.append(symbol > 256 ? marker.formatted(symbol - 256) : symbol == '%' ? "%%" : symbol);
            }
            assertEquals(rows, rows(text));
            assertEquals(reduced.toString(), reduced(text));
        }
    }

    @Test
    void aNumberOfFourDigitsIsBracketed() throws IOException {
        StringBuilder block = new StringBuilder();
        for (char letter = 'A'; letter <= 'z'; letter++) {
            block.append(letter);
        }
        assertTrue(reduced(block + "" + block + "1212").matches("%001%001(%\\(1\\d{3}\\)){2}"));
    }

    @Test
    void aHugeTableIsRefused() {
        byte[] block = new byte[1500];
        new Random(10).nextBytes(block);
        assertThrows(LimitExceededException.class, () -> table(new String(block, ISO_8859_1).repeat(2)));
    }

    private static PhraseTable table(String text) throws IOException {
        return new PhraseTable(bytes(text), 65_535, Budget.standard());
    }

    private static List<String> rows(String text) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        table(text).writeRows(false, out);
        return out.toString(ISO_8859_1)
                .lines()
                .skip(1)
                .map(row ->
                        row.substring(row.indexOf('\t') + 1).replace("\"", "").replace('\t', ' '))
                .toList();
    }

    private static String reduced(String text) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        table(text).writeReduced(out);
        return out.toString(ISO_8859_1);
    }
}
