package dev.refrain.internal.container.edit;

import dev.refrain.internal.Budget;
import dev.refrain.internal.container.format.ArchiveRewrite;
import dev.refrain.internal.container.format.Verifier;
import dev.refrain.internal.model.volume.Volume;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;

/**
 * Verifies a volume that an edit has written. Decoding a large one would cost far more than the edit, so of that only
 * what is new is decoded: the list of edits and the compressed insertions. The rest is held to its parts' checksums.
 */
final class EditCheck implements ArchiveRewrite.Check {
    static final int MOST_DECODED_BYTES = 1 << 18;

    /** By their texts' checksums. An old volume that shares one is merely verified too. */
    private final Set<Integer> insertions = new HashSet<>();

    /** Notes a volume of newly compressed insertions. */
    void expect(Volume inserted) {
        insertions.add(inserted.header().checksum());
    }

    @Override
    public void verify(Volume volume, Budget budget) throws IOException {
        long stored = 0;
        for (int part = 0; part < volume.partCount(); part++) {
            Budget.checkInterrupt();
            stored += volume.part(part).length;
        }
        if (stored <= MOST_DECODED_BYTES) {
            Verifier.verify(volume, budget);
            return;
        }
        for (Volume wrapped : PieceList.of(volume, budget).volumes) {
            if (insertions.contains(wrapped.header().checksum())) {
                Verifier.verify(wrapped, budget);
            }
        }
    }
}
