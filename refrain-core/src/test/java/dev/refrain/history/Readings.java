package dev.refrain.history;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.Archive;
import dev.refrain.CorruptArchiveException;
import dev.refrain.FoundLines;
import dev.refrain.LinePattern;
import dev.refrain.LineQuery;
import dev.refrain.LineSearcher;
import dev.refrain.Options;
import dev.refrain.Recovery;
import dev.refrain.RefrainInputStream;
import dev.refrain.Sequences;
import dev.refrain.Text;
import dev.refrain.VolumeInfo;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Holds every way of reading an archive to a plain array. */
final class Readings {
    private static final Pattern TIME = Pattern.compile("(?m)^2023-11-[12]\\dT([01]\\d|2[0-3])(:[0-5]\\d){2}Z");

    private final Random random;
    private final Options options;

    Readings(Random random, Options options) {
        this.random = random;
        this.options = options;
    }

    void checkFile(Path file, byte[] expected) throws IOException {
        try (InputStream pipe = new RefrainInputStream(Files.newInputStream(file), options)) {
            assertArrayEquals(expected, pipe.readAllBytes(), "from a pipe");
        }
        try (Archive archive = Archive.open(file, options)) {
            checkText(archive.text(), expected);
            assertArrayEquals(expected, archive.newInputStream().readAllBytes(), "from the file");
            archive.verify();
            long end = 0;
            for (VolumeInfo volume : archive.volumes()) {
                assertEquals(end, volume.offset());
                assertEquals(
                        end == 0 || expected[(int) end - 1] == '\n',
                        archive.text().startsLine(end));
                end += volume.length();
            }
            assertEquals(expected.length, end);
        }
        // Of an archive without text, one flipped bit can leave nothing that salvage knows.
        if (expected.length > 0) {
            checkRecovery(file, expected);
        }
    }

    void checkText(Text text, byte[] expected) throws IOException {
        assertEquals(expected.length, text.length());
        String plain = new String(expected, ISO_8859_1);
        int[] starts = lineStarts(expected);
        for (int trial = 0; trial < 2; trial++) {
            String sought = partOfALine(plain);
            checkGrep(text, plain, starts, sought, random.nextInt(4) == 0);
            checkFind(text, plain, sought);
        }
        checkTimes(text, expected, plain);
        if (plain.startsWith(">")) {
            checkSequences(text, Text.of(expected));
        }
        assertEquals(starts.length - 1, text.lineCount());
        for (int trial = 0; trial < 4; trial++) {
            int line = random.nextInt(starts.length);
            assertEquals(starts[line], text.lineOffset(line + 1));
            assertEquals(
                    expected.length - starts[line],
                    text.tail(starts.length - 1 - line).length());
            int from = random.nextInt(expected.length + 1);
            int count = Math.min(expected.length - from, random.nextInt(1 << random.nextInt(20)));
            assertArrayEquals(Arrays.copyOfRange(expected, from, from + count), text.read(from, count));
        }
        ByteArrayOutputStream whole = new ByteArrayOutputStream();
        text.writeTo(whole);
        assertArrayEquals(expected, whole.toByteArray());
        byte[] other = expected.clone();
        if (other.length > 0 && random.nextBoolean()) {
            other[random.nextInt(other.length)]++;
        }
        assertEquals(Arrays.mismatch(expected, other), text.mismatch(Text.of(other)));
    }

    private void checkGrep(Text text, String plain, int[] starts, String sought, boolean inverted) throws IOException {
        byte[] bytes = sought.getBytes(ISO_8859_1);
        LinePattern pattern = inverted
                ? LinePattern.compile(bytes, LinePattern.Flag.FIXED, LinePattern.Flag.INVERT)
                : LinePattern.compile(bytes, LinePattern.Flag.FIXED);
        long count = 0;
        try (FoundLines found = new LineSearcher(LineQuery.of(pattern), options).find(text)) {
            for (int line = 0; line + 1 < starts.length; line++) {
                int end = starts[line + 1] - (plain.charAt(starts[line + 1] - 1) == '\n' ? 1 : 0);
                String content = plain.substring(starts[line], end);
                if (content.contains(sought) != inverted) {
                    count++;
                    assertTrue(found.next(), sought);
                    assertEquals(starts[line], found.offset(), sought);
                    assertEquals(line + 1, found.number(), sought);
                    assertEquals(content, new String(found.bytes(), ISO_8859_1), sought);
                }
            }
            assertFalse(found.next(), sought);
        }
        assertEquals(count, text.countLines(pattern), sought);
    }

    private static void checkFind(Text text, String plain, String sought) throws IOException {
        List<Long> expected = new ArrayList<>();
        for (int at = plain.indexOf(sought); at >= 0; at = plain.indexOf(sought, at + 1)) {
            expected.add((long) at);
        }
        List<Long> found = new ArrayList<>();
        text.find(sought.getBytes(ISO_8859_1), found::add);
        assertTrue(expected.equals(found), sought);
        assertEquals(expected.size(), text.count(sought.getBytes(ISO_8859_1)), sought);
    }

    /** Summaries and copies must not change what a window of time selects from the plain text. */
    private void checkTimes(Text text, byte[] expected, String plain) throws IOException {
        Matcher time = TIME.matcher(plain);
        if (time.find(random.nextInt(plain.length() + 1))) {
            Instant start = Instant.parse(time.group());
            LineQuery window = LineQuery.all().since(start).until(start.plusSeconds(1L << random.nextInt(16)));
            assertEquals(
                    new LineSearcher(window, options).count(new ByteArrayInputStream(expected)),
                    new LineSearcher(window, options).count(text),
                    "since " + start);
        }
    }

    private void checkSequences(Text text, Text plain) throws IOException {
        if (Sequences.isFasta(plain)) {
            List<Sequences.Entry> entries = Sequences.of(plain).list();
            assertEquals(entries, Sequences.of(text).list());
            String name = entries.get(random.nextInt(entries.size())).name();
            assertEquals(
                    Sequences.of(plain).named(name).size(),
                    Sequences.of(text).named(name).size(),
                    name);
        }
    }

    /** One flipped bit is repaired, and salvage gives the text less exactly the ranges that it reports. */
    private void checkRecovery(Path file, byte[] expected) throws IOException {
        byte[] sound = Files.readAllBytes(file);
        byte[] damaged = sound.clone();
        int reach = Math.min(sound.length, 1 << random.nextInt(30));
        int at = random.nextBoolean() ? random.nextInt(reach) : sound.length - 1 - random.nextInt(reach);
        damaged[at] ^= (byte) (1 << random.nextInt(8));
        Path copy = Files.write(file.resolveSibling("damaged.rfn"), damaged);
        ByteArrayOutputStream salvaged = new ByteArrayOutputStream();
        List<CorruptArchiveException> faults = new ArrayList<>();
        assertFalse(Recovery.salvage(copy, salvaged, options, faults::add), "damage at " + at);
        ByteArrayOutputStream rest = new ByteArrayOutputStream();
        int passed = 0;
        for (CorruptArchiveException fault : faults) {
            if (fault.lostLength().isPresent()) {
                int from = (int) fault.lostOffset().orElseThrow();
                rest.write(expected, passed, from - passed);
                passed = from + (int) fault.lostLength().getAsLong();
            }
        }
        rest.write(expected, passed, expected.length - passed);
        assertArrayEquals(rest.toByteArray(), salvaged.toByteArray(), "damage at " + at + ": " + faults);
        ByteArrayOutputStream repaired = new ByteArrayOutputStream();
        assertEquals(1, Recovery.repair(copy, repaired, options), "damage at " + at);
        assertArrayEquals(sound, repaired.toByteArray(), "damage at " + at);
    }

    /** Printable characters that the text has in a row, where it has any. */
    private String partOfALine(String plain) {
        int from = random.nextInt(plain.length() + 1);
        int to = from;
        for (int most = Math.min(plain.length(), from + 3 + random.nextInt(30));
                to < most && plain.charAt(to) >= ' ' && plain.charAt(to) <= '~'; ) {
            to++;
        }
        return to > from ? plain.substring(from, to) : "ERROR";
    }

    /** With the text's length as a last entry. */
    private static int[] lineStarts(byte[] text) {
        return IntStream.rangeClosed(0, text.length)
                .filter(at -> at == 0 || at == text.length || text[at - 1] == '\n')
                .toArray();
    }
}
