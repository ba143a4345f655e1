package dev.refrain.naive;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.refrain.fuzz.PageSpecimens;
import dev.refrain.fuzz.Specimens;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The specimens and frozen archives reach the parts of the page format that they are there for. */
class PageCoverageTest {
    private static final Map<String, String> SMALL = Map.of(
            "matches-1", "matches, near distance, large run, way 0, way 1, way 3, streak of 8 kept",
            "matches-table", "matches, way 2, middling run, middling length, streak of 15 kept, streak broken",
            "quick-steady", "class by shelf, climb 1 memory 7, streak of 8 kept, streak broken",
            "quick-mixed", "class by text, climb 2 memory 6, streak of 15 kept, streak broken",
            "quick-bursty", "class by text, climb 15 memory 5",
            "thorough", "thorough");

    private static final Map<String, String> LARGER = Map.of(
            "matches-far", "far distance, large length, huge length, ends in a match",
            "quick-crowded", "quick, large size, last class, rank beyond the classes",
            "phrasebook", "quick, middling size",
            "phrasebook-1", "matches, middling distance, ends in a run",
            "phrasebook-9", "thorough, long size",
            "prose-9", "head start",
            "log-9", "no head start");

    @Test
    void freshSpecimensAreWhatTheirNamesSay() throws IOException {
        for (Specimens.Specimen specimen : PageSpecimens.small()) {
            assertUses(SMALL.get(specimen.name()), specimen.archive(), specimen.name());
        }
    }

    @Test
    void frozenArchivesReachEveryPart() throws IOException {
        for (Map<String, String> expected : List.of(SMALL, LARGER)) {
            for (Map.Entry<String, String> entry : expected.entrySet()) {
                assertUses(entry.getValue(), frozen(entry.getKey()), entry.getKey());
            }
        }
    }

    @Test
    void oneFrozenVolumeMixesKindsOfPage() throws IOException {
        List<String> kinds = pages(frozen("pages")).stream()
                .flatMap(Set::stream)
                .filter(Set.of("matches", "quick", "thorough", "plain")::contains)
                .toList();
        assertEquals(List.of("matches", "quick", "plain"), kinds);
    }

    private static void assertUses(String features, byte[] archive, String name) {
        Set<String> met = pages(archive).get(0);
        List<String> missing = new ArrayList<>(List.of(features.split(", ")));
        missing.removeAll(met);
        assertEquals(List.of(), missing, name + " uses only " + met);
    }

    private static List<Set<String>> pages(byte[] archive) {
        List<Set<String>> features = new ArrayList<>();
        NaivePhrasebook.decode(new NaiveDecoder(archive).volumes().get(0), features);
        return features;
    }

    private static byte[] frozen(String name) throws IOException {
        return FrozenArchivesTest.resource("v1/" + name + ".rfn");
    }
}
