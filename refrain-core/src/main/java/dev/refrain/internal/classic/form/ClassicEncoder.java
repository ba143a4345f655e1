package dev.refrain.internal.classic.form;

import dev.refrain.internal.Budget;
import dev.refrain.internal.classic.scheme.Schemes;
import dev.refrain.internal.model.volume.VolumeEncoder;
import dev.refrain.internal.model.volume.VolumeSink;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;

/** Gathers a whole text and compresses it into one volume; an empty text too, so that its scheme is on record. */
final class ClassicEncoder implements VolumeEncoder {
    private static final int CHUNK_BYTES = 1 << 16;

    private final Schemes.Entry scheme;
    private final Budget budget;
    private final VolumeSink sink;
    private final List<byte[]> chunks = new ArrayList<>();
    private int length;

    ClassicEncoder(Schemes.Entry scheme, Budget budget, VolumeSink sink) {
        this.scheme = scheme;
        this.budget = budget;
        this.sink = sink;
    }

    @Override
    public void write(byte[] bytes, int offset, int count) throws IOException {
        ClassicCodec.requireRoom(scheme, (long) length + count, "just the first ", budget);
        for (int end = offset + count; offset < end; ) {
            int used = length % CHUNK_BYTES;
            if (used == 0) {
                chunks.add(new byte[CHUNK_BYTES]);
            }
            int step = Math.min(end - offset, CHUNK_BYTES - used);
            System.arraycopy(bytes, offset, chunks.get(chunks.size() - 1), used, step);
            offset += step;
            length += step;
        }
    }

    @Override
    public void finish() throws IOException {
        CRC32C checksum = new CRC32C();
        Form form = scheme.scheme().fromBytes(gather(checksum), budget);
        FormStorage.requireMemory(form, budget);
        sink.accept(ClassicCodec.store(scheme, form, length, (int) checksum.getValue()));
    }

    private byte[] gather(CRC32C checksum) {
        byte[] text = new byte[length];
        for (int i = 0; i < chunks.size(); i++) {
            System.arraycopy(chunks.get(i), 0, text, i * CHUNK_BYTES, Math.min(CHUNK_BYTES, length - i * CHUNK_BYTES));
        }
        chunks.clear();
        checksum.update(text);
        return text;
    }
}
