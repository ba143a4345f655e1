package dev.refrain.internal.container.format;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.NotAnArchiveException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.container.edit.ArchiveEditor;
import dev.refrain.internal.container.edit.Edit;
import dev.refrain.internal.model.volume.Volume;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArchiveRewriteTest {
    private static final int TURNS = 15;

    /** Appends a byte at each turn, in a thread or a process of its own. */
    static final class Appender {
        private Appender() {}

        public static void main(String[] path) throws IOException {
            for (int turn = 0; turn < TURNS; turn++) {
                try (ArchiveRewrite rewrite = new ArchiveRewrite(Path.of(path[0]), Budget.standard())) {
                    ArchiveEditor editor =
                            new ArchiveEditor(rewrite.reader(), rewrite.reader().members(), 0);
                    editor.apply(new Edit(rewrite.reader().length(), 0, new byte[] {'x'}, 0));
                    editor.commit(rewrite);
                }
            }
        }
    }

    @Test
    void writersInThreadsAndProcessesLoseNoUpdate(@TempDir Path folder) throws Exception {
        Path archive = emptyArchive(folder);
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String classes = locationOf(Appender.class) + File.pathSeparator + locationOf(ArchiveRewrite.class);
        List<FutureTask<Integer>> writers = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
            writers.add(new FutureTask<>(
                    () -> new ProcessBuilder(java, "-cp", classes, Appender.class.getName(), archive.toString())
                            .start()
                            .waitFor()));
            writers.add(new FutureTask<>(() -> {
                Appender.main(new String[] {archive.toString()});
                return 0;
            }));
        }
        writers.forEach(writer -> new Thread(writer).start());
        for (FutureTask<Integer> writer : writers) {
            assertEquals(0, writer.get());
        }
        try (ArchiveReader reader = ArchiveReader.open(archive, Budget.standard())) {
            assertEquals((long) writers.size() * TURNS, reader.length());
        }
    }

    @Test
    void anAbandonedRewriteLeavesNoTrace(@TempDir Path folder) throws IOException {
        Path archive = emptyArchive(folder);
        byte[] before = Files.readAllBytes(archive);
        try (ArchiveRewrite rewrite = new ArchiveRewrite(archive, Budget.standard())) {
            rewrite.stream().write(new byte[100_000]);
        }
        assertArrayEquals(before, Files.readAllBytes(archive));
        Files.writeString(archive, "no archive");
        for (int attempt = 0; attempt < 2; attempt++) {
            assertThrows(NotAnArchiveException.class, () -> new ArchiveRewrite(archive, Budget.standard()));
        }
        try (Stream<Path> files = Files.list(folder)) {
            assertEquals(List.of(archive), files.toList());
        }
    }

    @Test
    void readingBackFindsAVolumeThatHoldsAnotherText(@TempDir Path folder) throws IOException {
        Volume wrong = TestArchives.volume("wrong");
        List<byte[]> parts = new ArrayList<>();
        for (int part = 0; part < wrong.partCount(); part++) {
            parts.add(wrong.part(part));
        }
        try (ArchiveRewrite rewrite = new ArchiveRewrite(emptyArchive(folder), Budget.standard())) {
            ArchiveWriter writer = new ArchiveWriter(rewrite.stream());
            writer.accept(TestArchives.volume("right"));
            writer.accept(Volume.of(TestArchives.volume("right").header(), parts));
            writer.finish();
            rewrite.readBack(BitSet.valueOf(new long[] {0b01}));
            Exception refusal =
                    assertThrows(IOException.class, () -> rewrite.readBack(BitSet.valueOf(new long[] {0b10})));
            assertTrue(refusal.getMessage().contains("did not read back"), refusal.getMessage());
        }
    }

    @Test
    void linksAndModesSurvive(@TempDir Path folder) throws IOException {
        Path archive = emptyArchive(folder);
        Files.setPosixFilePermissions(archive, PosixFilePermissions.fromString("rw-r-----"));
        Path link = Files.createSymbolicLink(folder.resolve("link"), archive);
        Appender.main(new String[] {link.toString()});
        assertTrue(Files.isSymbolicLink(link));
        assertEquals("rw-r-----", PosixFilePermissions.toString(Files.getPosixFilePermissions(archive)));
    }

    private static Path emptyArchive(Path folder) throws IOException {
        Path archive = folder.resolve("a.rfn");
        try (OutputStream out = Files.newOutputStream(archive)) {
            new ArchiveWriter(out).finish();
        }
        return archive;
    }

    private static Path locationOf(Class<?> type) throws URISyntaxException {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    }
}
