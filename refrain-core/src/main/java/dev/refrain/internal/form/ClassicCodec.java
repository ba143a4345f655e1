package dev.refrain.internal.form;

import dev.refrain.internal.Budget;
import dev.refrain.internal.grammar.Cache;
import dev.refrain.internal.grammar.Grammar;
import dev.refrain.internal.scheme.Schemes;
import dev.refrain.internal.volume.Volume;
import dev.refrain.internal.volume.VolumeCodec;
import dev.refrain.internal.volume.VolumeEncoder;
import dev.refrain.internal.volume.VolumeSink;
import java.io.IOException;

/** TODO: placeholder. Stores and reads the volumes of every classic scheme. */
public final class ClassicCodec implements VolumeCodec {
    @Override
    public Grammar open(Volume volume, Cache cache, Budget budget) throws IOException {
        throw new UnsupportedOperationException("not yet implemented");
    }

    /** The stored form, with the text's length and checksum computed without expanding it. */
    public static Volume store(Schemes.Entry scheme, Form form, Budget budget) throws IOException {
        throw new UnsupportedOperationException("not yet implemented");
    }

    public static Form load(Volume volume, Budget budget) throws IOException {
        throw new UnsupportedOperationException("not yet implemented");
    }

    /** Gathers a whole text, refusing it as soon as it is too large, and stores it as one volume. */
    public static VolumeEncoder encoder(Schemes.Entry scheme, Budget budget, VolumeSink sink) {
        throw new UnsupportedOperationException("not yet implemented");
    }
}
