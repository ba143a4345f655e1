package dev.refrain.internal.phrasebook;

import dev.refrain.internal.Budget;
import dev.refrain.internal.coding.ByteWriter;
import dev.refrain.internal.volume.Volume;
import dev.refrain.internal.volume.VolumeEncoder;
import dev.refrain.internal.volume.VolumeSink;
import java.io.IOException;
import java.util.List;
import java.util.zip.CRC32C;

/** TODO: placeholder. Stores the text as it is. */
public final class PhrasebookEncoder implements VolumeEncoder {
    private final ByteWriter text = new ByteWriter();
    private final VolumeSink sink;

    public PhrasebookEncoder(int level, Budget budget, VolumeSink sink) {
        this.sink = sink;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        text.writeBytes(bytes, offset, length);
    }

    @Override
    public void finish() throws IOException {
        byte[] bytes = text.toArray();
        CRC32C crc = new CRC32C();
        crc.update(bytes);
        if (bytes.length > 0) {
            sink.accept(Volume.of(
                    new Volume.Header(PhrasebookCodec.ID, bytes.length, (int) crc.getValue(), 0), List.of(bytes)));
        }
    }
}
