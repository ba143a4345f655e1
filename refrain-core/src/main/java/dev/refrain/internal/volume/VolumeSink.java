package dev.refrain.internal.volume;

import java.io.IOException;

/** Takes finished volumes, in the order of their texts. */
public interface VolumeSink {
    void accept(Volume volume) throws IOException;
}
