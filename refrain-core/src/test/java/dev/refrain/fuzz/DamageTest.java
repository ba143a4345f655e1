package dev.refrain.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.Archive;
import dev.refrain.LinePattern;
import dev.refrain.Options;
import dev.refrain.RefrainException;
import dev.refrain.RefrainInputStream;
import dev.refrain.Text;
import dev.refrain.fuzz.Specimens.Specimen;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Truncations and single-bit flips of a small archive of every kind. With {@code -Ddamage.full=true} no bit is left out,
 * and the archives that cannot be made small are tried too.
 */
class DamageTest {
    static final boolean FULL = Boolean.getBoolean("damage.full");

    private static final Options OPTIONS = Options.defaults().withThreads(1);
    private static final LinePattern PATTERN = LinePattern.compile("[aA]", LinePattern.Flag.BYTES);

    /** An archive has all its bits flipped up to this size, and beyond it about as many, spread evenly. */
    private static final int FULLY_FLIPPED_BYTES = 512;

    /** These repeat what smaller ones cover. */
    private static final Set<String> SLOW = Set.of(
            "matches-table", "quick-mixed", "quick-bursty", "volumes", "fasta-untidy", "edited-long", "phrasebook-9");

    @TestFactory
    Stream<DynamicTest> damageIsRefusedOrDoesNotMatter() throws IOException {
        List<Specimen> larger = FULL ? VolumeSpecimens.larger() : List.of();
        return Stream.of(
                        Specimens.all(30),
                        PageSpecimens.small(),
                        VolumeSpecimens.small(),
                        Specimens.ofVersion1(),
                        larger)
                .flatMap(List::stream)
                .filter(each -> FULL || !SLOW.contains(each.name()))
                .map(each -> DynamicTest.dynamicTest(each.name(), () -> damage(each)));
    }

    /** A part's checksum stops the damage above before a part is decoded, so here it is made to fit. */
    @TestFactory
    Stream<DynamicTest> damagedPartsAreRefusedOrGiveTheText() throws IOException {
        return Stream.concat(PageSpecimens.small().stream(), VolumeSpecimens.small().stream())
                .map(each -> DynamicTest.dynamicTest(each.name(), () -> damageParts(each)));
    }

    @TestFactory
    Stream<DynamicTest> repairGivesBackTheArchive() throws IOException {
        return VolumeSpecimens.small().stream()
                .map(each -> DynamicTest.dynamicTest(each.name(), () -> {
                    for (int bit = 0; bit < 8 * each.archive().length; bit += sparseStride(each.archive().length)) {
                        assertArrayEquals(
                                each.archive(),
                                MemoryFile.repaired(flipped(each.archive(), bit), Specimens.BUDGET),
                                "bit " + bit);
                    }
                }));
    }

    static byte[] flipped(byte[] sound, int bit) {
        byte[] flipped = sound.clone();
        flipped[bit / 8] ^= (byte) (1 << (bit % 8));
        return flipped;
    }

    /** Odd, so that every place in a byte has its turn. */
    private static int stride(byte[] sound) {
        return FULL ? 1 : ((sound.length - 1) / FULLY_FLIPPED_BYTES + 1) | 1;
    }

    /** Takes about 64 of the bits of so many bytes. */
    static int sparseStride(int bytes) {
        return FULL ? 1 : (bytes / 8) | 1;
    }

    private static void damageParts(Specimen specimen) throws IOException {
        Blueprint blueprint = Blueprint.of(specimen.archive());
        for (Blueprint.Sketch volume : blueprint.volumes) {
            for (int part = 0; part < volume.parts.size(); part++) {
                byte[] sound = volume.parts.get(part);
                List<byte[]> damaged = new ArrayList<>();
                for (int length = 0; length < sound.length; length += stride(sound)) {
                    damaged.add(Arrays.copyOf(sound, length));
                }
                for (int bit = 0; bit < 8 * sound.length; bit += stride(sound)) {
                    damaged.add(flipped(sound, bit));
                }
                for (byte[] each : damaged) {
                    volume.parts.set(part, each);
                    try {
                        assertArrayEquals(specimen.text(), stream(blueprint.build()));
                    } catch (RefrainException e) {
                        assertOneLine(e);
                    }
                }
                volume.parts.set(part, sound);
            }
        }
    }

    private static void damage(Specimen specimen) throws IOException {
        byte[] sound = specimen.archive();
        assertArrayEquals(specimen.text(), stream(sound));
        verify(sound);
        assertEquals(3, query(sound, specimen.text()));
        for (int length = 0; length < sound.length; length++) {
            byte[] cut = Arrays.copyOf(sound, length);
            if (specimen.name().equals("concatenated") && endsAnArchive(cut)) {
                // Nothing can show that a later archive, or padding, has gone.
                byte[] text = stream(cut);
                assertArrayEquals(Arrays.copyOf(specimen.text(), text.length), text);
            } else {
                assertHarmless(cut, specimen, "cut to " + length);
            }
        }
        for (int bit = 0; bit < 8 * sound.length; bit += stride(sound)) {
            assertHarmless(flipped(sound, bit), specimen, "bit " + bit);
        }
    }

    private static boolean endsAnArchive(byte[] bytes) {
        return new String(bytes, ISO_8859_1).matches("(?s).*\0\0\0r\u00fe\0*");
    }

    private static void assertHarmless(byte[] damaged, Specimen specimen, String what) throws IOException {
        if (specimen.name().equals("uncommitted")) {
            // What an addition has not committed is no part of the archive, and may be in any state.
            byte[] text = Fuzzing.attempt(() -> stream(damaged));
            assertTrue(text == null || Arrays.equals(specimen.text(), text), what);
        } else {
            assertOneLine(assertThrows(RefrainException.class, () -> stream(damaged), what));
            assertOneLine(assertThrows(RefrainException.class, () -> verify(damaged), what));
        }
        query(damaged, specimen.text());
    }

    private static void assertOneLine(RefrainException refusal) {
        assertTrue(!refusal.getMessage().isEmpty() && refusal.getMessage().indexOf('\n') < 0);
    }

    private static byte[] stream(byte[] archive) throws IOException {
        try (InputStream in = new RefrainInputStream(new ByteArrayInputStream(archive), OPTIONS)) {
            return in.readAllBytes();
        }
    }

    private static void verify(byte[] bytes) throws IOException {
        try (Archive archive = Archive.open(bytes, OPTIONS)) {
            archive.verify();
        }
    }

    private interface Query {
        void check(Text text) throws IOException;
    }

    /** Queries need not touch the damage, but what they answer must be right. Returns how many answered. */
    private static int query(byte[] bytes, byte[] expected) throws IOException {
        int half = expected.length / 2;
        List<Query> queries = List.of(
                text -> assertArrayEquals(Arrays.copyOf(expected, half), text.read(0, half)),
                text -> assertArrayEquals(
                        Arrays.copyOfRange(expected, half, expected.length), text.read(half, expected.length - half)),
                text -> assertEquals(linesOf(expected), grep(text)));
        int answered = 0;
        try (Archive archive = Archive.open(bytes, OPTIONS)) {
            assertEquals(expected.length, archive.text().length());
            for (Query query : queries) {
                try {
                    query.check(archive.text());
                    answered++;
                } catch (RefrainException e) {
                    assertOneLine(e);
                }
            }
        } catch (RefrainException e) {
            assertOneLine(e);
        }
        return answered;
    }

    private static List<String> linesOf(byte[] text) {
        return Arrays.stream(new String(text, ISO_8859_1).split("\n", -1))
                .filter(line -> line.contains("a") || line.contains("A"))
                .toList();
    }

    private static List<String> grep(Text text) throws IOException {
        List<String> lines = new ArrayList<>();
        text.findLines(
                PATTERN,
                (offset, length, number) -> lines.add(new String(text.read(offset, (int) length), ISO_8859_1)));
        return lines;
    }
}
