package dev.refrain.internal.codec.fasta;

import dev.refrain.internal.Budget;
import dev.refrain.internal.codec.detect.DefaultEncoder;
import dev.refrain.internal.container.format.Codecs;
import dev.refrain.internal.model.volume.Encoding;
import dev.refrain.internal.model.volume.Volume;
import dev.refrain.internal.model.volume.VolumeEncoder;
import dev.refrain.internal.model.volume.VolumeSink;
import java.io.IOException;

/** To be deleted once its callers use {@code Codecs.encoder}. */
public final class DetectingEncoder {
    private DetectingEncoder() {}

    public static VolumeEncoder create(int level, Budget budget, VolumeSink sink) {
        return Codecs.encoder(Encoding.of(level), budget, sink);
    }

    public static VolumeEncoder resume(Volume last, int level, Budget budget, VolumeSink sink) throws IOException {
        DefaultEncoder encoder = Codecs.encoder(Encoding.of(level), budget, sink);
        encoder.resume(last);
        return encoder;
    }
}
