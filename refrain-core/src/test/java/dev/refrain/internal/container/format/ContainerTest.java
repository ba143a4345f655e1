package dev.refrain.internal.container.format;

import static dev.refrain.internal.container.format.TestArchives.BUDGET;
import static dev.refrain.internal.container.format.TestArchives.archive;
import static dev.refrain.internal.container.format.TestArchives.bytes;
import static dev.refrain.internal.container.format.TestArchives.indexed;
import static dev.refrain.internal.container.format.TestArchives.join;
import static dev.refrain.internal.container.format.TestArchives.streamed;
import static dev.refrain.internal.container.format.TestArchives.volume;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.CorruptArchiveException;
import dev.refrain.LimitExceededException;
import dev.refrain.NotAnArchiveException;
import dev.refrain.RefrainException;
import dev.refrain.UnsupportedVersionException;
import dev.refrain.internal.base.coding.ByteWriter;
import dev.refrain.internal.base.coding.Crc32c;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.volume.Volume;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ContainerTest {
    private static final byte[] START = {(byte) 0x89, 'R', 'F', 'N', 1};

    private static void assertRefused(Class<? extends RefrainException> kind, String words, byte[] archive) {
        String fromStream = assertThrows(kind, () -> streamed(archive)).getMessage();
        String fromIndex = assertThrows(kind, () -> indexed(archive)).getMessage();
        assertTrue(fromStream.contains(words) && fromIndex.contains(words), fromStream + " / " + fromIndex);
    }

    private static byte[] withIndex(int... body) {
        ByteWriter bytes = new ByteWriter();
        Arrays.stream(body).forEach(bytes::writeByte);
        byte[] frame = Frames.wrap(ArchiveFormat.indexMark(1), bytes.toArray());
        return join(START, frame, new byte[] {(byte) frame.length, 0, 0, 0, 'r', (byte) 0xFE});
    }

    private static byte[] withHeader(Volume original, Volume.Header header) throws IOException {
        List<byte[]> parts = new ArrayList<>();
        for (int part = 0; part < original.partCount(); part++) {
            parts.add(original.part(part));
        }
        return archive(Volume.of(header, parts), List.of(MemberEntry.unnamed(header.length())));
    }

    @Test
    void theEmptyArchiveIsAsDocumented() throws IOException {
        assertEquals(
                "8952464e02580700000100000000ce5a17650d00000072fe",
                HexFormat.of().formatHex(archive()));
        assertEquals("", streamed(archive()) + indexed(archive()));
    }

    @Test
    void overheadIsSmall() throws IOException {
        Volume volume =
                Volume.of(new Volume.Header(1, 40_000_000, -1, 9000), List.of(new byte[9000], new byte[25_000]));
        assertEquals(34_000 + 69, archive(volume, List.of(MemberEntry.unnamed(40_000_000))).length);
    }

    @Test
    void concatenatedAndPaddedArchivesReadAsOne() throws IOException {
        byte[] file = join(archive("one ", "two "), new byte[3], archive(), archive("three"), new byte[10_240]);
        assertEquals("one two three", streamed(file));
        assertEquals("one two three", indexed(file));
        try (ArchiveReader reader = ArchiveReader.open(file, BUDGET)) {
            byte[] middle = new byte[8];
            reader.text().read(2, middle, 0, 8);
            assertArrayEquals(bytes("e two th"), middle);
            assertEquals(Crc32c.of(bytes("one two three")), reader.checksum());
            assertEquals(1, reader.members().size());
            assertEquals(8, reader.volumeOffset(2));
        }
    }

    @Test
    void onlyIdenticalVolumesShareAGrammar() throws IOException {
        try (ArchiveReader reader =
                ArchiveReader.open(join(archive("abcd"), archive("dcba"), archive("abcd")), BUDGET)) {
            byte[] text = new byte[12];
            reader.text().read(0, text, 0, text.length);
            assertArrayEquals(bytes("abcddcbaabcd"), text);
            assertSame(reader.volumeText(0), reader.volumeText(2));
        }
    }

    @Test
    void volumesCopyVerbatim() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ArchiveWriter writer = new ArchiveWriter(out);
        try (ArchiveReader reader = ArchiveReader.open(archive("one ", "two "), BUDGET)) {
            writer.accept(reader.volume(1));
            writer.endSource();
            writer.accept(reader.volume(0));
        }
        writer.finish();
        assertArrayEquals(archive("two ", "one "), out.toByteArray());
    }

    @Test
    void everyTruncationAndEveryFlippedBitIsRefused() throws IOException {
        List<MemberEntry> members =
                List.of(new MemberEntry(bytes("a"), 2, 0644, 5), new MemberEntry(bytes("b"), 3, 0644, 6));
        for (byte[] sound : List.of(archive(), archive("one ", "two"), archive(volume("hello"), members))) {
            for (int length = 1; length < sound.length; length++) {
                assertRefused(CorruptArchiveException.class, "truncated", Arrays.copyOf(sound, length));
            }
            for (int bit = 0; bit < 8 * sound.length; bit++) {
                byte[] damaged = sound.clone();
                damaged[bit / 8] ^= (byte) (1 << (bit % 8));
                assertRefused(RefrainException.class, "", damaged);
            }
        }
    }

    @Test
    void swappedAndDroppedVolumesAreRefused() throws IOException {
        byte[] forward = archive("aaaa", "bbbb");
        byte[] backward = archive("bbbb", "aaaa");
        int index =
                forward.length - ArchiveFormat.TRAILER_BYTES - forward[forward.length - ArchiveFormat.TRAILER_BYTES];
        byte[] end = Arrays.copyOfRange(forward, index, forward.length);
        assertRefused(CorruptArchiveException.class, "index lists", join(Arrays.copyOf(backward, index), end));
        assertRefused(CorruptArchiveException.class, "index", join(Arrays.copyOf(forward, START.length), end));
    }

    @Test
    void otherInputIsNamed() throws IOException {
        assertRefused(NotAnArchiveException.class, "empty", new byte[0]);
        assertRefused(NotAnArchiveException.class, "gzip", HexFormat.of().parseHex("1f8b0800000000"));
        assertRefused(NotAnArchiveException.class, "xz", HexFormat.of().parseHex("fd377a585a0000"));
        assertRefused(NotAnArchiveException.class, "zstd", HexFormat.of().parseHex("28b52ffd0000"));
        assertRefused(NotAnArchiveException.class, "not a Refrain", new byte[100]);
        assertRefused(CorruptArchiveException.class, "followed by", join(archive("x"), new byte[2], bytes("junk")));
    }

    @Test
    void laterFeaturesAreSkippedOrRefusedAsTheirTagsSay() throws IOException {
        assertEquals("", indexed(withIndex(0, 1, 0, 0, 0, 0, 4, 1, 99)));
        assertRefused(UnsupportedVersionException.class, "field 5", withIndex(0, 1, 0, 0, 0, 0, 5, 1, 99));
        byte[] later = archive("x");
        later[4] = 3;
        assertRefused(UnsupportedVersionException.class, "version 3", later);
        assertRefused(
                UnsupportedVersionException.class, "codec 99", withHeader(volume("x"), new Volume.Header(99, 1, 0, 0)));
    }

    @Test
    void falseClaimsAreRefusedWithoutAllocating() throws IOException {
        assertRefused(CorruptArchiveException.class, "number of volumes", withIndex(0xFF, 0xFF, 0xFF, 0xFF, 7));
        Volume volume = volume("hello");
        Volume.Header real = volume.header();
        assertRefused(
                CorruptArchiveException.class,
                "checksum",
                withHeader(volume, new Volume.Header(real.codec(), 5, ~real.checksum(), real.size())));
        byte[] huge = withHeader(volume, new Volume.Header(real.codec(), Grammar.MAX_LENGTH, 0, real.size()));
        assertRefused(CorruptArchiveException.class, "", huge);
        assertThrows(LimitExceededException.class, () -> ArchiveReader.open(join(huge, huge), BUDGET));
    }

    @Test
    void aVolumeOverTheCapIsNotWritten() {
        List<byte[]> parts = Collections.nCopies(1024, new byte[1 << 20]);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        assertThrows(LimitExceededException.class, () -> new ArchiveWriter(out)
                .accept(Volume.of(new Volume.Header(1, 1, 0, 0), parts)));
        assertEquals(0, out.size());
    }

    @Test
    void anyMembersSurvive() throws IOException {
        Random random = new Random(4);
        for (int round = 0; round < 40; round++) {
            List<MemberEntry> members = new ArrayList<>();
            for (int count = random.nextInt(30); count > 0; count--) {
                byte[] name = new byte[random.nextInt(9)];
                for (int i = 0; i < name.length; i++) {
                    name[i] = (byte) (random.nextInt(3) - 1);
                }
                members.add(new MemberEntry(
                        name,
                        random.nextLong(1L << random.nextInt(56)),
                        random.nextInt(1 << 16),
                        random.nextLong(1 - MemberEntry.TIME_LIMIT, MemberEntry.TIME_LIMIT)));
            }
            long length = members.stream().mapToLong(MemberEntry::length).sum();
            assertEquals(describe(members), describe(MemberTable.decode(MemberTable.encode(members), length, BUDGET)));
        }
    }

    @Test
    void similarMembersCostUnderTwoBytesEach() {
        Random random = new Random(5);
        List<MemberEntry> members = new ArrayList<>();
        for (int i = 0; i < 2000; i++) {
            byte[] name = bytes("history/revision-%05d.md".formatted(i));
            members.add(new MemberEntry(name, 40_000 + 60L * i + random.nextInt(60), 0100644, 1_700_000_000 + i / 500));
        }
        int size = MemberTable.encode(members).length;
        assertTrue(size < 2 * members.size(), size + " bytes");
    }

    @Test
    void randomMemberTablesAreRefusedCleanly() {
        Random random = new Random(6);
        for (int round = 0; round < 300; round++) {
            byte[] table = new byte[random.nextInt(40)];
            random.nextBytes(table);
            assertThrows(RefrainException.class, () -> MemberTable.decode(table, 1L << 40, BUDGET));
        }
    }

    private static List<String> describe(List<MemberEntry> members) {
        return members.stream()
                .map(m -> Arrays.toString(m.name()) + " " + m.length() + " " + m.mode() + " " + m.modified())
                .toList();
    }
}
