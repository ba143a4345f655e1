package dev.refrain.internal.codec.fasta;

import dev.refrain.internal.Budget;
import dev.refrain.internal.codec.fasta.part.FastaDirectory;
import dev.refrain.internal.codec.fasta.part.ResidueAlphabet;
import dev.refrain.internal.codec.fasta.write.FarSeedIndex;
import dev.refrain.internal.model.volume.Encoding;
import dev.refrain.internal.model.volume.Volume;
import dev.refrain.internal.model.volume.VolumeEncoder;
import dev.refrain.internal.model.volume.VolumeSink;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Stores any bytes as FASTA volumes. {@link FastaSniffer} says for which that pays. */
public final class FastaEncoder implements VolumeEncoder {
    // Resuming decodes and rewrites a volume, and decodes what that copies from others, so it has to be small.
    private static final long MAX_RESUMED_BYTES = 2 << 20;
    private static final long MAX_RESUMED_TEXT = 1 << 26;
    private static final long MAX_RESUMED_LINKED_TEXT = 1 << 24;

    /** Changing the alphabet closes the volume, so it waits for so many bytes of the other, or for fewer at the end. */
    private static final int BYTES_TO_CHANGE = 4 * FastaSniffer.BLOCK;

    private static final int LAST_BYTES_TO_CHANGE = 1 << 12;

    private final Encoding encoding;
    private final Budget budget;
    private final VolumeSink sink;
    private final byte[] block = new byte[FastaSniffer.BLOCK];
    private int filled;
    private FarSeedIndex farIndex;
    private @Nullable FastaVolumeBuilder volume;

    /** Blocks in a row that are of the other alphabet than the volume. */
    private final List<byte[]> held = new ArrayList<>();

    public FastaEncoder(Encoding encoding, Budget budget, VolumeSink sink) {
        this.encoding = encoding;
        this.budget = budget;
        this.sink = sink;
        this.farIndex = new FarSeedIndex(ResidueAlphabet.DNA, budget);
    }

    /** Whether it pays to {@link #resume} a volume. After any other, a new encoder simply starts a new volume. */
    public static boolean canResume(Volume last) {
        if (!FastaDirectory.isFasta(last)) {
            return false;
        }
        long bytes = 0;
        for (int part = 0; part < last.partCount(); part++) {
            bytes += last.partLength(part);
        }
        boolean linked = last.header().codec() != FastaDirectory.ORIGINAL;
        return bytes <= MAX_RESUMED_BYTES
                && last.header().length() <= (linked ? MAX_RESUMED_LINKED_TEXT : MAX_RESUMED_TEXT);
    }

    /**
     * Continues a volume. The first volume handed over replaces {@code last}: it holds that volume's text and then as
     * much of the new text as fits.
     */
    public static FastaEncoder resume(Volume last, Encoding encoding, Budget budget, VolumeSink sink)
            throws IOException {
        if (!FastaDirectory.isFasta(last)) {
            throw new IllegalArgumentException("only a FASTA volume can be resumed here");
        }
        FastaEncoder encoder = new FastaEncoder(encoding, budget, sink);
        encoder.farIndex = new FarSeedIndex(FastaDirectory.alphabetOf(last), budget);
        encoder.startVolume().resume(last, sink.earlier().end());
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
        release(heldBytes() >= LAST_BYTES_TO_CHANGE);
        endVolume();
    }

    @Override
    public void close() {
        if (volume != null) {
            volume.close();
        }
    }

    private void takeBlock() throws IOException {
        boolean other = farIndex.alphabet() == ResidueAlphabet.DNA
                ? !FastaSniffer.isNucleotides(block, filled) && FastaSniffer.isProtein(block, filled)
                : FastaSniffer.isNucleotides(block, filled);
        if (other) {
            held.add(Arrays.copyOf(block, filled));
            if (volume == null || heldBytes() >= BYTES_TO_CHANGE) {
                release(true);
            }
        } else {
            release(false);
            encode(block, filled);
        }
        filled = 0;
    }

    private int heldBytes() {
        int bytes = 0;
        for (byte[] waiting : held) {
            bytes += waiting.length;
        }
        return bytes;
    }

    private void release(boolean changeAlphabet) throws IOException {
        if (changeAlphabet) {
            endVolume();
            boolean wasDna = farIndex.alphabet() == ResidueAlphabet.DNA;
            farIndex = new FarSeedIndex(wasDna ? ResidueAlphabet.PROTEIN : ResidueAlphabet.DNA, budget);
        }
        for (byte[] waiting : held) {
            encode(waiting, waiting.length);
        }
        held.clear();
    }

    private void encode(byte[] text, int length) throws IOException {
        int from = 0;
        if (volume != null && volume.isFull()) {
            from = FastaSplitter.cut(text, 0, length);
            volume.write(text, 0, from);
            endVolume();
        }
        (volume != null ? volume : startVolume()).write(text, from, length);
    }

    private FastaVolumeBuilder startVolume() throws IOException {
        if (!encoding.independent()) {
            farIndex.update(sink.earlier());
        }
        volume = new FastaVolumeBuilder(encoding.level(), budget, farIndex);
        return volume;
    }

    private void endVolume() throws IOException {
        if (volume != null) {
            sink.accept(volume.finish(sink.earlier().end()));
            volume = null;
        }
    }
}
