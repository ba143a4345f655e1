package dev.refrain.internal.container.format;

import dev.refrain.internal.Budget;
import dev.refrain.internal.model.volume.Earlier;
import dev.refrain.internal.model.volume.Encoding;
import dev.refrain.internal.model.volume.TextCursor;
import dev.refrain.internal.model.volume.Volume;
import dev.refrain.internal.model.volume.VolumeEncoder;
import dev.refrain.internal.model.volume.VolumeSink;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * Keeps a high level from ever doing worse than the default. Their searches are greedy, so only coding both ways can tell.
 * It holds the text as an archive at the default level, codes it again from that, and hands over the smaller one's
 * volumes. A text whose first archive is too large to hold gets the high level's.
 */
public final class BestOfLevels implements VolumeEncoder {
    private static final int DEFAULT_LEVEL = 6;

    private final Encoding encoding;
    private final Budget budget;
    private final VolumeSink sink;
    private final Candidate usual;
    private final Candidate high;

    /** The default level's at first, and then the high level's. */
    private VolumeEncoder encoder;

    private boolean holding = true;

    private BestOfLevels(Encoding encoding, Budget budget, VolumeSink sink) {
        this.encoding = encoding;
        this.budget = budget;
        this.sink = sink;
        this.usual = new Candidate(budget);
        this.high = new Candidate(budget);
        this.encoder = Codecs.encoder(new Encoding(DEFAULT_LEVEL, encoding.independent()), budget, usual);
    }

    /** The default scheme's encoder for a new archive, whose sink has no volume yet. */
    public static VolumeEncoder encoder(Encoding encoding, Budget budget, VolumeSink sink) {
        return encoding.level() > DEFAULT_LEVEL
                ? new BestOfLevels(encoding, budget, sink)
                : Codecs.encoder(encoding, budget, sink);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        encoder.write(bytes, offset, length);
        if (holding && isTooLarge()) {
            endUsual();
            codeAgain(sink);
        }
    }

    @Override
    public void flush() throws IOException {
        if (holding) {
            endUsual();
            codeAgain(sink);
        }
        encoder.flush();
    }

    @Override
    public void finish() throws IOException {
        if (holding) {
            endUsual();
            // Whether an earlier write noticed this depends on the threads, and the result must not.
            if (!isTooLarge()) {
                handOverSmaller();
                return;
            }
            codeAgain(sink);
        }
        encoder.finish();
    }

    @Override
    public void close() {
        encoder.close();
        usual.release();
        high.release();
    }

    private boolean isTooLarge() {
        return usual.writer.archiveBytes() > budget.planned(Budget.Share.SPOOL);
    }

    private void endUsual() throws IOException {
        holding = false;
        encoder.finish();
        encoder.close();
    }

    private void handOverSmaller() throws IOException {
        List<Volume> usualVolumes = List.copyOf(usual.volumes);
        codeAgain(high);
        encoder.finish();
        high.writer.finish();
        for (Volume volume : usual.writer.archiveBytes() < high.writer.archiveBytes() ? usualVolumes : high.volumes) {
            sink.accept(volume);
        }
    }

    /** Gives the text so far to a new encoder at the high level. */
    private void codeAgain(VolumeSink target) throws IOException {
        encoder = Codecs.encoder(encoding, budget, target);
        for (Earlier.Place place : usual.earlier().places()) {
            try (TextCursor text = Codecs.cursor(place.volume(), budget)) {
                for (ByteBuffer next = text.next(); next != null; next = text.next()) {
                    encoder.write(next.array(), next.arrayOffset() + next.position(), next.remaining());
                }
            }
        }
        usual.volumes.clear();
        usual.writer.finish();
    }

    /** An archive that is only measured, and its volumes. Until it is finished, its text can be read. */
    private static final class Candidate implements VolumeSink {
        final ArchiveWriter writer;
        final List<Volume> volumes = new ArrayList<>();

        Candidate(Budget budget) {
            writer = new ArchiveWriter(OutputStream.nullOutputStream(), Codecs.DEFAULT, budget);
            writer.keepVolumes();
        }

        void release() {
            try {
                writer.release();
            } catch (IOException e) {
                // Only a temporary file of no further use is closed.
            }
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
