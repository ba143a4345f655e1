package dev.refrain.internal.job.interchange;

import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.refrain.Interchange.Format;
import dev.refrain.internal.Budget;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImporterTest {
    @Test
    void aPathWithoutANameIsRefusedAsAnyDirectoryIs(@TempDir Path folder) {
        assertThrows(IOException.class, () -> Importer.read(folder, Format.REPAIR, null, Budget.standard()));
        assertThrows(IOException.class, () -> Importer.read(folder.getRoot(), Format.REPAIR, null, Budget.standard()));
    }
}
