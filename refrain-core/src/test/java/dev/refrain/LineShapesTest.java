package dev.refrain;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.internal.codec.record.RecordSamples;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.junit.jupiter.api.Test;

class LineShapesTest {
    @Test
    void countsShapesOfAnyText() throws IOException {
        String text = "took 5 ms\nfrom 10.0.0.1 at 12:00:01\ntook 1.25 ms\n\n\ntook -7 ms";
        try (Archive archive = archiveOf(text.getBytes(UTF_8))) {
            LineShapes shapes = LineShapes.of(archive, 2);
            assertEquals(6, shapes.lineCount());
            assertEquals(3, shapes.shapeCount());
            assertEquals(List.of("3 took <number> ms", "2 "), describe(shapes.commonest()));
            assertEquals(List.of("1 from <address> at <time>", "2 "), describe(shapes.rarest()));
        }
    }

    @Test
    void readsTheCountsOfAPageOfRecords() throws IOException {
        byte[] log = RecordSamples.log(1, 5000);
        List<String> lines = new String(log, UTF_8).lines().toList();
        try (Archive archive = archiveOf(log)) {
            assertTrue(archive.textBytesByKind().containsKey("records"));
            LineShapes shapes = LineShapes.of(archive, 100);
            assertEquals(lines.size(), shapes.lineCount());
            long moves =
                    lines.stream().filter(line -> line.contains("moved by")).count();
            assertTrue(describe(shapes.commonest())
                    .contains(moves + " <time>Z [worker-<number>] <id> INFO moved by <number>"));
        }
    }

    @Test
    void onlyTheStartOfALongLineCounts() throws IOException {
        String text = "a 1\n" + "x,".repeat(600_000) + "\n" + "x,".repeat(300) + "y\na 2\n";
        try (Archive archive = archiveOf(text.getBytes(UTF_8))) {
            assertEquals(
                    List.of("2 a <number>", "2 x" + ",x".repeat(199) + "<...>"),
                    describe(LineShapes.of(archive, 5).commonest()));
        }
    }

    private static List<String> describe(List<LineShapes.Shape> shapes) {
        return shapes.stream()
                .map(shape -> shape.lineCount() + " " + shape.text())
                .toList();
    }

    private static Archive archiveOf(byte[] text) throws IOException {
        ByteArrayOutputStream stored = new ByteArrayOutputStream();
        try (OutputStream out = new RefrainOutputStream(stored)) {
            out.write(text);
        }
        return Archive.open(stored.toByteArray());
    }
}
