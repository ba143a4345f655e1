package dev.refrain.internal.container.format;

import dev.refrain.internal.model.volume.Volume;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** An archive's volumes from first to last. */
public interface VolumeSequence extends Closeable {
    /** The next volume, or null once all have been given and found to agree with the index. */
    @Nullable
    Volume next() throws IOException;

    /** Whether {@link #next} can begin without waiting for a writer. */
    default boolean isReady() throws IOException {
        return true;
    }

    /** Lets go of the volumes, which may then no longer be read. */
    @Override
    default void close() throws IOException {}
}
