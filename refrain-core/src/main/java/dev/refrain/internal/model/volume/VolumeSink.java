package dev.refrain.internal.model.volume;

import java.io.IOException;

/** Takes finished volumes, in the order of their texts. */
public interface VolumeSink {
    void accept(Volume volume) throws IOException;

    /** What has been stored so far, up to and with the last volume taken, for the next to copy from. */
    default Earlier earlier() {
        return Earlier.NONE;
    }
}
