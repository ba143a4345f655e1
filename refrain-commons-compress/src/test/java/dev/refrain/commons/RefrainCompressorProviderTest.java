package dev.refrain.commons;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.Archive;
import dev.refrain.CorruptArchiveException;
import dev.refrain.LimitExceededException;
import dev.refrain.NotAnArchiveException;
import dev.refrain.Options;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.CompressorException;
import org.apache.commons.compress.compressors.CompressorInputStream;
import org.apache.commons.compress.compressors.CompressorOutputStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.apache.commons.compress.compressors.CompressorStreamProvider;
import org.apache.commons.compress.utils.InputStreamStatistics;
import org.junit.jupiter.api.Test;

class RefrainCompressorProviderTest {
    private static final CompressorStreamFactory FACTORY = new CompressorStreamFactory(true);
    private static final byte[] TEXT = "to be or not to be\n".repeat(500).getBytes(UTF_8);

    private static byte[] compress(CompressorStreamProvider provider) throws IOException {
        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        try (OutputStream out = provider.createCompressorOutputStream("refrain", archive)) {
            out.write(TEXT[0]);
            out.write(TEXT, 1, TEXT.length - 1);
        }
        return archive.toByteArray();
    }

    private static byte[] decompress(CompressorStreamProvider provider, byte[] archive) throws IOException {
        try (InputStream in =
                provider.createCompressorInputStream("Refrain", new ByteArrayInputStream(archive), true)) {
            return in.readAllBytes();
        }
    }

    @Test
    void theFactoryWritesOrdinaryArchivesAndCountsWhatItReads() throws IOException {
        byte[] stored = compress(FACTORY);
        try (Archive archive = Archive.open(stored)) {
            assertArrayEquals(TEXT, archive.text().read(0, TEXT.length));
        }
        try (CompressorInputStream in =
                FACTORY.createCompressorInputStream("refrain", new ByteArrayInputStream(stored))) {
            assertEquals(TEXT[0], in.read());
            assertEquals(9, in.skip(9));
            assertArrayEquals(Arrays.copyOfRange(TEXT, 10, TEXT.length), in.readAllBytes());
            assertEquals(-1, in.read());
            assertEquals(TEXT.length, in.getBytesRead());
            assertEquals(stored.length, ((InputStreamStatistics) in).getCompressedCount());
        }
    }

    @Test
    void finishingLeavesTheStreamOpenForAnotherArchive() throws IOException {
        ByteArrayOutputStream both = new ByteArrayOutputStream();
        for (String part : new String[] {"one ", "two"}) {
            CompressorOutputStream<?> out = FACTORY.createCompressorOutputStream("refrain", both);
            out.writeUtf8(part);
            out.finish();
            assertFalse(out.isClosed());
            assertThrows(IOException.class, () -> out.write(0));
            out.close();
            assertTrue(out.isClosed());
        }
        try (InputStream in = new CompressorStreamFactory(false)
                .createCompressorInputStream("refrain", new ByteArrayInputStream(both.toByteArray()))) {
            assertEquals("one two", new String(in.readAllBytes(), UTF_8));
        }
    }

    @Test
    void aTarFileGoesThrough() throws IOException {
        ByteArrayOutputStream stored = new ByteArrayOutputStream();
        try (TarArchiveOutputStream tar =
                new TarArchiveOutputStream(FACTORY.createCompressorOutputStream("refrain", stored))) {
            TarArchiveEntry entry = new TarArchiveEntry("hamlet");
            entry.setSize(TEXT.length);
            tar.putArchiveEntry(entry);
            tar.write(TEXT);
            tar.closeArchiveEntry();
        }
        try (TarArchiveInputStream tar = new TarArchiveInputStream(
                FACTORY.createCompressorInputStream("refrain", new ByteArrayInputStream(stored.toByteArray())))) {
            assertEquals("hamlet", tar.getNextEntry().getName());
            assertArrayEquals(TEXT, tar.readAllBytes());
            assertNull(tar.getNextEntry());
        }
    }

    @Test
    void aProviderOfOnesOwnTakesOptions() throws IOException {
        CompressorStreamProvider provider = new RefrainCompressorProvider(
                Options.defaults().withScheme("lz78").withMaxOutput(100));
        byte[] stored = compress(provider);
        try (Archive archive = Archive.open(stored)) {
            assertEquals("lz78", archive.scheme());
        }
        assertThrows(LimitExceededException.class, () -> decompress(provider, stored));
        assertThrows(
                CompressorException.class,
                () -> provider.createCompressorOutputStream("gz", new ByteArrayOutputStream()));
    }

    @Test
    void badInputFails() throws IOException {
        byte[] stored = compress(FACTORY);
        assertThrows(NotAnArchiveException.class, () -> decompress(FACTORY, TEXT));
        assertThrows(
                CorruptArchiveException.class, () -> decompress(FACTORY, Arrays.copyOf(stored, stored.length - 1)));
    }
}
