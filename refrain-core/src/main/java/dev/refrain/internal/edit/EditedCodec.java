package dev.refrain.internal.edit;

import dev.refrain.internal.Budget;
import dev.refrain.internal.grammar.Cache;
import dev.refrain.internal.grammar.Grammar;
import dev.refrain.internal.volume.Volume;
import dev.refrain.internal.volume.VolumeCodec;
import java.io.IOException;

/** TODO: placeholder. Reads edited volumes. */
public final class EditedCodec implements VolumeCodec {
    public static final int ID = 3;

    @Override
    public Grammar open(Volume volume, Cache cache, Budget budget) throws IOException {
        throw new UnsupportedOperationException("not yet implemented");
    }
}
