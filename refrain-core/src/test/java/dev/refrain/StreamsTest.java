package dev.refrain;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StreamsTest {
    private static final Options QUICK = Options.defaults().withLevel(1);

    /** A block over and over, with a byte changed each time. */
    private static byte[] history(int length) {
        Random random = new Random(length);
        byte[] block = new byte[5000];
        random.nextBytes(block);
        byte[] text = new byte[length];
        for (int at = 0; at < length; at += block.length) {
            block[random.nextInt(block.length)]++;
            System.arraycopy(block, 0, text, at, Math.min(block.length, length - at));
        }
        return text;
    }

    private static byte[] compress(byte[] text, Options options) throws IOException {
        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        try (RefrainOutputStream out = new RefrainOutputStream(archive, options)) {
            out.write(text);
        }
        return archive.toByteArray();
    }

    private static InputStream reading(byte[] archive, Options options) {
        return new RefrainInputStream(new ByteArrayInputStream(archive), options);
    }

    @Test
    void readsAndTransfersGiveTheTextWhetherOrNotAVolumeFitsTheBuffer() throws IOException {
        for (int length : new int[] {0, 1, 70_000, 5 << 20}) {
            byte[] text = history(length);
            byte[] archive = compress(text, QUICK);
            for (Options options : List.of(QUICK, QUICK.withMemory(32 << 20))) {
                assertArrayEquals(text, reading(archive, options).readAllBytes());
                for (int first : new int[] {0, 1}) {
                    InputStream in = reading(archive, options);
                    ByteArrayOutputStream out = new ByteArrayOutputStream();
                    out.writeBytes(in.readNBytes(first));
                    assertEquals(length - out.size(), in.transferTo(out));
                    assertArrayEquals(text, out.toByteArray());
                    assertEquals(-1, in.read());
                }
            }
        }
    }

    @Test
    void theArchiveDependsNeitherOnThreadsNorOnHowTheTextIsWritten() throws IOException {
        byte[] text = history(60_000);
        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        try (RefrainOutputStream out = new RefrainOutputStream(archive, QUICK.withThreads(3))) {
            for (byte next : text) {
                out.write(next);
                out.flush();
            }
        }
        assertArrayEquals(compress(text, QUICK.withThreads(1)), archive.toByteArray());
    }

    @Test
    void theOutputLimitHoldsBeforeAnyTextIsGivenAndStays() throws IOException {
        byte[] archive = compress(history(1000), QUICK);
        assertEquals(1000, reading(archive, QUICK.withMaxOutput(1000)).readAllBytes().length);
        InputStream in = reading(archive, QUICK.withMaxOutput(999));
        assertThrows(LimitExceededException.class, in::read);
        assertThrows(LimitExceededException.class, in::read);
    }

    @Test
    void anUncheckedFailureIsNotFollowedByAFalseEnd() throws IOException {
        InputStream in = reading(compress(history(1000), QUICK), QUICK);
        assertThrows(IndexOutOfBoundsException.class, () -> in.read(new byte[1], 1, 1));
        assertThrows(
                IllegalStateException.class,
                () -> in.transferTo(new OutputStream() {
                    @Override
                    public void write(int value) {
                        throw new IllegalStateException();
                    }
                }));
        assertThrows(IOException.class, in::read);
    }

    @Test
    void progressRisesToTheLength() throws IOException {
        List<Long> seen = new ArrayList<>();
        byte[] archive = compress(history(2_500_000), QUICK.withProgress(seen::add));
        assertEquals(List.of(1L << 20, 2L << 20, 2_500_000L), seen);
        seen.clear();
        reading(archive, QUICK.withProgress(seen::add)).transferTo(new ByteArrayOutputStream());
        assertEquals(2_500_000L, seen.get(seen.size() - 1));
    }

    @Test
    void aCancelledArchiveIsNeverCompleted() throws IOException {
        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        Options cancelling = QUICK.withProgress(bytes -> {
            throw new InterruptedIOException("cancelled");
        });
        RefrainOutputStream out = new RefrainOutputStream(archive, cancelling);
        assertThrows(InterruptedIOException.class, () -> out.write(history(2 << 20)));
        assertThrows(IOException.class, out::finish);
        assertThrows(IOException.class, out::close);
        assertThrows(RefrainException.class, () -> Archive.open(archive.toByteArray()));
    }

    @Test
    void anInterruptCancelsWorkButLeavesAnArchiveUsable(@TempDir Path folder) throws IOException {
        Path file = Files.write(folder.resolve("a.rfn"), compress(history(9000), QUICK));
        try (Archive archive = Archive.open(file)) {
            Thread.currentThread().interrupt();
            try {
                assertThrows(InterruptedIOException.class, archive::verify);
                assertThrows(InterruptedIOException.class, () -> compress(history(9000), QUICK));
            } finally {
                assertTrue(Thread.interrupted());
            }
            archive.verify();
        }
    }

    @Test
    void anArchiveDescribesItself(@TempDir Path folder) throws IOException {
        byte[] bytes = compress(new byte[] {1, 1, 2, 2, 2}, QUICK.withScheme("rle"));
        Path file = Files.write(folder.resolve("a.rfn"), bytes);
        try (Archive archive = Archive.open(Files.newByteChannel(file), QUICK)) {
            assertEquals("rle", archive.scheme());
            assertEquals(2, archive.schemeSize());
            assertEquals(bytes.length, archive.archiveBytes());
            assertEquals(5, archive.text().length());
            assertEquals("", archive.members().get(0).name());
            assertEquals(5, archive.members().get(0).length());
        }
        bytes[bytes.length / 2] ^= 1;
        assertThrows(CorruptArchiveException.class, () -> Archive.open(bytes).verify());
    }

    @Test
    void theSchemeOfAnEmptyTextSurvives() throws IOException {
        for (String scheme : List.of("phrasebook", "rle")) {
            assertEquals(
                    scheme,
                    Archive.open(compress(new byte[0], QUICK.withScheme(scheme)))
                            .scheme());
        }
    }

    @Test
    void optionsAreImmutableAndChecked() {
        Options changed = QUICK.withLevel(9).withScheme("lz77");
        assertEquals(Arrays.asList(1, "phrasebook"), Arrays.asList(QUICK.level(), QUICK.scheme()));
        assertEquals(Arrays.asList(9, "lz77"), Arrays.asList(changed.level(), changed.scheme()));
        assertThrows(IllegalArgumentException.class, () -> QUICK.withLevel(0));
        assertThrows(IllegalArgumentException.class, () -> QUICK.withScheme("grammar"));
        assertThrows(IllegalArgumentException.class, () -> QUICK.withMemory(1000));
        assertThrows(IllegalArgumentException.class, () -> compress(new byte[0], QUICK.withPhraseBias(1)));
    }
}
