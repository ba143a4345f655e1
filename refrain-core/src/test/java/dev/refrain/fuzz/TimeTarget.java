package dev.refrain.fuzz;

import static dev.refrain.fuzz.Specimens.bytes;
import static dev.refrain.fuzz.Specimens.join;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.refrain.Archive;
import dev.refrain.LineQuery;
import dev.refrain.LineSearcher;
import dev.refrain.internal.codec.summary.LineTimes;
import dev.refrain.internal.codec.summary.TimeSummary;
import dev.refrain.internal.codec.summary.Timestamp;
import dev.refrain.internal.model.volume.SidePart;
import java.io.IOException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** A line's time does not depend on the bytes around the line, and a summary of times never changes what a window holds. */
public final class TimeTarget {
    private static final LocalDateTime MIDDLE = LocalDateTime.of(2025, 3, 1, 12, 0);

    private TimeTarget() {}

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        for (String line : new String(input, ISO_8859_1).split("\n", -1)) {
            List<Object> alone = timeOf(bytes(line), 0, line.length());
            for (String around : List.of("12:00:00", "\"\": +01 PM")) {
                List<Object> amid =
                        timeOf(bytes(around + line + around), around.length(), around.length() + line.length());
                Fuzzing.require(alone.equals(amid), "a time depends on what is outside its line");
            }
        }
        PagedDraft draft = new PagedDraft(PagedDraft.PLAIN, join(input, bytes("\n")));
        byte[] bare = draft.specimen("").archive();
        byte[] summary = TimeSummary.of(join(input, bytes("\n")), input.length + 1);
        if (summary != null) {
            byte[] summarised = draft.side(SidePart.TIMES, summary).specimen("").archive();
            for (LineQuery window :
                    List.of(LineQuery.all().since(MIDDLE), LineQuery.all().until(MIDDLE.toInstant(ZoneOffset.UTC)))) {
                Fuzzing.require(
                        Objects.equals(count(window, bare), count(window, summarised)), "a summary changed a window");
            }
        }
    }

    private static List<Object> timeOf(byte[] line, int from, int to) {
        Timestamp time = new LineTimes().of(line, from, to);
        return time == null ? List.of() : List.of(time.clock(), time.zoneMinutes(), time.isYearless());
    }

    private static Long count(LineQuery window, byte[] bytes) throws IOException {
        try (Archive archive = Archive.open(bytes, Fuzzing.OPTIONS)) {
            LineSearcher searcher = new LineSearcher(window, Fuzzing.OPTIONS);
            searcher.setModified(MIDDLE.plusDays(9).toInstant(ZoneOffset.UTC));
            return Fuzzing.attempt(() -> searcher.count(archive.text()));
        }
    }

    static List<byte[]> seeds() {
        return Stream.of(
                        "2025-03-01T11:59:60.123456789+05:30 a\n\tat b\n2025/03/01 1:02:03,456 PM -0800 c",
                        "1.2.3.4 - - [01/Mar/2025:12:00:00 +0000] x\n20250301T120000Z\n20250301120000123",
                        "Feb 29 23:59:59 host\nMar  1 12:00:01 host",
                        "Sat Mar 1 12:00:00 2025\nMar 1, 2025 11:00 AM\n2025-03-01,7",
                        "{\"t\":{\"$date\":\"2025-03-01T12:00:00Z\"},\"created_at\":1740830400123}",
                        "\u00ef\u00bb\u00bf1740830400.5\tx\nid=3 ts=1740830399000000 y")
                .map(Specimens::bytes)
                .toList();
    }

    public static void main(String[] arguments) throws IOException {
        Fuzzing.writeSeeds(arguments[0], seeds());
    }
}
