package dev.refrain;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class PhraseReportTest {
    @Test
    void aPhraseThatOnlyUnusedRulesHaveSavesNothing() throws IOException {
        assertEquals(List.of(), phrases("A = \"xyz\"\nU = A A A\nS = \"q\""));
    }

    @Test
    void usesInUnusedRulesAreNotCounted() throws IOException {
        assertEquals(List.of("xyz 2"), phrases("A = \"xyz\"\nU = A^1000\nS = A \"-\" A"));
        long most = 1L << 62;
        assertEquals(List.of("a 3"), phrases("A = \"a\"\nU = A^" + most + "\nV = A^" + most + "\nS = A A A"));
    }

    /** Each phrase with its uses. */
    private static List<String> phrases(String listing) throws IOException {
        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        Interchange.importListing(listing.getBytes(US_ASCII), archive, Options.defaults());
        return PhraseReport.of(Archive.open(archive.toByteArray()), 10).phrases().stream()
                .map(phrase -> new String(phrase.prefix(), US_ASCII) + " " + phrase.uses())
                .toList();
    }
}
