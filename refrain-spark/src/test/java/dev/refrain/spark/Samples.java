package dev.refrain.spark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.refrain.Options;
import dev.refrain.RefrainInputStream;
import dev.refrain.RefrainOutputStream;
import dev.refrain.internal.Budget;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.container.format.ArchiveWriter;
import dev.refrain.internal.container.format.MemberEntry;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Texts and archives to test with. In their strings each char is one byte. */
final class Samples {
    static final String MARK = "\357\273\277";
    static final Options FAST = Options.defaults().withLevel(1).withThreads(1).withMemory(64 << 20);

    private Samples() {}

    static byte[] bytes(String text) {
        return text.getBytes(ISO_8859_1);
    }

    /** A log of few distinct lines, with every kind of line end. */
    static byte[] log(long seed, int lines) {
        Random random = new Random(seed);
        String[] ends = {"\r\n", "\r\n", "\n", "\r", "\r\n\r\n"};
        StringBuilder text = new StringBuilder();
        for (int line = 0; line < lines; line++) {
            text.append(random.nextInt(9) == 0 ? "ERROR" : "INFO")
                    .append(" org.example.storage.BlockManager: the block has been sent to its replica on node ")
                    .append(random.nextInt(12))
                    .append(ends[random.nextInt(ends.length)]);
        }
        return bytes(text.toString());
    }

    static byte[] compress(byte[] text, Options options) throws IOException {
        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        try (OutputStream out = new RefrainOutputStream(archive, options)) {
            out.write(text);
        }
        return archive.toByteArray();
    }

    static byte[] decompress(Path archive) throws IOException {
        try (InputStream in = new RefrainInputStream(Files.newInputStream(archive))) {
            return in.readAllBytes();
        }
    }

    /** An archive of these members, with a volume for each so many bytes of the text. */
    static Path archive(Path path, byte[] text, int volumeBytes, List<MemberEntry> members) throws IOException {
        try (OutputStream out = Files.newOutputStream(path)) {
            ArchiveWriter writer = new ArchiveWriter(out);
            for (int from = 0; from < text.length; from += volumeBytes) {
                byte[] piece = Arrays.copyOfRange(text, from, Math.min(text.length, from + volumeBytes));
                try (ArchiveReader reader = ArchiveReader.open(compress(piece, FAST), Budget.standard())) {
                    writer.accept(reader.volume(0));
                }
            }
            writer.finish(members);
        }
        return path;
    }

    static Path archive(Path path, byte[] text, int volumeBytes) throws IOException {
        return archive(path, text, volumeBytes, List.of(MemberEntry.unnamed(text.length)));
    }

    /** The names of all files at any depth, but for Hadoop's checksums. */
    static List<String> files(Path folder) throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            return paths.filter(Files::isRegularFile)
                    .map(path -> folder.relativize(path).toString())
                    .filter(name -> !name.endsWith(".crc"))
                    .sorted()
                    .toList();
        }
    }

    static void deleteTree(Path folder) throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        }
    }
}
