package dev.refrain.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.internal.model.volume.SidePart;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code --since} and {@code --until}, against the times that the lines were written from. */
class TimeWindowTest {
    private static final Instant START = Instant.parse("2024-12-31T23:30:00Z");

    private record Line(Instant time, String text) {}

    @TempDir
    Path folder;

    @Test
    void everyFormOfTimeIsWindowedAlikeWithSummariesAndWithout() throws IOException {
        Random random = new Random(1);
        String[] forms = {
            "uuuu-MM-dd HH:mm:ss,SSS 'INFO'",
            "'10.0.0.1 - - ['dd/MMM/uuuu:HH:mm:ss Z']'",
            "MMM ppd HH:mm:ss 'host app:'",
            "'{\"time\":\"'uuuu-MM-dd'T'HH:mm:ssXXX'\"}'"
        };
        for (String form : forms) {
            List<Line> lines = lines(
                    random,
                    DateTimeFormatter.ofPattern(form, Locale.ENGLISH),
                    form.contains("Z") || form.contains("X"));
            Path archive = archive(lines);
            Path bare = SampleLogs.withSides(archive, folder.resolve("bare.rfn"), SidePart.TIMES, side -> null);
            Files.setLastModifiedTime(bare, Files.getLastModifiedTime(archive));
            for (int round = 0; round < 4; round++) {
                Instant since = lines.get(random.nextInt(lines.size())).time();
                Instant until = since.plusSeconds(1 + random.nextInt(round == 0 ? 60 : 4000));
                String expected = lines.stream()
                        .filter(line ->
                                !line.time().isBefore(since) && line.time().isBefore(until))
                        .map(Line::text)
                        .collect(Collectors.joining());
                for (Path file : List.of(archive, bare)) {
                    assertEquals(
                            expected,
                            Cli.run("cat", file, "--since", since, "--until", until)
                                    .out(),
                            form + since);
                    assertEquals(
                            expected.lines()
                                            .filter(line -> line.contains("trace"))
                                            .count() + "\n",
                            Cli.run("grep", "-c", "trace", file, "--since", since, "--until", until)
                                    .out());
                }
            }
            // A volume in which the zone changes has a wider range.
            assertEquals(
                    form.contains("Z") || form.contains("X") ? List.of(1, 0, 3) : List.of(3, 0, 1),
                    SampleLogs.pages(Cli.run("grep", "--stats", "", archive, "--until", START.plusSeconds(60))));
        }
    }

    @Test
    void aTimeWithoutAZoneIsComparedAsItIsWritten() throws IOException {
        Path archive = SearchArchives.of(
                folder.resolve("a.rfn"), "head\n2025-03-01T10:00:00-04:00 a\n  more\n2025-03-01T12:00:00Z b");
        assertEquals(
                "2025-03-01T12:00:00Z b",
                Cli.run("cat", archive, "--since", "2025-03-01 11:00").out());
        assertEquals(
                "2025-03-01T10:00:00-04:00 a\n  more\n",
                Cli.run("cat", archive, "--since", "2025-03-01T14:00:00.0+01:00")
                        .out());
        assertEquals(
                "  more\n2025-03-01T12:00:00Z b",
                Cli.run("cat", archive, "--until", "2025-03-02", "--tail", 2).out());
        assertEquals(
                "2-2025-03-01T10:00:00-04:00 a\n3:  more\n",
                Cli.run("grep", "-nC5", "more", archive, "--until", "2025-03-01T11")
                        .out());
        assertEquals(
                "",
                Cli.run("cat", archive, "--since", "2025-03-01", "--max-output", 20)
                        .out());
        assertEquals(
                "1740837605 x\n",
                new Cli()
                        .stdin("1740837604 x\n1740837605 x")
                        .call("grep", "x", "--since=2025-03-01T14:00:04.5")
                        .out());
    }

    @Test
    void aTextWithoutTimesAndATimeThatIsNoneAreErrors() throws IOException {
        Path archive = SearchArchives.collection(
                folder.resolve("c.rfn"), "notes", "no time\n", "log", "2025-03-01 10:00:00 time\n");
        Cli.Result printed = Cli.run("cat", archive, "--since", "2025-01-01");
        assertEquals("1 2025-03-01 10:00:00 time\n", GnuGrep.outcome(printed));
        assertTrue(printed.err().contains("notes: no line has a time"), printed.err());
        assertEquals("2 log:1\n", GnuGrep.outcome(Cli.run("grep", "-c", "time", archive, "--since", "2025-01-01")));
        for (String time : List.of("yesterday", "2025-02-30", "2025-03-01T10:61", "10:00", "2025-03-01-05")) {
            Cli.Result refused = Cli.run("cat", archive, "log", "--until", time);
            assertTrue(refused.status() != 0 && refused.err().contains("--until"), refused.err());
        }
    }

    /** Two hours over New Year, a little out of order, with lines that have no time of their own. */
    private static List<Line> lines(Random random, DateTimeFormatter form, boolean zoned) {
        List<Line> lines = new ArrayList<>();
        for (int second = 0; second < 7200; second++) {
            Instant time = START.plusSeconds(second + (random.nextInt(50) == 0 ? random.nextInt(300) : 0));
            ZoneOffset zone = ZoneOffset.ofHours(zoned ? second / 2500 - 1 : 0);
            lines.add(new Line(time, form.format(time.atOffset(zone)) + " event number " + second + "\n"));
            if (second % 7 == 0) {
                lines.add(new Line(time, "\ttrace 1234567890 of 2001-01-01 00:00:00\n"));
            }
        }
        return lines;
    }

    /** Four volumes, of which the third starts with a line that has no time. */
    private Path archive(List<Line> lines) throws IOException {
        String text = lines.stream().map(Line::text).collect(Collectors.joining());
        int first = text.indexOf('\n', text.length() / 4) + 1;
        int second = text.indexOf('\t', text.length() / 2);
        int third = text.indexOf('\n', text.length() / 4 * 3) + 1;
        Path archive = SearchArchives.of(
                folder.resolve("log.rfn"),
                text.substring(0, first),
                text.substring(first, second),
                text.substring(second, third),
                text.substring(third));
        return Files.setLastModifiedTime(archive, FileTime.from(START.plusSeconds(9000)));
    }
}
