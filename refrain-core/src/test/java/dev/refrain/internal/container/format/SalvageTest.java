package dev.refrain.internal.container.format;

import static dev.refrain.internal.container.format.TestArchives.BUDGET;
import static dev.refrain.internal.container.format.TestArchives.archive;
import static dev.refrain.internal.container.format.TestArchives.join;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.Archive;
import dev.refrain.NotAnArchiveException;
import dev.refrain.VolumeInfo;
import dev.refrain.internal.base.io.ByteSource;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class SalvageTest {
    private static final String[] TEXTS = {"first,", "second,", "third"};
    private static final int[] STARTS = new int[TEXTS.length + 1];
    private static byte[] sound;

    private record Outcome(String text, List<String> faults) {}

    @BeforeAll
    static void build() throws IOException {
        sound = archive(TEXTS);
        List<VolumeInfo> volumes = Archive.open(sound).volumes();
        STARTS[0] = ArchiveFormat.START_BYTES;
        for (int i = 1; i < STARTS.length; i++) {
            STARTS[i] = STARTS[i - 1] + (int) volumes.get(i - 1).archiveBytes();
        }
    }

    private static Outcome salvage(byte[] archive) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        List<String> faults = new ArrayList<>();
        Salvage.Faults described = fault ->
                faults.add(fault.getMessage() + "; lost: " + fault.lostLength().orElse(-1)
                        + " bytes of text from offset " + fault.lostOffset().orElse(-1));
        new Salvage(BUDGET, out, Long.MAX_VALUE, described, null).run(ByteSource.of(archive));
        return new Outcome(out.toString(StandardCharsets.UTF_8), faults);
    }

    private static String withoutVolumeAt(int position) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < TEXTS.length; i++) {
            text.append(position >= STARTS[i] && position < STARTS[i + 1] ? "" : TEXTS[i]);
        }
        return text.toString();
    }

    @Test
    void aSoundArchiveHasNoFaults() throws IOException {
        assertEquals(new Outcome("first,second,third", List.of()), salvage(sound));
    }

    @Test
    void aChangedByteCostsOnlyItsVolume() throws IOException {
        for (int at = 0; at < sound.length; at++) {
            byte[] damaged = sound.clone();
            damaged[at] ^= 0x5A;
            Outcome outcome = salvage(damaged);
            assertEquals(withoutVolumeAt(at), outcome.text(), "byte " + at);
            assertEquals(1, outcome.faults().size(), outcome.toString());
            if (at >= STARTS[1] && at < STARTS[2]) {
                String fault = outcome.faults().get(0);
                assertTrue(fault.contains("volume 2") && fault.endsWith("7 bytes of text from offset 6"), fault);
            }
        }
    }

    @Test
    void aFlippedBitOutsideThePartsCostsNothing() throws IOException {
        for (int bit = 0; bit < 8 * sound.length; bit++) {
            int at = bit / 8;
            byte[] damaged = sound.clone();
            damaged[at] ^= (byte) (1 << (bit % 8));
            Outcome outcome = salvage(damaged);
            assertEquals(isInPart(at) ? withoutVolumeAt(at) : "first,second,third", outcome.text(), "bit " + bit);
            assertEquals(1, outcome.faults().size(), outcome.toString());
        }
    }

    private static boolean isInPart(int position) throws IOException {
        for (int i = 0; i < TEXTS.length; i++) {
            if (position >= STARTS[i] && position < STARTS[i + 1]) {
                InputStream volume = ByteSource.of(sound).range(STARTS[i], STARTS[i + 1]);
                return position - STARTS[i]
                        >= VolumeFrame.read(volume, ArchiveFormat.VERSION, "it").partStart(0);
            }
        }
        return false;
    }

    @Test
    void aMissingByteCostsOnlyItsVolume() throws IOException {
        for (int at = 0; at < sound.length; at++) {
            Outcome outcome = salvage(join(Arrays.copyOf(sound, at), Arrays.copyOfRange(sound, at + 1, sound.length)));
            assertEquals(withoutVolumeAt(at), outcome.text(), "byte " + at);
            assertFalse(outcome.faults().isEmpty());
        }
    }

    @Test
    void aCutArchiveGivesTheVolumesBeforeTheCut() throws IOException {
        for (int length = STARTS[2]; length < STARTS[3]; length++) {
            Outcome outcome = salvage(Arrays.copyOf(sound, length));
            assertEquals("first,second,", outcome.text());
            assertTrue(outcome.faults().get(0).contains("offset 13"), outcome.toString());
        }
    }

    @Test
    void anotherKindOfFileIsStillRefused() {
        assertThrows(NotAnArchiveException.class, () -> salvage(TestArchives.bytes("plain text")));
    }
}
