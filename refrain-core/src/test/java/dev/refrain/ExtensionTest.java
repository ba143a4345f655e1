package dev.refrain;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.SequenceInputStream;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Changes to an archive that is large enough to be extended in place. */
@EnabledOnOs(OS.LINUX)
class ExtensionTest {
    private static final Options QUICK = Options.defaults().withLevel(1);

    private final Random random = new Random(2);
    private final byte[] large = noise(4_500_000);

    @TempDir
    Path folder;

    private Path file;
    private FileCollection collection;

    @BeforeEach
    void create() throws IOException {
        file = folder.resolve("a.rfn");
        collection = FileCollection.at(file, QUICK);
        collection.add("large", large);
    }

    @Test
    void whatOnlyAddsLeavesTheOldBytesAndOpenReadersAlone() throws IOException {
        Object identity = identity();
        byte[] before = Files.readAllBytes(file);
        byte[] more = noise(1000);
        try (Archive open = Archive.open(file)) {
            collection.add("copy", large);
            collection.appending().add("copy", more);
            collection.rename("copy", "d/copy");
            collection.add("large", large);
            assertEquals(1, open.members().size());
            open.verify();
        }
        assertEquals(identity, identity());
        // The last byte of the old trailer says that more follows.
        assertEquals(before.length - 1, Arrays.mismatch(before, Files.readAllBytes(file)));
        assertTrue(Files.size(file) < before.length + 10_000);
        assertArrayEquals(joined(large, more), text("d/copy"));
        collection.remove("large");
        assertArrayEquals(joined(large, more), text("d/copy"));
    }

    @Test
    void aStreamReplacesAMemberThatItStartsLike() throws IOException {
        for (byte[] next : List.of(large, joined(large, noise(9)), Arrays.copyOf(large, 4_400_000))) {
            collection.add("large", new ByteArrayInputStream(next));
            assertArrayEquals(next, text("large"));
            assertEquals(1, collection.list().size());
        }
    }

    @Test
    void aFailureOrAnInterruptTakesTheAdditionBack() throws IOException {
        byte[] before = Files.readAllBytes(file);
        InputStream failing = new InputStream() {
            @Override
            public int read(byte[] target, int offset, int length) throws IOException {
                return read();
            }

            @Override
            public int read() throws IOException {
                throw new IOException("the source failed");
            }
        };
        InputStream source = new SequenceInputStream(new ByteArrayInputStream(noise(5_000_000)), failing);
        assertEquals(
                "the source failed",
                assertThrows(IOException.class, () -> collection.add("new", source))
                        .getMessage());
        assertArrayEquals(before, Files.readAllBytes(file));
        FileCollection interrupted = FileCollection.at(file, QUICK.withProgress(bytes -> {
            if (Files.size(file) > before.length) {
                Thread.currentThread().interrupt();
            }
        }));
        assertThrows(InterruptedIOException.class, () -> interrupted.add("new", noise(300_000)));
        assertTrue(Thread.interrupted());
        assertArrayEquals(before, Files.readAllBytes(file));
    }

    @Test
    void anotherHardLinkKeepsItsVersion() throws IOException {
        Path snapshot = Files.createLink(folder.resolve("snapshot"), file);
        byte[] before = Files.readAllBytes(file);
        collection.add("new", noise(10));
        assertArrayEquals(before, Files.readAllBytes(snapshot));
        assertFalse(Files.isSameFile(snapshot, file));
    }

    @Test
    void oldIndexesAreClearedAwayAndSmallVolumesJoined() throws IOException {
        Object identity = identity();
        long size = Files.size(file);
        int blocks = blockCount();
        int added = 0;
        for (; identity.equals(identity()) && added < 40; added++) {
            collection.add(new BigInteger(8000, random).toString(36), noise(10));
        }
        assertTrue(added > 3);
        assertNotEquals(identity, identity());
        assertEquals(blocks + 1, blockCount());
        assertTrue(Files.size(file) < size + 2000L * added);
        assertArrayEquals(large, text("large"));
    }

    @Test
    void recoveryDataIsKeptUpAndRepairsAnyLostSector() throws IOException {
        FileCollection.at(file, QUICK.withParity(5)).add("small", noise(10));
        Object identity = identity();
        long oldEnd = Files.size(file);
        collection.add("more", noise(30_000));
        assertEquals(identity, identity());
        byte[] whole = Files.readAllBytes(file);
        for (long at : new long[] {0, oldEnd - 2000, oldEnd + 9000, whole.length - 4096}) {
            assertRepairs(whole, (int) at);
        }
        collection.edit("more", List.of(TextEdit.delete(0, 1)));
        collection.remove("small");
        assertRepairs(Files.readAllBytes(file), 70_000);
    }

    private void assertRepairs(byte[] whole, int lostSector) throws IOException {
        byte[] damaged = whole.clone();
        Arrays.fill(damaged, lostSector, lostSector + 4096, (byte) 0);
        Path copy = Files.write(folder.resolve("damaged.rfn"), damaged);
        Recovery.repair(copy, QUICK);
        assertArrayEquals(whole, Files.readAllBytes(copy), "at " + lostSector);
    }

    private int blockCount() throws IOException {
        try (Archive archive = Archive.open(file)) {
            return archive.volumes().size();
        }
    }

    private Object identity() throws IOException {
        return Files.readAttributes(file, BasicFileAttributes.class).fileKey();
    }

    private byte[] text(String name) throws IOException {
        try (Archive archive = Archive.open(file)) {
            archive.verify();
            Member member = archive.member(name).orElseThrow();
            return archive.text(member).read(0, (int) member.length());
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
}
