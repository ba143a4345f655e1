package dev.refrain.internal.model.volume;

import java.io.IOException;

/** Takes finished volumes, in the order of their texts. */
public interface VolumeSink {
    void accept(Volume volume) throws IOException;
}
