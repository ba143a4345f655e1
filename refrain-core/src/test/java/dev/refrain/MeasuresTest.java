package dev.refrain;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.internal.classic.scheme.Repetitive;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class MeasuresTest {
    private static final Options OPTIONS = Options.defaults();

    @Test
    void agreesWithTheDefinitions() throws IOException {
        Random random = new Random(1);
        for (int trial = 0; trial < 600; trial++) {
            String text = Repetitive.text(random, trial < 100 ? 5 : 120)
                    .replace('c', '\0')
                    .replace('d', '\u00ff');
            byte[] bytes = text.getBytes(ISO_8859_1);
            Measures measures = Measures.of(new ByteArrayInputStream(bytes), bytes.length, OPTIONS);
            assertEquals(text.chars().distinct().count(), measures.sigma());
            assertEquals(entropy(text), measures.entropy(), 1e-12);
            assertEquals(factors(text), measures.z().orElseThrow(), text);
            assertEquals(runs(text), measures.r().orElseThrow(), text);
            double delta = 0;
            int deltaLength = 0;
            for (int k = 1; k <= text.length(); k++) {
                if (distinct(text, k) / k > delta) {
                    delta = distinct(text, k) / k;
                    deltaLength = k;
                }
            }
            assertEquals(delta, measures.delta().orElseThrow(), text);
            assertEquals(deltaLength, measures.deltaLength().orElseThrow(), text);

            Measures unexpanded = Measures.of(Text.of(bytes), OPTIONS.withMaxOutput(0));
            assertEquals(measures.z(), unexpanded.z());
            assertEquals(measures.entropy(), unexpanded.entropy());
            assertEquals(text.isEmpty(), unexpanded.r().isPresent());
        }
    }

    @Test
    void aTextTooLongToExpandHasWhatItsGrammarYields() throws IOException {
        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        Interchange.importListing(("S = \"aabc\"^" + (1L << 60)).getBytes(ISO_8859_1), archive, OPTIONS);
        Measures measures = Measures.of(Archive.open(archive.toByteArray()), OPTIONS);
        assertEquals(1L << 62, measures.length());
        assertEquals(3, measures.sigma());
        assertEquals(1.5, measures.entropy(), 1e-12);
        assertEquals(5, measures.z().orElseThrow());
        assertTrue(measures.r().isEmpty()
                && measures.delta().isEmpty()
                && measures.obstacle().isPresent());
    }

    @Test
    void plainBytesThatCannotFitAreRefusedUnread() {
        assertThrows(
                LimitExceededException.class,
                () -> Measures.of(InputStream.nullInputStream(), 2 << 20, OPTIONS.withMemory(16 << 20)));
    }

    private static double entropy(String text) {
        return text.chars()
                .mapToDouble(value -> Math.log((double) text.length()
                                / (double) text.chars()
                                        .filter(other -> other == value)
                                        .count())
                        / Math.log(2)
                        / text.length())
                .sum();
    }

    private static int factors(String text) {
        int count = 0;
        for (int at = 0, end; at < text.length(); at = end, count++) {
            end = at + 1;
            while (end < text.length() && text.indexOf(text.substring(at, end + 1)) < at) {
                end++;
            }
        }
        return count;
    }

    private static int runs(String text) {
        List<Integer> suffixes = new ArrayList<>();
        for (int at = 0; at <= text.length(); at++) {
            suffixes.add(at);
        }
        suffixes.sort(Comparator.comparing(text::substring));
        StringBuilder transform = new StringBuilder();
        suffixes.forEach(at -> transform.append(at == 0 ? '$' : text.charAt(at - 1)));
        return transform.toString().replaceAll("(?s)(.)\\1+", "$1").length();
    }

    private static double distinct(String text, int length) {
        Set<String> strings = new HashSet<>();
        for (int at = 0; at + length <= text.length(); at++) {
            strings.add(text.substring(at, at + length));
        }
        return strings.size();
    }
}
