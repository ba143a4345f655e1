package dev.refrain.internal.container.edit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.container.edit.PieceList.Piece;
import dev.refrain.internal.container.format.ArchiveRewrite;
import dev.refrain.internal.container.format.ArchiveWriter;
import dev.refrain.internal.container.format.Codecs;
import dev.refrain.internal.model.volume.Encoding;
import dev.refrain.internal.model.volume.Volume;
import dev.refrain.internal.model.volume.VolumeEncoder;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EditCheckTest {
    private static final Budget BUDGET = Budget.standard();

    @Test
    void anEditThatDoesNotReadBackLeavesTheArchive(@TempDir Path folder) throws IOException {
        Path archive = folder.resolve("a.rfn");
        try (OutputStream out = Files.newOutputStream(archive)) {
            ArchiveWriter writer = new ArchiveWriter(out);
            writer.accept(withWrongChecksum(noise(1000)));
            writer.finish();
        }
        byte[] before = Files.readAllBytes(archive);
        try (ArchiveRewrite rewrite = new ArchiveRewrite(archive, BUDGET)) {
            ArchiveEditor editor =
                    new ArchiveEditor(rewrite.reader(), rewrite.reader().members(), 0);
            editor.apply(new Edit(1000, 0, new byte[] {'x'}, 0));
            Exception refusal = assertThrows(IOException.class, () -> editor.commit(rewrite));
            assertTrue(refusal.getMessage().contains("did not read back"), refusal.getMessage());
        }
        assertArrayEquals(before, Files.readAllBytes(archive));
    }

    @Test
    void ofALargeVolumeOnlyTheInsertionsAreDecoded() throws IOException {
        int length = EditCheck.MOST_DECODED_BYTES + 1;
        Volume inserted = withWrongChecksum(noise(5000));
        Volume edited = new PieceList(
                        List.of(withWrongChecksum(noise(length)), inserted),
                        new byte[0],
                        List.of(new Piece(1, 0, length), new Piece(2, 0, 5000)))
                .toVolume(0, LineCounts.UNKNOWN);
        EditCheck check = new EditCheck();
        check.verify(edited, BUDGET);
        check.expect(inserted);
        assertThrows(CorruptArchiveException.class, () -> check.verify(edited, BUDGET));
    }

    private static Volume noise(int length) throws IOException {
        byte[] bytes = new byte[length];
        new Random(length).nextBytes(bytes);
        List<Volume> volumes = new ArrayList<>();
        try (VolumeEncoder encoder = Codecs.encoder(Encoding.of(1), BUDGET, volumes::add)) {
            encoder.write(bytes, 0, length);
            encoder.finish();
        }
        return volumes.get(0);
    }

    private static Volume withWrongChecksum(Volume volume) throws IOException {
        Volume.Header header = volume.header();
        BorrowedVolume wrong = new BorrowedVolume(
                new Volume.Header(header.codec(), header.length(), ~header.checksum(), header.size()),
                LineCounts.UNKNOWN,
                null);
        wrong.borrow(volume, 0, volume.partCount());
        return wrong;
    }
}
