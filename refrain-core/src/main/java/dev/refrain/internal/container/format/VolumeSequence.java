package dev.refrain.internal.container.format;

import dev.refrain.internal.model.volume.Volume;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** An archive's volumes from first to last. */
public interface VolumeSequence {
    /** The next volume, or null once all have been given and found to agree with the index. */
    @Nullable
    Volume next() throws IOException;
}
