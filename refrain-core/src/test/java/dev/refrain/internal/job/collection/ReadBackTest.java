package dev.refrain.internal.job.collection;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.internal.Budget;
import dev.refrain.internal.model.volume.Encoding;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadBackTest {
    @TempDir
    Path folder;

    @Test
    void anAdditionThatIsWrittenWronglyLeavesTheArchive() throws IOException {
        byte[] noise = new byte[20_000];
        new Random(1).nextBytes(noise);
        Path archive = folder.resolve("a.rfn");
        CollectionFile collection =
                new CollectionFile(archive, Encoding.of(1), OptionalInt.empty(), Budget.standard(), new Damager());
        collection.add(List.of(Addition.of(new byte[] {'a'}, noise, Unpacking.NONE)), List.of(), false);
        byte[] before = Files.readAllBytes(archive);
        List<Addition> more = List.of(Addition.of(new byte[] {'b'}, new byte[] {'x'}, Unpacking.NONE));
        Exception refusal = assertThrows(IOException.class, () -> collection.add(more, List.of(), false));
        assertTrue(refusal.getMessage().contains("did not read back"), refusal.getMessage());
        assertArrayEquals(before, Files.readAllBytes(archive));
    }

    /** Changes a byte of an existing archive's next version, as a faulty disk might. */
    private final class Damager implements Observer {
        @Override
        public void failed(String name, IOException cause) throws IOException {
            throw cause;
        }

        @Override
        public void textEnded() {
            if (!Files.exists(folder.resolve("a.rfn"))) {
                return;
            }
            try (DirectoryStream<Path> next = Files.newDirectoryStream(folder, ".refrain-*.tmp");
                    RandomAccessFile file =
                            new RandomAccessFile(next.iterator().next().toFile(), "rw")) {
                file.seek(1000);
                int old = file.read();
                file.seek(1000);
                file.write(~old);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
