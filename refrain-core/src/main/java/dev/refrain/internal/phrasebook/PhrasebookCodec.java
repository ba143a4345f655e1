package dev.refrain.internal.phrasebook;

import dev.refrain.internal.Budget;
import dev.refrain.internal.grammar.Cache;
import dev.refrain.internal.grammar.Grammar;
import dev.refrain.internal.volume.Volume;
import dev.refrain.internal.volume.VolumeCodec;
import java.io.IOException;

/** TODO: placeholder. Stores the text as it is. */
public final class PhrasebookCodec implements VolumeCodec {
    public static final int ID = 1;

    @Override
    public Grammar open(Volume volume, Cache cache, Budget budget) throws IOException {
        return Grammar.of(volume.part(0));
    }
}
