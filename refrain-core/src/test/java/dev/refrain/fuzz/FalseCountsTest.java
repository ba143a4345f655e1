package dev.refrain.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.Archive;
import dev.refrain.RefrainException;
import dev.refrain.RefrainInputStream;
import dev.refrain.fuzz.Specimens.Specimen;
import dev.refrain.internal.base.coding.ByteWriter;
import dev.refrain.internal.codec.phrase.page.PageReader;
import dev.refrain.internal.codec.phrasebook.PhrasebookCodec;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.model.volume.Volume;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/**
 * Tiny archives with sound checksums, in which a field claims far more than their bytes could hold. They are read with
 * the default options in a JVM of their own, whose heap is too small for what they claim.
 */
class FalseCountsTest {
    private static final Set<String> KINDS =
            Set.of("phrasebook", "phrasebook-1", "rle", "lz77", "lz78", "lzw", "repair", "imported", "fasta", "edited");

    private static final long[] CLAIMS = {1 << 20, (1 << 26) - 1, (1 << 29) - 1, Integer.MAX_VALUE, 1L << 62};

    /** Counts come first in a part. */
    private static final int FIELD_BYTES = 14;

    @Test
    void areRefusedInASmallHeap() throws IOException, InterruptedException {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx128m",
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        FalseCountsTest.class.getName())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertEquals(0, process.waitFor(), output);
        assertTrue(output.matches("(?s).*\\d{4} archives.*"), output);
    }

    public static void main(String[] arguments) throws IOException {
        int tried = 0;
        long slowest = 0;
        List<Specimen> specimens = new ArrayList<>(Specimens.all(40));
        specimens.removeIf(specimen -> !KINDS.contains(specimen.name()));
        specimens.addAll(PageSpecimens.small());
        for (Specimen specimen : specimens) {
            for (Volume forged : forgeries(specimen)) {
                long start = System.nanoTime();
                read(forged, specimen);
                slowest = Math.max(slowest, System.nanoTime() - start);
                tried++;
            }
        }
        System.out.println(tried + " archives, the slowest in " + slowest / 1_000_000 + " ms");
    }

    private static List<Volume> forgeries(Specimen specimen) throws IOException {
        List<byte[]> parts = new ArrayList<>();
        Volume.Header real;
        try (ArchiveReader reader = ArchiveReader.open(specimen.archive(), Fuzzing.BUDGET)) {
            real = reader.volume(0).header();
            for (int i = 0; i < reader.volume(0).partCount(); i++) {
                parts.add(reader.volume(0).part(i));
            }
        }
        List<Volume> forged = new ArrayList<>();
        for (long claim : CLAIMS) {
            Volume.Header boastful = new Volume.Header(real.codec(), claim, real.checksum(), claim);
            forged.add(Volume.of(boastful, parts));
            if (real.codec() == PhrasebookCodec.ID && claim <= PageReader.MAX_LENGTH) {
                // A page is read only if the table agrees with the header about its length.
                forged.add(Volume.of(boastful, List.of(PageSpecimens.table(claim, false), parts.get(1))));
                forged.add(Volume.of(boastful, List.of(PageSpecimens.table(claim, true), parts.get(1))));
            }
            for (int part = 0; part < parts.size(); part++) {
                for (int at = 0; at < Math.min(FIELD_BYTES, parts.get(part).length); at++) {
                    List<byte[]> changed = new ArrayList<>(parts);
                    changed.set(part, withVarint(parts.get(part), at, claim));
                    forged.add(Volume.of(real, changed));
                    forged.add(Volume.of(boastful, changed));
                }
            }
        }
        return forged;
    }

    private static byte[] withVarint(byte[] part, int at, long value) {
        int end = at + 1;
        while (end < part.length && part[end - 1] < 0) {
            end++;
        }
        ByteWriter changed = new ByteWriter();
        changed.writeBytes(part, 0, at);
        changed.writeVarint(value);
        changed.writeBytes(part, end, part.length - end);
        return changed.toArray();
    }

    /** A change to a field that the text does not depend on may pass, with the right text. */
    private static void read(Volume volume, Specimen specimen) throws IOException {
        byte[] forged = PageSpecimens.archive(volume);
        try (Archive archive = Archive.open(forged)) {
            archive.text().read(0, 1);
            archive.text().read(archive.text().length() - 1, 1);
        } catch (RefrainException e) {
            // As it should be; a read that passes has no checksum of the text to go by.
        }
        if (volume.header().length() != specimen.text().length) {
            try (Archive archive = Archive.open(forged)) {
                archive.verify();
                throw new AssertionError(specimen + " passed with a false length");
            } catch (RefrainException e) {
                return;
            }
        }
        try (InputStream in = new RefrainInputStream(new ByteArrayInputStream(forged))) {
            Fuzzing.require(Arrays.equals(specimen.text(), in.readAllBytes()), specimen + " gave a wrong text");
        } catch (RefrainException e) {
            // As it should be.
        }
    }
}
