package dev.refrain.internal.codec.paged;

import static dev.refrain.internal.codec.lz.PageChecks.random;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.Options;
import dev.refrain.RefrainInputStream;
import dev.refrain.RefrainOutputStream;
import dev.refrain.internal.Budget;
import dev.refrain.internal.codec.lz.PageChecks;
import dev.refrain.internal.codec.phrasebook.Samples;
import dev.refrain.internal.container.format.ArchiveReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class KindChoiceTest {
    private final Random random = new Random(18);

    @Test
    void readsGoToBasesAndAFewLinesToShort() throws IOException {
        StringBuilder reads = new StringBuilder();
        for (int read = 0; read < 5200; read++) {
            reads.append("@r").append(read).append('\n').append(random(random, "ACGT", 100));
            reads.append("\n+\n").append(random(random, "FFFF:,", 100)).append('\n');
        }
        assertEquals(List.of(10), kinds(compress(reads.toString().getBytes(ISO_8859_1), Options.defaults())));
        assertEquals(List.of(11), kinds(compress(Samples.prose(random, 200), Options.defaults())));
    }

    @Test
    void linesThatReturnFromAfarInAnotherOrderAreStoredOnce() throws IOException {
        List<String> lines = new ArrayList<>();
        for (int line = 0; line < 15_000; line++) {
            lines.add(random(random, "abdefhijklmopqrs", 40));
        }
        String first = String.join("\n", lines);
        Collections.shuffle(lines, random);
        byte[] text = (first + "\n" + String.join("\n", lines)).getBytes(ISO_8859_1);
        byte[] archive = compress(text, Options.defaults());
        // A line is 20 bytes, and its place in the second order two.
        assertTrue(archive.length < 15_000 * 24, archive.length + " bytes");
    }

    @Test
    void aLogThatRepeatsItselfWithOtherTimesIsCodedAlikeOnAnyThreads() throws IOException {
        StringBuilder log = new StringBuilder();
        for (int replica = 0; replica < 3; replica++) {
            Random events = new Random(1);
            for (int line = 0, time = 0; line < 8000; line++, time += random.nextInt(50)) {
                log.append(1_700_000_000_000L + time).append(" INFO wrote ").append(events.nextInt(1 << 20));
                log.append(" rows to table ").append(events.nextInt(1 << 20)).append('\n');
            }
        }
        byte[] text = log.toString().getBytes(ISO_8859_1);
        Options small = Options.defaults().withMemory(64 << 20);
        assertArrayEquals(compress(text, small.withThreads(1)), compress(text, small.withThreads(3)));
    }

    @Test
    void wordsAfterALogAreNotSpeltAsRecords() throws IOException {
        StringBuilder text = new StringBuilder();
        while (text.length() < 3 << 20) {
            text.append(text.length())
                    .append(" INFO wrote ")
                    .append(random.nextInt(100))
                    .append(" rows\n");
        }
        while (text.length() < 14 << 20) {
            // Enough of each line is known for records to suit it, but the rest would be slow to spell.
            text.append("some words that come again, ")
                    .append(random(random, "abc ", 40))
                    .append('\n');
        }
        List<Integer> kinds = kinds(compress(
                text.toString().getBytes(ISO_8859_1), Options.defaults().withLevel(1)));
        assertEquals(8, kinds.get(0));
        assertEquals(7, kinds.get(kinds.size() - 1));
    }

    @Test
    void aHigherLevelIsNeverLargerThanTheDefault() throws IOException {
        for (int trial = 0; trial < 9; trial++) {
            int length = 300 + random.nextInt(3000);
            byte[] text = trial % 2 == 0 ? Samples.tangle(random, length) : Samples.history(random, length / 3, 20);
            int usual = compress(text, Options.defaults()).length;
            assertTrue(compress(text, Options.defaults().withLevel(7 + trial % 3)).length <= usual, "trial " + trial);
        }
    }

    @Test
    void aHighLevelTakesMoreTextThanItCanHoldHoweverThatIsWritten() throws IOException {
        byte[] text = Samples.noise(random, 5 << 20);
        Options small = Options.defaults().withLevel(7).withMemory(16 << 20);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (RefrainOutputStream archive = new RefrainOutputStream(out, small)) {
            for (int at = 0, step; at < text.length; at += step) {
                step = Math.min(text.length - at, 1 + random.nextInt(50_000));
                archive.write(text, at, step);
            }
        }
        assertArrayEquals(compress(text, small.withThreads(1)), out.toByteArray());
    }

    @Test
    void repeatDistancesTellWhatBordersLose() {
        byte[] half = Samples.noise(random, 1 << 20);
        byte[] other = Samples.noise(random, 1 << 20);
        assertEquals(2, new RepeatDistances(List.of(half, half), 2 << 20, 16).costAsPages(2), 0.25);
        assertEquals(1, new RepeatDistances(List.of(half, half), 2 << 20, 16).costAsPages(1));
        assertEquals(1, new RepeatDistances(List.of(half, other), 2 << 20, 16).costAsPages(2), 0.01);
    }

    @Test
    void aShortPageOfOneWordAgainAndAgainTakesLittleMoreThanTheWord() throws IOException {
        assertTrue(PageChecks.roundTrip(new ShortKind(), "refrain ".repeat(32).getBytes(ISO_8859_1), 6) < 6 + 16);
    }

    private static byte[] compress(byte[] text, Options options) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        RefrainOutputStream.compress(new ByteArrayInputStream(text), out, options);
        try (RefrainInputStream in = new RefrainInputStream(new ByteArrayInputStream(out.toByteArray()))) {
            assertArrayEquals(text, in.readAllBytes());
        }
        return out.toByteArray();
    }

    private static List<Integer> kinds(byte[] archive) throws IOException {
        List<Integer> kinds = new ArrayList<>();
        try (ArchiveReader reader = ArchiveReader.open(archive, Budget.standard())) {
            for (int index = 0; index < reader.volumeCount(); index++) {
                kinds.add(reader.volume(index).header().codec());
            }
        }
        return kinds;
    }
}
