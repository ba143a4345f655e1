package dev.refrain.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.refrain.Archive;
import dev.refrain.Conversions;
import dev.refrain.Interchange.Format;
import dev.refrain.LimitExceededException;
import dev.refrain.RefrainException;
import dev.refrain.Text;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.job.interchange.Exporter;
import dev.refrain.internal.job.interchange.Importer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Another tool's file is refused, or gives an archive that survives another export and import. The first byte chooses
 * the format. For a format of two files, the second byte is the length of the .C file, which comes last.
 */
public final class InterchangeTarget {
    private static final List<Format> FORMATS =
            List.of(Format.REPAIR, Format.BIGREPAIR, Format.LZ77_40, Format.LZ77_64);

    private InterchangeTarget() {}

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        if (input.length < 2) {
            return;
        }
        Format format = FORMATS.get(input[0] & 3);
        Format told = (input[0] & 4) == 0 ? format : null;
        int cut = format.isTwoFiles() ? Math.max(2, input.length - (input[1] & 0xFF)) : input.length;
        byte[][] files = {Arrays.copyOfRange(input, 2, cut), Arrays.copyOfRange(input, cut, input.length)};
        byte[] imported;
        try {
            imported = importFiles(files, format, told);
        } catch (RefrainException e) {
            return;
        }
        byte[][] exported;
        try {
            exported = export(imported, format);
        } catch (LimitExceededException e) {
            return;
        }
        try (Archive first = Archive.open(imported, Fuzzing.OPTIONS);
                Archive second = Archive.open(importFiles(exported, format, format), Fuzzing.OPTIONS)) {
            Fuzzing.requireAlike(first.text(), second.text());
        } catch (LimitExceededException e) {
            // A valid file may stand for more than the budget holds.
        }
    }

    private static byte[] importFiles(byte[][] files, Format format, Format told) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Importer.Imported imported = format.isTwoFiles()
                ? Importer.read(files[0], files[1], told, Fuzzing.BUDGET)
                : Importer.readFile(files[0], told, null, Fuzzing.BUDGET);
        imported.writeTo(out, 0, Fuzzing.BUDGET);
        return out.toByteArray();
    }

    private static byte[][] export(byte[] archive, Format format) throws IOException {
        ByteArrayOutputStream first = new ByteArrayOutputStream();
        ByteArrayOutputStream second = new ByteArrayOutputStream();
        try (ArchiveReader reader = ArchiveReader.open(archive, Fuzzing.BUDGET)) {
            if (format.isTwoFiles()) {
                new Exporter(reader).write(format, first, second);
            } else {
                new Exporter(reader).write(format, first);
            }
        }
        return new byte[][] {first.toByteArray(), second.toByteArray()};
    }

    static List<byte[]> seeds() throws IOException {
        List<byte[]> seeds = new ArrayList<>();
        for (String text : List.of("a", "abracadabra, abracadabra", "ab".repeat(500))) {
            ByteArrayOutputStream archive = new ByteArrayOutputStream();
            Conversions.convert(Text.of(text.getBytes(UTF_8)), Fuzzing.OPTIONS.withScheme("repair"), archive);
            for (int tag = 0; tag < 8; tag++) {
                byte[][] files = export(archive.toByteArray(), FORMATS.get(tag & 3));
                ByteArrayOutputStream seed = new ByteArrayOutputStream();
                seed.write(tag);
                seed.write(files[1].length);
                seed.write(files[0]);
                seed.write(files[1]);
                seeds.add(seed.toByteArray());
            }
        }
        return seeds;
    }

    public static void main(String[] arguments) throws IOException {
        Fuzzing.writeSeeds(arguments[0], seeds());
    }
}
