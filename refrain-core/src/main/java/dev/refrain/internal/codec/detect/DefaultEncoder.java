package dev.refrain.internal.codec.detect;

import dev.refrain.internal.Budget;
import dev.refrain.internal.codec.fasta.FastaEncoder;
import dev.refrain.internal.codec.fasta.FastaSniffer;
import dev.refrain.internal.codec.kind.PageKinds;
import dev.refrain.internal.codec.paged.PagedEncoder;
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
 * The default scheme's encoder: models FASTA where it sees it, and stores all else in pages. Changing from one to the
 * other closes a volume, and neither copies from the other. Blocks of the other kind are therefore held back until enough
 * of them have come in a row, and each return to FASTA needs twice as many as the last.
 */
public final class DefaultEncoder implements VolumeEncoder {
    private static final int BLOCKS_TO_ENTER = 8;
    private static final int MAX_BLOCKS_TO_ENTER = 256;

    /** Other text is put up with in a FASTA volume for two blocks, and for one more with each so many of FASTA. */
    private static final int BLOCKS_PER_STRAY_BLOCK = 64;

    private static final int LEAST_TOLERANCE = 2;
    private static final int MAX_TOLERANCE = 16;

    private final PageKinds kinds;
    private final Encoding encoding;
    private final Budget budget;
    private final VolumeSink sink;
    private final List<byte[]> held = new ArrayList<>();
    private byte[] block = {};
    private byte[] previous = {};
    private int filled;
    private int previousFilled;

    // At most one of the two is at work.
    private @Nullable FastaEncoder fasta;
    private @Nullable PagedEncoder paged;

    private boolean inFasta;
    private boolean started;
    private boolean headerSeen;
    private boolean pagesHaveFasta;
    private int blocksToEnter = BLOCKS_TO_ENTER;

    /** The other text that the FASTA volume may still take, in parts of a block. */
    private int tolerance = LEAST_TOLERANCE * BLOCKS_PER_STRAY_BLOCK;

    public DefaultEncoder(PageKinds kinds, Encoding encoding, Budget budget, VolumeSink sink) {
        this.kinds = kinds;
        this.encoding = encoding;
        this.budget = budget;
        this.sink = sink;
    }

    /** Whether a volume is small enough to be worth coding again with the text that follows it. */
    public boolean canResume(Volume last) throws IOException {
        return FastaEncoder.canResume(last) || PagedEncoder.canResume(last, kinds, budget);
    }

    /**
     * Before any text is written, takes over a volume that {@link #canResume}. The sink's earlier text must be what the
     * volume's was. The first volume that is handed over starts with its text.
     */
    public void resume(Volume last) throws IOException {
        inFasta = FastaEncoder.canResume(last);
        if (inFasta) {
            started = true;
            fasta = FastaEncoder.resume(last, encoding, budget, sink);
        } else {
            paged = new PagedEncoder(kinds, encoding, budget, sink);
            paged.resume(last);
        }
    }

    /** Before any text is written, says that it starts as FASTA, though perhaps inside a record. */
    public void expectFasta() {
        inFasta = true;
        started = true;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        for (int done = 0; done < length; ) {
            int step = Math.min(length - done, FastaSniffer.BLOCK - filled);
            if (filled + step > block.length) {
                block = Arrays.copyOf(block, Math.min(FastaSniffer.BLOCK, Math.max(filled + step, 8 * filled)));
            }
            System.arraycopy(bytes, offset + done, block, filled, step);
            filled += step;
            done += step;
            if (filled == FastaSniffer.BLOCK) {
                takeBlock();
            }
        }
    }

    @Override
    public void flush() throws IOException {
        if (filled > 0) {
            takeBlock();
        }
        release();
        if (fasta != null) {
            endVolume();
        } else if (paged != null) {
            paged.flush();
        }
    }

    @Override
    public void finish() throws IOException {
        if (filled > 0) {
            takeBlock();
        }
        // Nothing follows that could repeat this volume, so a change costs little, unless the held blocks repeat it.
        if (held.size() > 1 && (inFasta || !pagesHaveFasta)) {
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
        if (paged != null) {
            paged.close();
        }
    }

    private void takeBlock() throws IOException {
        boolean sequences = FastaSniffer.isSequences(block, filled, encoding.level());
        if (!inFasta) {
            headerSeen = sequences
                    && (headerSeen
                            || FastaSniffer.hasHeader(block, filled)
                            || FastaSniffer.hasHeader(previous, previousFilled));
            sequences = headerSeen;
        }
        if (!started) {
            started = true;
            if (sequences) {
                endVolume();
            }
            inFasta = sequences;
        }
        if (sequences == inFasta) {
            release();
            pass(block, filled);
            tolerance = Math.min(tolerance + (inFasta ? 1 : 0), MAX_TOLERANCE * BLOCKS_PER_STRAY_BLOCK);
        } else {
            hold();
        }
        byte[] spare = previous;
        previous = block;
        previousFilled = filled;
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
        pagesHaveFasta = false;
    }

    private void release() throws IOException {
        for (byte[] waiting : held) {
            pass(waiting, waiting.length);
            pagesHaveFasta |= !inFasta;
        }
        held.clear();
    }

    private void pass(byte[] text, int length) throws IOException {
        if (!inFasta) {
            if (paged == null) {
                paged = new PagedEncoder(kinds, encoding, budget, sink);
            }
            paged.write(text, 0, length);
            return;
        }
        if (fasta == null) {
            fasta = new FastaEncoder(encoding, budget, sink);
        }
        fasta.write(text, 0, length);
    }

    private void endVolume() throws IOException {
        if (fasta != null) {
            fasta.finish();
        }
        if (paged != null) {
            paged.finish();
        }
        close();
        fasta = null;
        paged = null;
    }
}
