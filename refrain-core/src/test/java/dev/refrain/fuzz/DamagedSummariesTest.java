package dev.refrain.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.refrain.Archive;
import dev.refrain.LinePattern;
import dev.refrain.LineQuery;
import dev.refrain.LineSearcher;
import dev.refrain.Sequences;
import dev.refrain.fuzz.Specimens.Specimen;
import dev.refrain.internal.base.coding.ByteWriter;
import dev.refrain.internal.base.coding.Crc32c;
import java.io.IOException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;

/** A search that relies on a summary notices any damage to it, and so never passes a match by. */
class DamagedSummariesTest {
    private static final LocalDateTime NOON = LocalDateTime.of(2025, 3, 1, 12, 0);

    private interface Question {
        long ask(Archive archive) throws IOException;
    }

    @Test
    void aFilter() throws IOException {
        Specimen filtered = VolumeSpecimens.filtered();
        assertSkips(filtered, matching("west"));
        assertNeverWrong(filtered, 1, counting(matching("south")));
    }

    @Test
    void timesCopiedLinesAndTheSummariesOfRecords() throws IOException {
        Specimen timed = VolumeSpecimens.timed();
        assertSkips(timed, LineQuery.all().until(NOON));
        assertSkips(timed, matching("at 123456789"));
        assertNeverWrong(timed, 2 * 60, counting(LineQuery.all().until(NOON.plusMinutes(1))));
        assertNeverWrong(timed, 2, counting(matching("12:00:01")));
        assertNeverWrong(timed, 1, counting(matching("quay")));
    }

    @Test
    void theNamesOfSequences() throws IOException {
        assertNeverWrong(VolumeSpecimens.named(), 1, archive -> Sequences.of(archive)
                .named("sample_77")
                .size());
    }

    private static LineQuery matching(String pattern) {
        return LineQuery.of(LinePattern.compile(pattern));
    }

    private static Question counting(LineQuery query) {
        return archive -> new LineSearcher(query, Specimens.OPTIONS).count(archive.text());
    }

    /** Shows that searches do rely on the summaries. */
    private static void assertSkips(Specimen specimen, LineQuery absent) throws IOException {
        LineSearcher searcher = new LineSearcher(absent, Specimens.OPTIONS);
        assertEquals(0, answer(specimen.archive(), archive -> searcher.count(archive.text())));
        assertEquals(0, searcher.statistics().pagesDecoded());
    }

    private static void assertNeverWrong(Specimen specimen, long expected, Question question) throws IOException {
        byte[] sound = specimen.archive();
        assertEquals(expected, answer(sound, question));
        int at = 0;
        for (Blueprint.Sketch volume : Blueprint.of(sound).volumes) {
            for (int part = 0; part < volume.parts.size(); part++) {
                int length = volume.parts.get(part).length;
                ByteWriter stored = new ByteWriter();
                stored.writeBytes(volume.parts.get(part));
                stored.writeInt(Crc32c.of(volume.parts.get(part)));
                at = new String(sound, ISO_8859_1).indexOf(new String(stored.toArray(), ISO_8859_1), at);
                List<byte[]> damaged = new ArrayList<>(List.of(sound.clone()));
                Arrays.fill(damaged.get(0), at, at + length + 4, (byte) 0);
                for (int bit = 0; bit < 8 * length; bit += DamageTest.sparseStride(length)) {
                    damaged.add(DamageTest.flipped(sound, 8 * at + bit));
                }
                for (byte[] each : damaged) {
                    assertEquals(
                            expected,
                            Objects.requireNonNullElse(Fuzzing.attempt(() -> answer(each, question)), expected));
                }
                at += length + 4;
            }
        }
    }

    private static long answer(byte[] bytes, Question question) throws IOException {
        try (Archive archive = Archive.open(bytes, Specimens.OPTIONS)) {
            return question.ask(archive);
        }
    }
}
