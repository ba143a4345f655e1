package dev.refrain.internal.fasta;

import dev.refrain.internal.Budget;
import dev.refrain.internal.phrasebook.PhrasebookEncoder;
import dev.refrain.internal.volume.VolumeEncoder;
import dev.refrain.internal.volume.VolumeSink;

/** TODO: placeholder. The default scheme's encoder: models FASTA where it sees it, and gives all else to the phrase book. */
public final class DetectingEncoder {
    private DetectingEncoder() {}

    public static VolumeEncoder create(int level, Budget budget, VolumeSink sink) {
        return new PhrasebookEncoder(level, budget, sink);
    }
}
