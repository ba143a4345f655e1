package dev.refrain.internal.codec.fasta.read;

import dev.refrain.internal.Budget;
import dev.refrain.internal.codec.fasta.part.BasePage;
import dev.refrain.internal.codec.fasta.part.Diagonal;
import dev.refrain.internal.codec.fasta.part.FastaDirectory;
import dev.refrain.internal.codec.fasta.part.Nucleotides;
import dev.refrain.internal.codec.fasta.part.ResidueAlphabet;
import dev.refrain.internal.codec.fasta.part.ScriptPage;
import dev.refrain.internal.codec.fasta.part.SizeTable;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Reads one range of a sequence by tracing its copies back to new bases and runs, so that it decodes only the pages
 * that the range is made of. Chains of copies can be long, so it keeps its own stack and gives up after a set number of
 * steps. For one thread.
 */
public final class CopyTracer {
    private final FastaVolume volume;
    private final int hops;
    private final int wanted;
    private final byte[] target;
    private ScriptPage pieces = new ScriptPage(0, 0);
    private long steps;
    private int pagesDecoded;
    private @Nullable ScriptPreloader preloader;

    /** Ranges still to trace, each a position and then a packed offset in the target, length and strand. */
    private long[] stack = new long[32];

    private int depth;

    /** The substitutions met, each an offset of the target above its change. Changes commute with complementing. */
    private long[] changes = new long[16];

    private int changeCount;

    public CopyTracer(FastaVolume volume, int hops, byte[] target, int count) {
        this.hops = hops;
        this.volume = volume;
        this.target = target;
        this.wanted = count;
    }

    long steps() {
        return steps;
    }

    /** Fills the target from {@code position}, unless that takes more than {@code maxSteps}. */
    public boolean read(long position, long maxSteps) throws IOException {
        try {
            return traceAll(position, maxSteps);
        } finally {
            if (preloader != null) {
                preloader.stop();
            }
        }
    }

    private boolean traceAll(long position, long maxSteps) throws IOException {
        push(position, 0, wanted, false);
        while (depth > 0) {
            if (steps > maxSteps) {
                return false;
            }
            depth -= 2;
            long packed = stack[depth + 1];
            trace(stack[depth], (int) (packed >>> 32), (int) packed >>> 1, (packed & 1) != 0);
        }
        // A change that was met later lies nearer the source, and so is made first.
        ResidueAlphabet alphabet = volume.directory().alphabet();
        for (int i = changeCount - 1; i >= 0; i--) {
            int at = (int) (changes[i] >> Byte.SIZE);
            target[at] = alphabet.changed(target[at], (byte) changes[i]);
        }
        return true;
    }

    /** Traces the symbols from {@code from}, which fill the target at {@code offset}, reverse-complemented or not. */
    private void trace(long from, int offset, int count, boolean reversed) throws IOException {
        int piece = -1;
        for (int done = 0; done < count; piece++) {
            long position = from + done;
            if (position < pieces.start(0) || position >= pieces.end()) {
                pieces = pageOf(position);
                piece = -1;
            }
            piece = piece < 0 ? pieces.find(position) : piece;
            int length = (int) Math.min(count - done, pieces.start(piece + 1) - position);
            tracePiece(piece, position, reversed ? offset + count - done - length : offset + done, length, reversed);
            done += length;
            if ((++steps & 0xFFFF) == 0) {
                Budget.checkInterrupt();
            }
        }
    }

    private ScriptPage pageOf(long position) throws IOException {
        int page = volume.directory().script().find(position);
        if (!volume.isLoaded(volume.directory().scriptPart(page))
                && ++pagesDecoded == ScriptPreloader.PAGES_BEFORE_HELP) {
            preloader = ScriptPreloader.start(volume);
        }
        return volume.pieces(page);
    }

    private void tracePiece(int piece, long position, int offset, int length, boolean reversed) throws IOException {
        int kind = pieces.kind(piece);
        long value = pieces.value(piece);
        long start = pieces.start(piece);
        if (kind == ScriptPage.RUN) {
            Arrays.fill(
                    target, offset, offset + length, reversed ? Nucleotides.complement((byte) value) : (byte) value);
            return;
        }
        if (kind == ScriptPage.BASES) {
            copyBases(value + position - start, offset, length, reversed);
            return;
        }
        if (kind != ScriptPage.COPY && position == start) {
            change(reversed ? offset + length - 1 : offset, kind);
        }
        if (Diagonal.isFar(value)) {
            byte[] symbols = volume.farCopy(value, position, length, hops);
            if (reversed) {
                Nucleotides.reverseComplement(symbols, length, target, offset, length);
            } else {
                System.arraycopy(symbols, 0, target, offset, length);
            }
        } else if (Diagonal.isReverse(value)) {
            push(Diagonal.source(value, position + length - 1), offset, length, !reversed);
        } else {
            // A copy that overlaps itself is periodic, so whole periods can be skipped at once.
            long distance = position - Diagonal.source(value, position);
            long periods = position - start > distance ? (position - start - 1) / distance + 1 : 1;
            pushPeriodic(position - periods * distance, distance, start, offset, length, reversed);
        }
    }

    /**
     * Pushes a source. One that runs on into its own piece, which starts at {@code start}, is cut there and goes round
     * again, so that the steps do not grow with the square of the length.
     */
    private void pushPeriodic(long source, long distance, long start, int offset, int length, boolean reversed) {
        long from = source;
        for (int done = 0; done < length; from = start + 1 - distance) {
            int step = (int) Math.min(length - done, start + 1 - from);
            push(from, reversed ? offset + length - done - step : offset + done, step, reversed);
            done += step;
        }
    }

    private void copyBases(long first, int offset, int count, boolean reversed) throws IOException {
        SizeTable pages = volume.directory().bases();
        for (int done = 0, page = pages.find(first); done < count; page++) {
            BasePage bases = volume.bases(page);
            int from = (int) (first + done - pages.start(page, FastaDirectory.SYMBOLS));
            int step = Math.min(count - done, bases.count() - from);
            if (reversed) {
                bases.readReversed(from, target, offset + count - done - step, step);
            } else {
                bases.read(from, target, offset + done, step);
            }
            done += step;
        }
    }

    private void change(int at, int change) throws IOException {
        if (changeCount == changes.length) {
            volume.budget().requireMemory(3L * Long.BYTES * changeCount, "reading this FASTA volume");
            changes = Arrays.copyOf(changes, 2 * changeCount);
        }
        changes[changeCount++] = (long) at << Byte.SIZE | change;
    }

    /** The ranges on the stack fill parts of the target that do not overlap, which bounds its size. */
    private void push(long position, int offset, int count, boolean reversed) {
        if (depth == stack.length) {
            stack = Arrays.copyOf(stack, 2 * depth);
        }
        stack[depth++] = position;
        stack[depth++] = (long) offset << 32 | (long) count << 1 | (reversed ? 1 : 0);
    }
}
