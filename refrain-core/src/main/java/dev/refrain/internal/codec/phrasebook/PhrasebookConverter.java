package dev.refrain.internal.codec.phrasebook;

import dev.refrain.internal.Budget;
import dev.refrain.internal.container.format.Codecs;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.volume.Encoding;
import dev.refrain.internal.model.volume.VolumeSink;
import java.io.IOException;

/** To be deleted once its callers use {@code Codecs.restructure}. */
public final class PhrasebookConverter {
    private PhrasebookConverter() {}

    public static void convert(Grammar text, int level, Budget budget, VolumeSink sink) throws IOException {
        Codecs.restructure(text, Encoding.of(level), budget, sink);
    }
}
