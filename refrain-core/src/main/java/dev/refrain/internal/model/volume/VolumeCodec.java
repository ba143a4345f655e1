package dev.refrain.internal.model.volume;

import dev.refrain.internal.Budget;
import dev.refrain.internal.model.grammar.Cache;
import dev.refrain.internal.model.grammar.Grammar;
import java.io.IOException;
import java.io.OutputStream;

/**
 * Reads one kind of volume. A part's checksum says nothing of its sense: whatever the parts hold, a codec gives
 * exactly the header's length of text or throws a {@link dev.refrain.RefrainException}, and it checks a count against
 * the bytes that could hold it, and against the budget, before allocating.
 */
public interface VolumeCodec {
    /** Opens the text, leaving as much as it can to be loaded on demand through the cache. */
    Grammar open(Volume volume, Cache cache, Budget budget) throws IOException;

    /** Writes the whole text. The caller verifies its checksum. */
    default void decode(Volume volume, OutputStream out, Budget budget) throws IOException {
        open(volume, new Cache(budget.usableMemory() / 2), budget).writeTo(out);
    }
}
