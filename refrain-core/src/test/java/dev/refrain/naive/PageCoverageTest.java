package dev.refrain.naive;

import static java.util.Map.entry;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.fuzz.PageSpecimens;
import dev.refrain.fuzz.Specimens.Specimen;
import dev.refrain.fuzz.VolumeSpecimens;
import dev.refrain.internal.container.format.Codecs;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The specimens and frozen archives reach the parts of the format that they are there for. */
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

    private static final Map<String, String> SINCE_VERSION_2 = Map.ofEntries(
            entry("plain", "codec 5"),
            entry("short", "codec 11"),
            entry("lz", "codec 9"),
            entry("bases", "codec 10"),
            entry("records", "codec 8, quick lines"),
            entry("records-9", "codec 8, thorough lines"),
            entry("phrases-log", "codec 6, no head start"),
            entry(
                    "lz-mixed",
                    "lz one phase, lz way 0, lz way 1, lz way 2, lz way 3, lz way 4, lz way 5, lz way 6, lz way 7"),
            entry("lz-cold", "lz mode 0, lz mode 2"),
            entry("lz-chain", "lz mode 1"),
            entry("lz-words", "lz phases"),
            entry(
                    "bases-reads",
                    "bases in ACGTN, bases in acgtn, bases in ACGUN, bases in acgun, bases with N, bases way 0, "
                            + "bases way 1, bases way 2, bases way 3, scores in coding 0"),
            entry("bases-alike", "scores in coding 1"),
            entry(
                    "records-fields",
                    "quick lines, listed line, rare line, key field, plain value, steady value, "
                            + "listed magnitudes, packed identifier, coded identifier, similar identifier"),
            entry(
                    "records-fields-9",
                    "thorough lines, field of kind 0, field of kind 1, field of kind 2, "
                            + "field of kind 3, field of kind 4, field of kind 5, field of kind 6, "
                            + "field of kind 7, field of kind 8, field of kind 9, field of kind 10, "
                            + "field of kind 11"),
            entry(
                    "records-free",
                    "free line, listed line, guess 0, guess 1, guess 2, guess 3, guess 4, "
                            + "guess 5, guess 6, guess 7, guess 8, guess 9"),
            entry("far-copies", "far copy, empty page"),
            entry("hole", "hole, far copy"),
            entry("edited-source", "codec 3, far copy"),
            entry("books", "book 1, book 2, book 3"),
            entry("added", "continued, far copy"),
            entry("filtered", "side part 6"),
            entry("parity", "packet, field 6"),
            entry("protein", "codec 13"),
            entry("fasta-twice", "codec 12, far bases"),
            entry("owned", "field 2, field 4"),
            entry("far-revision", "far copy"),
            entry("anchored", "side part 2"),
            entry("timed", "codec 8, near copy, side part 4, side part 12, value way 1, value way 2"),
            entry("uncommitted", "pending, uncommitted addition"),
            entry("added-parity", "continued, packet"),
            entry("fasta-far", "far bases, side part 8"),
            entry("edited-relative", "codec 3, far bases"),
            entry("protein-far", "far residues"),
            entry("fasta-digests", "notes in form 1"),
            entry("fasta-names", "side part 10"),
            entry("fasta-notes", "notes in form 2"));

    @Test
    void freshSpecimensAreWhatTheirNamesSay() throws IOException {
        Set<String> all = new HashSet<>();
        for (List<Specimen> specimens : List.of(
                PageSpecimens.small(), PageSpecimens.extreme(), VolumeSpecimens.small(), VolumeSpecimens.larger())) {
            for (Specimen specimen : specimens) {
                String name = specimen.name();
                Set<String> met = new NaiveDecoder(specimen.archive()).features();
                assertUses(SINCE_VERSION_2.getOrDefault(name, SMALL.getOrDefault(name, LARGER.get(name))), met, name);
                all.addAll(met);
            }
        }
        for (int kind : Codecs.PAGE_KINDS.numbers()) {
            assertTrue(all.contains("codec " + kind), "no specimen has a page of kind " + kind);
        }
    }

    @Test
    void frozenArchivesReachEveryPart() throws IOException {
        for (Map<String, String> expected : List.of(SMALL, LARGER)) {
            for (Map.Entry<String, String> entry : expected.entrySet()) {
                assertUses(entry.getValue(), pages(frozen(entry.getKey())).get(0), entry.getKey());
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

    private static void assertUses(String features, Set<String> met, String name) {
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
