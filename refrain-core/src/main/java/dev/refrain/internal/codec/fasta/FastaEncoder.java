package dev.refrain.internal.codec.fasta;

import dev.refrain.internal.Budget;
import dev.refrain.internal.model.volume.Encoding;
import dev.refrain.internal.model.volume.Volume;
import dev.refrain.internal.model.volume.VolumeEncoder;
import dev.refrain.internal.model.volume.VolumeSink;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Stores any bytes as FASTA volumes. {@link NucleotideSniffer} says for which that pays. */
public final class FastaEncoder implements VolumeEncoder {
    private final Encoding encoding;
    private final Budget budget;
    private final VolumeSink sink;
    private final byte[] block = new byte[NucleotideSniffer.BLOCK];
    private int filled;
    private @Nullable FastaVolumeBuilder volume;

    public FastaEncoder(Encoding encoding, Budget budget, VolumeSink sink) {
        this.encoding = encoding;
        this.budget = budget;
        this.sink = sink;
    }

    /** Whether {@link #resume} takes a volume. After any other, a new encoder simply starts a new volume. */
    public static boolean canResume(Volume last) {
        return last.header().codec() == FastaCodec.ID;
    }

    /**
     * Continues a volume. The first volume handed over replaces {@code last}: it holds that volume's text and then as
     * much of the new text as fits.
     */
    public static FastaEncoder resume(Volume last, Encoding encoding, Budget budget, VolumeSink sink)
            throws IOException {
        if (!canResume(last)) {
            throw new IllegalArgumentException("only a FASTA volume can be resumed here");
        }
        FastaEncoder encoder = new FastaEncoder(encoding, budget, sink);
        encoder.volume = new FastaVolumeBuilder(encoding.level(), budget);
        encoder.volume.resume(last);
        return encoder;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        for (int done = 0; done < length; ) {
            int step = Math.min(length - done, block.length - filled);
            System.arraycopy(bytes, offset + done, block, filled, step);
            filled += step;
            done += step;
            if (filled == block.length) {
                takeBlock();
            }
        }
    }

    @Override
    public void finish() throws IOException {
        if (filled > 0) {
            takeBlock();
        }
        endVolume();
    }

    @Override
    public void close() {
        if (volume != null) {
            volume.close();
        }
    }

    private void takeBlock() throws IOException {
        if (volume != null && volume.isFull()) {
            endVolume();
        }
        if (volume == null) {
            volume = new FastaVolumeBuilder(encoding.level(), budget);
        }
        volume.write(block, filled);
        filled = 0;
    }

    private void endVolume() throws IOException {
        if (volume != null) {
            sink.accept(volume.finish());
            volume = null;
        }
    }
}
