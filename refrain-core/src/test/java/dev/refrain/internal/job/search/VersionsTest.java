package dev.refrain.internal.job.search;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.LimitExceededException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.regex.Regex;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.container.format.ArchiveWriter;
import dev.refrain.internal.container.format.Codecs;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.volume.Encoding;
import dev.refrain.internal.model.volume.VolumeEncoder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Thirty versions of a table, each in a volume that copies from the one before. */
class VersionsTest {
    private static final List<String> VERSIONS = new ArrayList<>();
    private static byte[] stored;

    @BeforeAll
    static void storeVersions() throws IOException {
        Random random = new Random(1);
        List<String> rows = new ArrayList<>();
        for (int row = 0; row < 8000; row++) {
            StringBuilder words = new StringBuilder();
            random.ints(20, 'd', 'z' + 5).forEach(letter -> words.append(letter > 'z' ? ' ' : (char) letter));
            rows.add(words + " active\n");
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ArchiveWriter writer = new ArchiveWriter(out, Codecs.DEFAULT, Budget.standard());
        try (VolumeEncoder encoder = Codecs.encoder(Encoding.of(1), Budget.standard(), writer)) {
            for (int version = 0; version < 30; version++) {
                VERSIONS.add(String.join("", rows));
                encoder.asStream().write(VERSIONS.get(version).getBytes(UTF_8));
                encoder.flush();
                for (int change = 0; change < 20; change++) {
                    int row = random.nextInt(rows.size());
                    rows.set(row, rows.get(row).replace("active", "abc"));
                }
            }
            encoder.finish();
        }
        writer.finish();
        stored = out.toByteArray();
    }

    @Test
    void whatTheyShareIsScannedOnce() throws IOException {
        try (ArchiveReader archive = ArchiveReader.open(stored, Budget.standard())) {
            Planner planner = planner(archive);
            long start = 0;
            for (String version : VERSIONS) {
                Grammar text = archive.text().slice(start, start + version.length());
                assertEquals(matching(version), planner.count(text, Planner.Request.EVERY_LINE));
                start += version.length();
            }
            Grammar last = archive.text().slice(archive.length() - 1000, archive.length());
            assertEquals(
                    Plan.Way.WALK,
                    new Plan(last, (byte) '\n', true, planner.experience, archive.budget())
                            .next()
                            .way());
            assertTrue(stored.length < VERSIONS.get(0).length());
            assertTrue(
                    planner.tally().decoded() <= 2L * archive.volumeCount(),
                    planner.tally().decoded() + " of " + archive.volumeCount());
        }
    }

    @Test
    void theyAreScannedWhereTheirGrammarsDoNotFit() throws IOException {
        try (ArchiveReader archive = ArchiveReader.open(stored, new Budget(900_000, 1, Long.MAX_VALUE))) {
            assertThrows(LimitExceededException.class, () -> archive.volumeText(archive.volumeCount() - 1));
            String last = VERSIONS.get(VERSIONS.size() - 1);
            Grammar text = archive.text().slice(archive.length() - last.length(), archive.length());
            Plan plan = new Plan(text, (byte) '\n', true, new Plan.Experience(), archive.budget());
            assertNotEquals(Plan.Way.WALK, plan.next().way());
            assertEquals(matching(last), planner(archive).count(text, Planner.Request.EVERY_LINE));
        }
    }

    private static Planner planner(ArchiveReader archive) throws IOException {
        return new Planner(Regex.compile(List.of("abc".getBytes(UTF_8)), 0), false, archive.budget());
    }

    private static long matching(String text) {
        return text.lines().filter(line -> line.contains("abc")).count();
    }
}
