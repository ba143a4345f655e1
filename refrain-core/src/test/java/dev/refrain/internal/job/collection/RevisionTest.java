package dev.refrain.internal.job.collection;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.refrain.FileCollection;
import dev.refrain.internal.Budget;
import dev.refrain.internal.container.format.ArchiveReader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RevisionTest {
    @Test
    void namesTheVolumesThatWereCompressedAgain(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("all.rfn");
        for (String name : new String[] {"a", "b"}) {
            FileCollection.at(file).add(name + ".txt", "some words\n".repeat(9).getBytes(UTF_8));
            FileCollection.at(file).add(name + ".fa", (">g\n" + "ACGTTGCAAC".repeat(40) + "\n").getBytes(UTF_8));
        }
        assertEquals("{0}", rebuiltWithout(file, "a.txt"));
        assertEquals("{1}", rebuiltWithout(file, "b.fa"));
        assertEquals("{0, 1}", rebuiltWithout(file, "a.txt", "b.fa"));
        assertEquals("{}", rebuiltWithout(file, "a.txt", "b.txt"));
    }

    private static String rebuiltWithout(Path file, String... names) throws IOException {
        try (ArchiveReader archive = ArchiveReader.open(file, Budget.standard())) {
            Catalog catalog = Catalog.of(archive, file);
            Revision revision = new Revision(archive, catalog);
            for (String name : names) {
                revision.remove(catalog.find(name.getBytes(UTF_8)));
            }
            Observer strict = (name, cause) -> {
                throw cause;
            };
            return revision.writeTo(OutputStream.nullOutputStream(), 1, strict).toString();
        }
    }
}
