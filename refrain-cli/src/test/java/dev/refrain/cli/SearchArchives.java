package dev.refrain.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.refrain.Options;
import dev.refrain.RefrainOutputStream;
import dev.refrain.internal.Budget;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.container.format.ArchiveWriter;
import dev.refrain.internal.container.format.MemberEntry;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Archives for the tests of cat, find and grep. */
final class SearchArchives {
    private SearchArchives() {}

    static byte[] compress(byte[] text) throws IOException {
        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        try (OutputStream out = new RefrainOutputStream(archive, Options.defaults())) {
            out.write(text);
        }
        return archive.toByteArray();
    }

    /** An archive with a volume for each piece. */
    static Path of(Path file, String... pieces) throws IOException {
        try (OutputStream out = Files.newOutputStream(file)) {
            for (String piece : pieces) {
                out.write(compress(piece.getBytes(UTF_8)));
            }
        }
        return file;
    }

    static Path collection(Path file, String... namesAndTexts) throws IOException {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        List<MemberEntry> members = new ArrayList<>();
        for (int i = 0; i < namesAndTexts.length; i += 2) {
            byte[] content = namesAndTexts[i + 1].getBytes(UTF_8);
            text.writeBytes(content);
            members.add(new MemberEntry(namesAndTexts[i].getBytes(UTF_8), content.length, 0100644, 0));
        }
        try (ArchiveReader plain = ArchiveReader.open(compress(text.toByteArray()), Budget.standard());
                OutputStream out = Files.newOutputStream(file)) {
            ArchiveWriter writer = new ArchiveWriter(out);
            for (int volume = 0; volume < plain.volumeCount(); volume++) {
                writer.accept(plain.volume(volume));
            }
            writer.finish(members);
        }
        return file;
    }
}
