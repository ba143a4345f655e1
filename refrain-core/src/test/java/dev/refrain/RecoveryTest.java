package dev.refrain;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.internal.codec.phrasebook.Samples;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.container.format.ArchiveWriter;
import dev.refrain.internal.container.format.Codecs;
import dev.refrain.internal.container.parity.MendedFile;
import dev.refrain.internal.model.volume.VolumeEncoder;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecoveryTest {
    /** So little that a few megabytes make many volumes, and many groups of recovery data. */
    private static final Options SMALL = Options.defaults().withLevel(1).withMemory(16 << 20);

    private final Random random = new Random(19);

    @TempDir
    Path folder;

    private static byte[] compress(byte[] text, Options options, int parity) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ArchiveWriter writer = new ArchiveWriter(out, Codecs.DEFAULT, options.budget());
        writer.protect(parity);
        try (VolumeEncoder encoder = Codecs.encoder(options.encoding(), options.budget(), writer)) {
            encoder.write(text, 0, text.length);
            encoder.finish();
        }
        writer.finish();
        return out.toByteArray();
    }

    private byte[] repaired(byte[] damaged) throws IOException {
        Path file = Files.write(folder.resolve("a.rfn"), damaged);
        Recovery.repair(file, SMALL);
        return Files.readAllBytes(file);
    }

    private byte[] overwritten(byte[] sound, int from, int length) {
        byte[] damaged = sound.clone();
        for (int at = from; at < Math.min(sound.length, from + length); at++) {
            damaged[at] = from % 3 == 0 ? 0 : (byte) random.nextInt();
        }
        return damaged;
    }

    /** Checks that salvage gives the text less exactly the ranges that it reports, and returns how much that is. */
    private long salvaged(byte[] damaged, byte[] text) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        List<CorruptArchiveException> faults = new ArrayList<>();
        assertFalse(Recovery.salvage(Files.write(folder.resolve("a.rfn"), damaged), out, SMALL, faults::add));
        ByteArrayOutputStream expected = new ByteArrayOutputStream();
        int at = 0;
        for (CorruptArchiveException fault : faults) {
            if (fault.lostOffset().isPresent()) {
                int from = (int) fault.lostOffset().getAsLong();
                expected.write(text, at, from - at);
                at = from + (int) fault.lostLength().orElse(text.length - from);
            }
        }
        expected.write(text, at, text.length - at);
        assertArrayEquals(expected.toByteArray(), out.toByteArray(), faults::toString);
        return out.size();
    }

    @Test
    void everyFlippedBitIsMendedWithoutRecoveryData() throws IOException {
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        joined.writeBytes(compress(Samples.prose(random, 60), SMALL, 0));
        joined.writeBytes(new byte[2]);
        joined.writeBytes(HexFormat.of().parseHex("8952464e014906000100000000a8f3d8d00c00000072fe"));
        byte[] sound = joined.toByteArray();
        for (int bit = 0; bit < 8 * sound.length; bit++) {
            byte[] damaged = sound.clone();
            damaged[bit / 8] ^= (byte) (1 << (bit % 8));
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            assertEquals(1, Recovery.repair(Files.write(folder.resolve("a.rfn"), damaged), out, SMALL), "bit " + bit);
            assertArrayEquals(sound, out.toByteArray());
        }
    }

    @Test
    void anyLostSectorIsRestored() throws IOException {
        byte[] sound = compress(Samples.noise(random, 190_000), SMALL, 5);
        assertTrue(sound.length < 190_000 * 1.08);
        for (int from = 0; from < sound.length; from += from > 10_000 && from < 180_000 ? 40_001 : 700) {
            assertArrayEquals(sound, repaired(overwritten(sound, from, 4096)), "from " + from);
        }
        assertArrayEquals(sound, repaired(Arrays.copyOf(sound, sound.length - 3000)));
    }

    @Test
    void scatteredDamageIsRestoredAcrossGroups() throws IOException {
        byte[] sound = compress(Samples.noise(random, 2_700_000), SMALL, 5);
        for (int burst : new int[] {512, 1024}) {
            byte[] damaged = overwritten(overwritten(sound, 1, 40), sound.length - 40, 40);
            for (int hit = 0; hit < sound.length / 50 / burst; hit++) {
                damaged = overwritten(damaged, random.nextInt(sound.length / burst) * burst, burst);
            }
            assertArrayEquals(sound, repaired(damaged));
        }
    }

    @Test
    void noLateReaderMovesTheChannelOfARepairedCopy() throws IOException {
        Path file = Files.write(folder.resolve("a.rfn"), compress(Samples.prose(random, 100), SMALL, 0));
        try (SeekableByteChannel copy = Files.newByteChannel(file)) {
            ArchiveReader reader = ArchiveReader.open(new MendedFile(copy), SMALL.budget());
            reader.close();
            copy.position(0);
            assertThrows(IOException.class, () -> reader.volume(0));
            assertEquals(0, copy.position());
        }
    }

    @Test
    void aDamagedStartOfVersionOneLosesNoRange() throws IOException {
        byte[] sound = Files.readAllBytes(Path.of("src/test/resources/frozen/v1/volumes.rfn"));
        byte[] text = Archive.open(sound).newInputStream().readAllBytes();
        assertEquals(text.length, salvaged(overwritten(sound, 0, 5), text));
    }

    @Test
    void aFlippedBitInAHeaderOfVersionOneLosesNothing() throws IOException {
        byte[] sound = Files.readAllBytes(Path.of("src/test/resources/frozen/v1/volumes.rfn"));
        byte[] text = Archive.open(sound).newInputStream().readAllBytes();
        byte[] damaged = sound.clone();
        for (VolumeInfo volume : Archive.open(sound).volumes()) {
            damaged[(int) volume.archiveOffset() + random.nextInt(14)] ^= (byte) (1 << random.nextInt(8));
        }
        assertEquals(text.length, salvaged(damaged, text));
    }

    @Test
    void aRepairThatFailsSaysWhyAndKnowsOfItsRecoveryData() throws IOException {
        byte[] sound = compress(Samples.prose(random, 2000), SMALL, 5);
        byte[] shifted = Arrays.copyOf(sound, sound.length - 1);
        System.arraycopy(sound, 51, shifted, 50, sound.length - 51);
        String message = assertThrows(CorruptArchiveException.class, () -> repaired(shifted))
                .getMessage();
        assertTrue(message.contains("recovery data can repair: "), message);
    }

    @Test
    void tooMuchDamageChangesNothing() throws IOException {
        for (int parity : new int[] {0, 5}) {
            byte[] damaged = overwritten(compress(Samples.noise(random, 100_000), SMALL, parity), 1000, 20_000);
            assertThrows(CorruptArchiveException.class, () -> repaired(damaged));
            assertArrayEquals(damaged, Files.readAllBytes(folder.resolve("a.rfn")));
        }
    }

    @Test
    void everyShareAndSizeReadsAndRepairs() throws IOException {
        for (int parity : new int[] {1, 33, 100}) {
            for (int length : new int[] {0, 1, 511, 5000, 70_000}) {
                byte[] text = Samples.noise(random, length);
                byte[] sound = compress(text, SMALL, parity);
                assertArrayEquals(text, new RefrainInputStream(new ByteArrayInputStream(sound)).readAllBytes());
                assertArrayEquals(sound, repaired(overwritten(sound, 2, 3)));
            }
        }
    }

    @Test
    void anArchiveStoredInsideAnotherIsNotMistakenForIt() throws IOException {
        byte[] inner = compress(Samples.noise(random, 150_000), SMALL, 5);
        byte[] sound = compress(overwritten(inner, 50, 10), SMALL, 5);
        assertArrayEquals(sound, repaired(overwritten(sound, 90_000, 100)));
    }

    @Test
    void whatComesBeforeAnInterruptedArchiveIsReadWhereverThatBreaksOff() throws IOException {
        byte[] text = Samples.prose(random, 100);
        byte[] whole = compress(text, SMALL, 0);
        for (int cut = 1; cut < whole.length; cut++) {
            for (int after : new int[] {0, whole.length}) {
                ByteArrayOutputStream day = new ByteArrayOutputStream();
                day.writeBytes(whole);
                day.write(whole, 0, cut);
                day.write(whole, 0, after);
                Path file = Files.write(folder.resolve("day.rfn"), day.toByteArray());
                try (Archive archive = Archive.openIntact(file, SMALL)) {
                    assertTrue(archive.damage().isPresent(), "cut at " + cut);
                    assertArrayEquals(text, archive.text().read(0, text.length));
                    assertEquals(
                            archive.text().length() / text.length,
                            archive.text().count(text),
                            "cut at " + cut);
                }
                ByteArrayOutputStream salvaged = new ByteArrayOutputStream();
                assertFalse(Recovery.salvage(file, salvaged, SMALL, fault -> {}));
                assertTrue(salvaged.size() >= (after > 0 ? 2 : 1) * text.length, "cut at " + cut);
            }
        }
    }

    @Test
    void salvageFollowsCopiesAndReportsExactlyWhatIsLost() throws IOException {
        byte[] version = Samples.prose(random, 2_500_000);
        byte[] text = Arrays.copyOf(version, 2 * version.length);
        System.arraycopy(version, 0, text, version.length, version.length);
        for (int edit = 0; edit < 30; edit++) {
            text[version.length + random.nextInt(version.length)] = '#';
        }
        byte[] sound = compress(text, SMALL, 0);
        List<VolumeInfo> volumes = Archive.open(sound).volumes();
        assertTrue(volumes.size() >= 4);
        VolumeInfo second = volumes.get(1);
        byte[] inPage = overwritten(sound, (int) (second.archiveOffset() + second.archiveBytes() / 2), 2);
        assertTrue(salvaged(inPage, text) >= text.length - 2 * second.length() - 1000);
        byte[] inHeader = overwritten(sound, (int) second.archiveOffset() + 6, 4);
        assertTrue(salvaged(inHeader, text) >= text.length - 2 * second.length() - 1000);
        assertEquals(text.length, salvaged(Arrays.copyOf(sound, sound.length - 3), text));
        assertEquals(text.length, salvaged(overwritten(sound, 0, 3), text));
        assertTrue(salvaged(Arrays.copyOf(inHeader, sound.length - 3), text) >= version.length - second.length());
        assertTrue(salvaged(Arrays.copyOf(sound, sound.length / 10 * 9), text) > version.length / 2);
    }
}
