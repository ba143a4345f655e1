package dev.refrain.spark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.refrain.Archive;
import dev.refrain.ArchiveJoiner;
import dev.refrain.Options;
import dev.refrain.RefrainInputStream;
import dev.refrain.RefrainOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Texts and archives to test with. In their strings each char is one byte. */
final class SampleArchives {
    static final String MARK = "\357\273\277";
    static final Options FAST = Options.defaults().withLevel(1).withThreads(1).withMemory(64 << 20);

    private SampleArchives() {}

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

    /** A member to be: its length and its POSIX mode. */
    record Entry(String name, long length, int mode) {}

    /** An archive with a block for each so many bytes of the text, and these members or none. */
    static Path archive(Path path, byte[] text, int blockBytes, Entry... members) throws IOException {
        Files.createDirectories(path.getParent());
        try (OutputStream out = Files.newOutputStream(path)) {
            ArchiveJoiner joiner = new ArchiveJoiner(out);
            for (int from = 0; from < text.length; from += blockBytes) {
                byte[] piece = Arrays.copyOfRange(text, from, Math.min(text.length, from + blockBytes));
                try (Archive archive = Archive.open(compress(piece, FAST))) {
                    joiner.append(archive);
                }
            }
            for (Entry member : members) {
                joiner.addMember(member.name, member.length, member.mode, Instant.EPOCH);
            }
            joiner.finish();
        }
        return path;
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
