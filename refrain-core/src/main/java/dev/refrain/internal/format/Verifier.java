package dev.refrain.internal.format;

import dev.refrain.internal.Budget;
import dev.refrain.internal.volume.Volume;
import java.io.IOException;
import java.io.OutputStream;

/** Checks that a volume holds the text that its header promises. */
public final class Verifier {
    private Verifier() {}

    public static void verify(Volume volume, Budget budget) throws IOException {
        for (int part = 0; part < volume.partCount(); part++) {
            volume.part(part);
        }
        Codecs.decode(volume, OutputStream.nullOutputStream(), budget);
    }
}
