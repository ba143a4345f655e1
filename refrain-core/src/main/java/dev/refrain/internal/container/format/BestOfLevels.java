package dev.refrain.internal.container.format;

import dev.refrain.internal.Budget;
import dev.refrain.internal.model.volume.Earlier;
import dev.refrain.internal.model.volume.Encoding;
import dev.refrain.internal.model.volume.Volume;
import dev.refrain.internal.model.volume.VolumeEncoder;
import dev.refrain.internal.model.volume.VolumeSink;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a high level from ever doing worse than the default. Their searches are greedy, so only coding both ways can tell:
 * it holds the text, makes both archives, and hands over the smaller one's volumes. A text that is too long to hold is
 * coded at the high level alone.
 */
public final class BestOfLevels implements VolumeEncoder {
    private static final int DEFAULT_LEVEL = 6;
    private static final int CHUNK_BYTES = 1 << 16;

    private final Encoding encoding;
    private final Budget budget;
    private final VolumeSink sink;
    private final ArrayDeque<byte[]> held = new ArrayDeque<>();
    private long heldBytes;
    private @Nullable VolumeEncoder direct;

    private BestOfLevels(Encoding encoding, Budget budget, VolumeSink sink) {
        this.encoding = encoding;
        this.budget = budget;
        this.sink = sink;
    }

    /** The default scheme's encoder for a new archive, whose sink has no volume yet. */
    public static VolumeEncoder encoder(Encoding encoding, Budget budget, VolumeSink sink) {
        return encoding.level() > DEFAULT_LEVEL
                ? new BestOfLevels(encoding, budget, sink)
                : Codecs.encoder(encoding, budget, sink);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        // The text and two archives of it fit in the share of earlier text, of which so short a text needs little.
        if (direct != null || heldBytes + length > budget.planned(Budget.Share.SOURCES) / 4) {
            direct().write(bytes, offset, length);
            return;
        }
        for (int done = 0; done < length; ) {
            int filled = (int) (heldBytes % CHUNK_BYTES);
            int count = Math.min(length - done, CHUNK_BYTES - filled);
            byte[] chunk = filled == 0 ? new byte[count] : held.removeLast();
            if (chunk.length < filled + count) {
                chunk = Arrays.copyOf(chunk, CHUNK_BYTES);
            }
            System.arraycopy(bytes, offset + done, chunk, filled, count);
            held.add(chunk);
            heldBytes += count;
            done += count;
        }
    }

    @Override
    public void flush() throws IOException {
        direct().flush();
    }

    @Override
    public void finish() throws IOException {
        if (direct != null) {
            direct.finish();
            return;
        }
        Candidate high = candidate(encoding);
        Candidate usual = candidate(new Encoding(DEFAULT_LEVEL, encoding.independent()));
        held.clear();
        for (Volume volume : (usual.writer.archiveBytes() < high.writer.archiveBytes() ? usual : high).volumes) {
            sink.accept(volume);
        }
    }

    @Override
    public void close() {
        held.clear();
        if (direct != null) {
            direct.close();
        }
    }

    private VolumeEncoder direct() throws IOException {
        if (direct == null) {
            direct = Codecs.encoder(encoding, budget, sink);
            for (long left = heldBytes; left > 0; left -= CHUNK_BYTES) {
                direct.write(held.removeFirst(), 0, (int) Math.min(left, CHUNK_BYTES));
            }
        }
        return direct;
    }

    private Candidate candidate(Encoding by) throws IOException {
        Candidate candidate = new Candidate(new ArchiveWriter(OutputStream.nullOutputStream(), Codecs.DEFAULT, budget));
        try (VolumeEncoder encoder = Codecs.encoder(by, budget, candidate)) {
            long left = heldBytes;
            for (byte[] chunk : held) {
                encoder.write(chunk, 0, (int) Math.min(left, CHUNK_BYTES));
                left -= CHUNK_BYTES;
            }
            encoder.finish();
            candidate.writer.finish();
        } finally {
            candidate.writer.release();
        }
        return candidate;
    }

    /** An archive that is only measured, and its volumes. */
    private static final class Candidate implements VolumeSink {
        final ArchiveWriter writer;
        final List<Volume> volumes = new ArrayList<>();

        Candidate(ArchiveWriter writer) {
            this.writer = writer;
        }

        @Override
        public void accept(Volume volume) throws IOException {
            writer.accept(volume);
            volumes.add(volume);
        }

        @Override
        public Earlier earlier() {
            return writer.earlier();
        }
    }
}
