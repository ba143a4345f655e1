package dev.refrain.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.refrain.internal.Budget;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.container.format.ArchiveWriter;
import dev.refrain.internal.container.format.Codecs;
import dev.refrain.internal.container.format.MemberEntry;
import dev.refrain.internal.model.volume.Encoding;
import dev.refrain.internal.model.volume.SidePart;
import dev.refrain.internal.model.volume.VolumeEncoder;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A page that is skipped never held a match. The property {@code grep.rounds} makes it run longer. */
class SkippingAgainstGnuTest {
    private static final int ROUNDS = Integer.getInteger("grep.rounds", 48);
    private static final String[] OPTIONS = {
        "-n", "-c", "-cv", "-nw", "-ci", "-ob", "-nbC1", "-B3", "-A2", "-m3", "-nx", "-vm9"
    };

    @TempDir
    static Path folder;

    private static String text;
    private static Path plain;
    private static Path archive;

    /** Where volumes and copies start and end. */
    private static final List<Integer> BORDERS = new ArrayList<>();

    @BeforeAll
    static void makeArchive() throws Exception {
        GnuGrep.assumePresent();
        Random random = new Random(1);
        Instant start = Instant.parse("2025-03-01T00:00:00Z");
        String copied = SampleLogs.prose(random, SampleLogs.PAGE_BYTES);
        String split = SampleLogs.log(random, start.plusSeconds(900), 40_000);
        String[] pieces = {
            SampleLogs.log(random, start, SampleLogs.PAGE_BYTES),
            SampleLogs.prose(random, SampleLogs.PAGE_BYTES),
            copied + copied.substring(1003, 9007) + copied.substring(50_001, 61_000) + "\n",
            split.substring(0, 20_010),
            split.substring(20_010),
            split.substring(5, 900).repeat(150) + "\n",
            SampleLogs.log(random, start.plusSeconds(1800), SampleLogs.PAGE_BYTES) + "no newline"
        };
        text = String.join("", pieces);
        for (String piece : pieces) {
            BORDERS.add(piece.length() + (BORDERS.isEmpty() ? 0 : BORDERS.get(BORDERS.size() - 1)));
        }
        BORDERS.addAll(List.of(BORDERS.get(1) + copied.length() + 8004, BORDERS.get(4) + 895));
        plain = Files.writeString(folder.resolve("text"), text);
        archive = SearchArchives.of(folder.resolve("text.rfn"), pieces);
    }

    @Test
    void patternsCutFromTheLinesGetGnuGrepsAnswer() throws Exception {
        assertNull(firstDisagreement(archive));
    }

    @Test
    void aFilterThatLiesIsFoundOut() throws Exception {
        Path lying = SampleLogs.withSides(archive, folder.resolve("lying.rfn"), SidePart.FILTER, filter -> {
            for (int at = 32; at < filter.length; at += 4) {
                filter[at] = 0;
            }
            return filter;
        });
        assertArrayEquals(Files.readAllBytes(plain), Cli.run("cat", lying).bytes());
        assertNotNull(firstDisagreement(lying));
    }

    @Test
    void summariesSpareTheDecoding() throws IOException {
        String[] pages = {
            text.substring(BORDERS.get(0), BORDERS.get(1)), SampleLogs.prose(new Random(5), SampleLogs.PAGE_BYTES)
        };
        Path two = SearchArchives.of(folder.resolve("two.rfn"), pages);
        assertEquals(List.of(2, 0, 0), SampleLogs.pages(Cli.run("grep", "--stats", "OutOfMemoryError", two)));
        assertEquals(
                List.of(1, 0, 1),
                SampleLogs.pages(Cli.run(
                        "grep",
                        "--stats",
                        pages[0].lines()
                                .max(Comparator.comparingInt(String::length))
                                .orElseThrow(),
                        two)));
    }

    @Test
    void pagesOfRecordsAnswerUnlessACopyHoldsAMatch() throws Exception {
        Random random = new Random(6);
        String first = SampleLogs.log(random, Instant.parse("2025-03-01T00:00:00Z"), 400_000);
        String second = SampleLogs.log(random, Instant.parse("2025-03-02T00:00:00Z"), 400_000);
        String copied = first.substring(first.indexOf('\n', 100_000) + 1, first.indexOf('\n', 130_000) + 1);
        int half = copied.indexOf("\n2025", 15_000) + 1;
        String repeated = copied.substring(0, half) + "PANIC twice\n" + copied.substring(half);
        String[] volumes = {
            first.replace(copied, "FATAL in both\n" + repeated),
            // This copy starts its volume, and is whole lines there, but starts inside a line of its source.
            repeated.substring(25) + "FATAL after the copy\n" + second
        };
        Path log = Files.writeString(folder.resolve("log"), volumes[0] + volumes[1]);
        Path stored = folder.resolve("log.rfn");
        try (OutputStream out = Files.newOutputStream(stored)) {
            ArchiveWriter writer = new ArchiveWriter(out, Codecs.DEFAULT, Budget.standard());
            try (VolumeEncoder encoder = Codecs.encoder(Encoding.of(6), Budget.standard(), writer)) {
                encoder.asStream().write(volumes[0].getBytes(UTF_8));
                encoder.flush();
                encoder.asStream().write(volumes[1].getBytes(UTF_8));
                encoder.finish();
            }
            writer.finish();
        }
        for (String pattern :
                List.of("FATAL", "PANIC", "^PANIC", "ERROR", "^request", copied.substring(9000, 9020), "absent")) {
            for (String options : List.of("-nb", "-cw")) {
                List<String> words = List.of("-E", options, "-e", quoted(pattern));
                assertEquals(
                        GnuGrep.outcome(GnuGrep.theirs(words, log)),
                        GnuGrep.outcome(GnuGrep.ours(words, stored)),
                        words.toString());
            }
        }
        assertEquals(List.of(2, 0, 0), SampleLogs.pages(Cli.run("grep", "--stats", "-w", "absent", stored)));
        assertEquals(List.of(0, 2, 0), SampleLogs.pages(Cli.run("grep", "--stats", "-n", "FATAL", stored)));
        assertEquals(List.of(0, 1, 1), SampleLogs.pages(Cli.run("grep", "--stats", "-n", "PANIC", stored)));
    }

    @Test
    void findGivesEveryOffset() throws IOException {
        Random random = new Random(2);
        Path withoutWalk = SearchArchives.of(
                folder.resolve("three.rfn"),
                text.substring(0, BORDERS.get(0)),
                text.substring(BORDERS.get(0), BORDERS.get(1)),
                text.substring(BORDERS.get(1), BORDERS.get(2)));
        for (int round = 0; round < 24; round++) {
            String searched = round % 4 == 0 ? text : text.substring(0, BORDERS.get(2));
            int near = round % 3 == 0 ? BORDERS.get(random.nextInt(2)) : random.nextInt(searched.length() - 400) + 200;
            int reach = 1 << random.nextInt(8);
            String pattern = searched.substring(near - random.nextInt(reach), near + 1 + random.nextInt(reach));
            StringBuilder expected = new StringBuilder();
            for (int at = searched.indexOf(pattern); at >= 0; at = searched.indexOf(pattern, at + 1)) {
                expected.append(at).append('\n');
            }
            assertEquals(
                    expected.toString(),
                    Cli.run("find", "--", pattern, round % 4 == 0 ? archive : withoutWalk)
                            .out(),
                    pattern);
        }
    }

    @Test
    void membersThatCutPagesAreFilesOfTheirOwn() throws Exception {
        Random random = new Random(3);
        Path directory = Files.createDirectory(folder.resolve("members"));
        List<Path> files = new ArrayList<>();
        List<MemberEntry> members = new ArrayList<>();
        for (int from = 0, to; from < text.length(); from = to) {
            to = Math.min(text.length(), from + random.nextInt(random.nextInt(6) == 0 ? 400_000 : 20_000));
            Path file = Files.writeString(directory.resolve("m" + from), text.substring(from, to));
            files.add(file);
            members.add(new MemberEntry(("m" + from).getBytes(UTF_8), to - from, 0100644, 0));
        }
        Path collection = folder.resolve("members.rfn");
        try (ArchiveReader reader = ArchiveReader.open(archive, Budget.standard());
                OutputStream out = Files.newOutputStream(collection)) {
            ArchiveWriter writer = new ArchiveWriter(out);
            for (int volume = 0; volume < reader.volumeCount(); volume++) {
                writer.accept(reader.volume(volume));
            }
            writer.finish(members);
        }
        for (int round = 0; round < ROUNDS / 3; round++) {
            String start = Files.readString(files.get(random.nextInt(files.size())))
                    .lines()
                    .findFirst()
                    .orElse("");
            String pattern =
                    round % 3 == 0 ? "^" + quoted(start.substring(0, Math.min(9, start.length()))) : cut(random);
            List<String> words = List.of("-Eh", OPTIONS[round % OPTIONS.length], "-e", pattern);
            assertEquals(
                    GnuGrep.outcome(GnuGrep.theirs(words, files.toArray(new Path[0]))),
                    GnuGrep.outcome(GnuGrep.ours(words, "-T" + (1 + round % 4), collection)),
                    words.toString());
        }
    }

    @Test
    void linesAreFoundByNumberFromEitherEnd() {
        List<String> lines = List.of(text.split("(?<=\n)", -1));
        for (int border : BORDERS) {
            int before = (int) text.substring(0, border)
                    .chars()
                    .filter(value -> value == '\n')
                    .count();
            for (int first = before - 1; first <= Math.min(before + 1, lines.size() - 1); first++) {
                String rest = String.join("", lines.subList(first, lines.size()));
                assertEquals(
                        lines.get(first),
                        Cli.run("cat", archive, "--lines", first + 1).out());
                assertEquals(
                        rest.length(),
                        Cli.run("cat", archive, "--tail", lines.size() - first).bytes().length);
            }
        }
        assertEquals("", Cli.run("cat", archive, "--tail", 0).out());
        assertEquals(text, Cli.run("cat", archive, "--tail", 1_000_000).out());
        assertEquals(
                "no newline",
                Cli.run("cat", archive, "--tail", "+" + lines.size()).out());
    }

    private static String firstDisagreement(Path searched) throws Exception {
        Random random = new Random(4);
        for (int round = 0; round < ROUNDS; round++) {
            String options = OPTIONS[random.nextInt(OPTIONS.length)];
            String pattern =
                    cut(random) + (random.nextInt(4) == 0 ? (random.nextBoolean() ? "|" : ".*") + cut(random) : "");
            List<String> words =
                    List.of("-E", options, "-e", options.equals("-ci") ? pattern.toUpperCase(Locale.ROOT) : pattern);
            Cli.Result ours = GnuGrep.ours(words, "-T" + (1 + round % 4), searched);
            if (!GnuGrep.outcome(GnuGrep.theirs(words, plain)).equals(GnuGrep.outcome(ours) + ours.err())) {
                return words + ours.err();
            }
        }
        return null;
    }

    /** Part of a line, cut anywhere, and often across a border. */
    private static String cut(Random random) {
        int near = random.nextInt(3) == 0 ? BORDERS.get(random.nextInt(BORDERS.size())) : random.nextInt(text.length());
        near = random.nextInt(8) == 0 ? text.indexOf("ERROR", random.nextInt(200_000)) : near;
        int from = Math.max(near - random.nextInt(16), text.lastIndexOf('\n', near - 2) + 1);
        int lineEnd = text.indexOf('\n', from) < 0 ? text.length() : text.indexOf('\n', from);
        return quoted(text.substring(from, Math.min(lineEnd, near + 1 + random.nextInt(24))));
    }

    private static String quoted(String string) {
        return string.replaceAll("[.()]", "\\\\$0");
    }
}
