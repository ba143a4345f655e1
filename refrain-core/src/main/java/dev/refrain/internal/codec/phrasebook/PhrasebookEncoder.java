package dev.refrain.internal.codec.phrasebook;

import dev.refrain.internal.Budget;
import dev.refrain.internal.codec.paged.PagedEncoder;
import dev.refrain.internal.container.format.Codecs;
import dev.refrain.internal.model.volume.Encoding;
import dev.refrain.internal.model.volume.Volume;
import dev.refrain.internal.model.volume.VolumeEncoder;
import dev.refrain.internal.model.volume.VolumeSink;
import java.io.IOException;

/** To be deleted once its callers use {@code Codecs.encoder}. */
public final class PhrasebookEncoder implements VolumeEncoder {
    private final PagedEncoder encoder;
    private final VolumeSink sink;

    public PhrasebookEncoder(int level, Budget budget, VolumeSink sink) {
        this.encoder = new PagedEncoder(Codecs.PAGE_KINDS, Encoding.of(level), budget, sink);
        this.sink = sink;
    }

    public void resume(Volume last) throws IOException {
        sink.accept(last);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        encoder.write(bytes, offset, length);
    }

    @Override
    public void finish() throws IOException {
        encoder.finish();
    }

    @Override
    public void close() {
        encoder.close();
    }
}
