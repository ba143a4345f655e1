package dev.refrain.internal.codec.fasta;

import dev.refrain.internal.Budget;
import dev.refrain.internal.codec.phrasebook.PhrasebookEncoder;
import dev.refrain.internal.model.volume.Encoding;
import dev.refrain.internal.model.volume.Volume;
import dev.refrain.internal.model.volume.VolumeEncoder;
import dev.refrain.internal.model.volume.VolumeSink;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The default scheme's encoder: models FASTA where it sees it, and gives all else to the phrase book. Changing from one
 * to the other closes a volume and so forgets its repeats. Blocks of the other kind are therefore held back until
 * enough of them have come in a row, and each return to FASTA needs twice as many as the last.
 */
public final class DetectingEncoder implements VolumeEncoder {
    private static final int BLOCKS_TO_ENTER = 8;
    private static final int MAX_BLOCKS_TO_ENTER = 256;

    /** Other text is put up with in a FASTA volume for two blocks, and for one more with each so many of FASTA. */
    private static final int BLOCKS_PER_STRAY_BLOCK = 64;

    private static final int LEAST_TOLERANCE = 2;
    private static final int MAX_TOLERANCE = 16;

    private final int level;
    private final Budget budget;
    private final VolumeSink sink;
    private final List<byte[]> held = new ArrayList<>();
    private byte[] block = new byte[NucleotideSniffer.BLOCK];
    private byte[] previous = new byte[NucleotideSniffer.BLOCK];
    private int filled;

    // At most one of the two is at work.
    private @Nullable FastaEncoder fasta;
    private @Nullable VolumeEncoder phrasebook;

    private boolean inFasta;
    private boolean started;
    private boolean headerSeen;
    private boolean phrasebookHasFasta;
    private int blocksToEnter = BLOCKS_TO_ENTER;

    /** The other text that the FASTA volume may still take, in parts of a block. */
    private int tolerance = LEAST_TOLERANCE * BLOCKS_PER_STRAY_BLOCK;

    private DetectingEncoder(int level, Budget budget, VolumeSink sink) {
        this.level = level;
        this.budget = budget;
        this.sink = sink;
    }

    public static VolumeEncoder create(int level, Budget budget, VolumeSink sink) {
        return new DetectingEncoder(level, budget, sink);
    }

    /**
     * Continues a FASTA volume. The first volume handed over replaces {@code last}: it holds that volume's text and then
     * as much of the new text as is FASTA and fits. The new text is copied from the old, whose bases stay as they are
     * coded.
     */
    public static VolumeEncoder resume(Volume last, int level, Budget budget, VolumeSink sink) throws IOException {
        DetectingEncoder encoder = new DetectingEncoder(level, budget, sink);
        encoder.started = true;
        encoder.inFasta = true;
        encoder.fasta = FastaEncoder.resume(last, Encoding.of(level), budget, sink);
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
        // Nothing follows that could repeat this volume, so a change costs little, unless the held blocks repeat it.
        if (held.size() > 1 && (inFasta || !phrasebookHasFasta)) {
            change();
        }
        release();
        endVolume();
    }

    @Override
    public void close() {
        if (fasta != null) {
            fasta.close();
        }
        if (phrasebook != null) {
            phrasebook.close();
        }
    }

    private void takeBlock() throws IOException {
        boolean nucleotides = NucleotideSniffer.isNucleotides(block, filled);
        if (!inFasta) {
            headerSeen = nucleotides
                    && (headerSeen
                            || NucleotideSniffer.hasHeader(block, filled)
                            || NucleotideSniffer.hasHeader(previous, previous.length));
            nucleotides = headerSeen;
        }
        if (!started) {
            started = true;
            inFasta = nucleotides;
        }
        if (nucleotides == inFasta) {
            release();
            pass(block, filled);
            tolerance = Math.min(tolerance + (inFasta ? 1 : 0), MAX_TOLERANCE * BLOCKS_PER_STRAY_BLOCK);
        } else {
            hold();
        }
        byte[] spare = previous;
        previous = block;
        block = spare;
        filled = 0;
    }

    private void hold() throws IOException {
        held.add(Arrays.copyOf(block, filled));
        if (inFasta) {
            tolerance -= BLOCKS_PER_STRAY_BLOCK;
        }
        if (inFasta ? tolerance < 0 : held.size() >= blocksToEnter) {
            change();
        }
    }

    private void change() throws IOException {
        endVolume();
        if (inFasta) {
            blocksToEnter = Math.min(2 * blocksToEnter, MAX_BLOCKS_TO_ENTER);
        }
        inFasta = !inFasta;
        headerSeen = false;
        tolerance = LEAST_TOLERANCE * BLOCKS_PER_STRAY_BLOCK;
        release();
        phrasebookHasFasta = false;
    }

    private void release() throws IOException {
        for (byte[] waiting : held) {
            pass(waiting, waiting.length);
            phrasebookHasFasta |= !inFasta;
        }
        held.clear();
    }

    private void pass(byte[] text, int length) throws IOException {
        if (!inFasta) {
            if (phrasebook == null) {
                phrasebook = new PhrasebookEncoder(level, budget, sink);
            }
            phrasebook.write(text, 0, length);
            return;
        }
        if (fasta == null) {
            fasta = new FastaEncoder(Encoding.of(level), budget, sink);
        }
        fasta.write(text, 0, length);
    }

    private void endVolume() throws IOException {
        if (fasta != null) {
            fasta.finish();
        }
        if (phrasebook != null) {
            phrasebook.finish();
        }
        close();
        fasta = null;
        phrasebook = null;
    }
}
