package dev.refrain.internal.container.format;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.Archive;
import dev.refrain.CorruptArchiveException;
import dev.refrain.RefrainInputStream;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.io.ByteSource;
import dev.refrain.internal.model.volume.Encoding;
import dev.refrain.internal.model.volume.VolumeEncoder;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** Cuts the power after each write of an extension in place, on a disk that keeps only what was synced for certain. */
class PowerCutTest {
    private static final Budget BUDGET = new Budget(Budget.DEFAULT_MEMORY, 1, Long.MAX_VALUE);
    private static final int SECTOR = 512;

    private final Random random = new Random(5);

    @Test
    void everyCutLeavesTheOldContentsOrTheNewAndTheNextAdditionWorks() throws IOException {
        byte[] first = noise(700);
        byte[] second = noise(1500);
        Disk disk = new Disk(archiveOf(first));
        extend(disk, second, true);
        int oldOnes = 0;
        for (byte[] image : disk.images) {
            byte[] text = textOf(image);
            oldOnes += text.length == first.length ? 1 : 0;
            assertArrayEquals(text.length == first.length ? first : joined(first, second), text);
            // The next addition starts from these remains, and may be cut too.
            if (random.nextInt(8) == 0) {
                byte[] third = noise(100);
                Disk again = new Disk(image);
                extend(again, third, true);
                for (byte[] later : again.images) {
                    byte[] found = textOf(later);
                    assertArrayEquals(found.length == text.length ? text : joined(text, third), found);
                }
                assertArrayEquals(joined(text, third), textOf(again.synced));
            }
        }
        assertTrue(oldOnes > 10 && oldOnes < disk.images.size() - 1, oldOnes + " of " + disk.images.size());
        assertArrayEquals(joined(first, second), textOf(disk.synced));
    }

    @Test
    void aCutWhileAnAdditionIsTakenBackLeavesTheOldContents() throws IOException {
        byte[] first = noise(700);
        Disk disk = new Disk(archiveOf(first));
        extend(disk, noise(1500), false);
        for (byte[] image : disk.images) {
            assertArrayEquals(first, textOf(image));
        }
        assertArrayEquals(archiveOf(first), disk.synced);
    }

    @Test
    void anExtendedFileThatIsCutShortIsReported() throws IOException {
        Disk disk = new Disk(archiveOf(noise(100)));
        extend(disk, noise(100), true);
        for (int length = ArchiveFormat.START_BYTES; length < disk.synced.length; length++) {
            byte[] cut = Arrays.copyOf(disk.synced, length);
            assertThrows(CorruptArchiveException.class, () -> Archive.open(cut), length + " bytes");
            assertThrows(CorruptArchiveException.class, () -> streamed(cut), length + " bytes");
        }
    }

    @Test
    void aStreamThatHasSeenTheOldTrailerKeepsItsVersion() throws IOException {
        byte[] text = noise(300);
        byte[] old = archiveOf(text);
        Disk disk = new Disk(old);
        extend(disk, noise(200), true);
        byte[] added = Arrays.copyOfRange(disk.synced, old.length, disk.synced.length);
        assertArrayEquals(text, streamedInTurn(old, added));
        assertThrows(CorruptArchiveException.class, () -> streamedInTurn(old, Arrays.copyOfRange(old, 5, old.length)));
        assertThrows(CorruptArchiveException.class, () -> streamedInTurn(old, new byte[] {'X', 'Y'}));
        assertThrows(CorruptArchiveException.class, () -> streamed(joined(old, added)));
    }

    @Test
    void anAdditionMayBeCommittedBetweenAnyTwoReadsOfAnOpening() throws IOException {
        byte[] text = noise(3000);
        byte[] more = noise(2000);
        byte[] old = archiveOf(text);
        Disk disk = new Disk(old);
        extend(disk, more, true);
        byte[] pending = Arrays.copyOf(disk.synced, disk.synced.length - 100);
        pending[old.length - 1] = Ending.PENDING.code;
        for (int reads = 0; reads < 30; reads++) {
            int[] left = {reads};
            ByteSource changing = new ByteSource() {
                @Override
                public long size() {
                    return (left[0] > 0 ? pending : disk.synced).length;
                }

                @Override
                public int read(long position, byte[] target, int offset, int length) throws IOException {
                    return ByteSource.of(left[0]-- > 0 ? pending : disk.synced).read(position, target, offset, length);
                }

                @Override
                public void close() {}
            };
            try (ArchiveReader reader = ArchiveReader.open(changing, BUDGET)) {
                byte[] read = new TextDecoder(reader.volumes(), BUDGET, Long.MAX_VALUE).readAllBytes();
                assertArrayEquals(read.length == text.length ? text : joined(text, more), read);
            }
        }
    }

    private static byte[] streamedInTurn(byte[] first, byte[] second) throws IOException {
        return new RefrainInputStream(
                        new SequenceInputStream(new ByteArrayInputStream(first), new ByteArrayInputStream(second)))
                .readAllBytes();
    }

    private static void extend(Disk disk, byte[] text, boolean commits) throws IOException {
        try (ArchiveReader reader = ArchiveReader.open(disk, BUDGET);
                Appender appender = new Appender(reader, disk)) {
            encode(text, appender.writer());
            appender.finish(List.of(MemberEntry.unnamed(reader.length() + text.length)));
            if (commits) {
                appender.commit();
            }
        }
    }

    private static byte[] archiveOf(byte[] text) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ArchiveWriter writer = new ArchiveWriter(out);
        encode(text, writer);
        writer.finish();
        return out.toByteArray();
    }

    private static void encode(byte[] text, ArchiveWriter writer) throws IOException {
        try (VolumeEncoder encoder = Codecs.encoder(Encoding.of(1), BUDGET, writer)) {
            encoder.write(text, 0, text.length);
            encoder.finish();
        }
    }

    /** A reader of the file and a reader of a pipe must agree. */
    private static byte[] textOf(byte[] file) throws IOException {
        byte[] text = streamed(file);
        try (Archive archive = Archive.open(file)) {
            archive.verify();
            assertEquals(text.length, archive.text().length());
            assertArrayEquals(text, archive.text().read(0, text.length));
        }
        return text;
    }

    private static byte[] streamed(byte[] file) throws IOException {
        try (RefrainInputStream in = new RefrainInputStream(new ByteArrayInputStream(file))) {
            return in.readAllBytes();
        }
    }

    private static byte[] joined(byte[] first, byte[] second) {
        byte[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }

    private byte[] noise(int length) {
        byte[] bytes = new byte[length];
        random.nextBytes(bytes);
        return bytes;
    }

    /** Records what the file could be after a cut: any choice of the changes since the last sync, sector by sector. */
    private final class Disk implements Appender.Target, ByteSource {
        final List<byte[]> images = new ArrayList<>();
        byte[] synced;
        private byte[] present;
        private final List<UnaryOperator<byte[]>> unsynced = new ArrayList<>();

        Disk(byte[] file) {
            synced = file;
            present = file;
        }

        @Override
        public void write(long position, byte[] bytes, int offset, int length) {
            for (int done = 0, step; done < length; done += step) {
                int at = (int) position + done;
                step = Math.min(length - done, SECTOR - at % SECTOR);
                byte[] sector = Arrays.copyOfRange(bytes, offset + done, offset + done + step);
                // The file's new length may reach the disk before its bytes do.
                change(file -> Arrays.copyOf(file, Math.max(file.length, at + sector.length)));
                change(file -> {
                    byte[] changed = Arrays.copyOf(file, Math.max(file.length, at + sector.length));
                    System.arraycopy(sector, 0, changed, at, sector.length);
                    return changed;
                });
            }
        }

        @Override
        public void truncate(long size) {
            change(file -> Arrays.copyOf(file, (int) Math.min(size, file.length)));
        }

        @Override
        public void sync() {
            synced = present;
            unsynced.clear();
        }

        private void change(UnaryOperator<byte[]> change) {
            unsynced.add(change);
            present = change.apply(present);
            images.add(present);
            for (int choice = 0; choice < 1 << Math.min(unsynced.size(), 4); choice++) {
                int applied = unsynced.size() <= 4 ? choice : random.nextInt();
                byte[] image = synced;
                for (int index = 0; index < unsynced.size(); index++) {
                    image = (applied >> index & 1) != 0 ? unsynced.get(index).apply(image) : image;
                }
                images.add(image);
            }
        }

        @Override
        public long size() {
            return present.length;
        }

        @Override
        public int read(long position, byte[] target, int offset, int length) throws IOException {
            return ByteSource.of(present).read(position, target, offset, length);
        }

        @Override
        public void close() {}
    }
}
