package dev.refrain.internal.codec.fasta.write;

import dev.refrain.internal.Budget;
import dev.refrain.internal.codec.fasta.part.Diagonal;
import dev.refrain.internal.codec.fasta.part.FastaLimits;
import dev.refrain.internal.codec.fasta.part.PieceModel;
import dev.refrain.internal.codec.fasta.part.ScriptPage;
import dev.refrain.internal.codec.fasta.part.SymbolWindow;
import dev.refrain.internal.codec.fasta.read.FastaVolume;
import dev.refrain.internal.codec.fasta.read.ScriptReplay;
import java.io.IOException;

/** Turns a volume's symbols into pieces, a chunk at a time. Chunks end with records, unless those are short or long. */
public final class SequenceEncoder {
    static final int CHUNK = 1 << 16;

    private static final int LEAST_CHUNK = 1 << 12;
    private static final long LEAST_SHARE = 1 << 20;

    private final Budget budget;
    private final AlignmentEffort effort;
    private final ScriptWriter script;
    private final FarSeedIndex farIndex;
    private final long reach;
    private final SymbolWindow window;
    private final SeedIndex index;
    private final byte[] chunk = new byte[CHUNK];
    private final ExactMatches matches = new ExactMatches();
    private final long[] recent = new long[PieceModel.RECENT];
    private final AlignmentFinder finder;
    private final Chainer chainer;
    private int length;
    private int lastUsed;

    /** The window and the index of seeds share what the budget has for coding. */
    public SequenceEncoder(AlignmentEffort effort, Budget budget, FarSeedIndex farIndex, PartCoder coder) {
        this.budget = budget;
        this.effort = effort;
        this.farIndex = farIndex;
        reach = Math.max(LEAST_SHARE, Math.min(budget.planned(Budget.Share.CODING) / 2, FastaLimits.REACH));
        window = SymbolWindow.of(reach + CHUNK, FastaLimits.VOLUME_TEXT);
        index = new SeedIndex(effort.ways(), reach);
        script = new ScriptWriter(coder, effort, window, new SourceList(farIndex));
        FarWindow sources = new FarWindow(farIndex);
        Aligner aligner = new Aligner(effort.alphabet(), window, sources, reach, chunk, matches);
        FarFinder far = farIndex.isEmpty() ? null : new FarFinder(effort, farIndex, sources, aligner, chunk, matches);
        finder = new AlignmentFinder(effort, index, aligner, far, chunk, matches);
        chainer = new Chainer(effort.alphabet(), window, sources, reach, chunk, matches, recent);
    }

    public ScriptWriter script() {
        return script;
    }

    /** Whether the first symbols are about to leave the window. */
    public boolean isWindowFull() {
        return window.length() + 2 * CHUNK >= reach;
    }

    public long heapBytes() {
        return SymbolWindow.heapBytes(reach + CHUNK, window.length()) + index.heapBytes() + farIndex.heapBytes();
    }

    /** Fills the window from a volume and indexes what was new in it, as if it had just been encoded. */
    public void resume(FastaVolume old) throws IOException {
        ScriptReplay replay = new ScriptReplay(old, FastaLimits.HOPS);
        long total = old.symbolCount();
        for (long start = 0; start < total; start += CHUNK) {
            int count = (int) Math.min(CHUNK, total - start);
            replay.read(start, chunk, count);
            window.append(chunk, 0, count);
            if (total - start <= reach) {
                makeRoom(ScriptReplay.heapBytes(old));
                indexBreaks(old, start, count);
            }
        }
    }

    private void indexBreaks(FastaVolume old, long start, int count) throws IOException {
        finder.indexSparsely(start, count);
        for (int at = 0, indexed = 0; at < count; ) {
            ScriptPage pieces = old.pieces(old.directory().script().find(start + at));
            for (int piece = pieces.find(start + at); piece < pieces.count() && at < count; piece++) {
                int end = (int) Math.min(pieces.start(piece + 1) - start, count);
                int to = pieces.kind(piece) == ScriptPage.BASES ? end : at + 1;
                finder.index(start, count, Math.max(at - effort.seedLength() + 1, indexed), to);
                indexed = to;
                at = end;
            }
        }
    }

    public void append(byte[] symbols, int count) throws IOException {
        for (int done = 0; done < count; ) {
            int step = Math.min(count - done, CHUNK - length);
            System.arraycopy(symbols, done, chunk, length, step);
            length += step;
            done += step;
            if (length == CHUNK) {
                flush();
            }
        }
    }

    public void startRecord() throws IOException {
        script.countRecord();
        if (length >= LEAST_CHUNK) {
            flush();
        }
    }

    /** Encodes the symbols that are held back. */
    public void flush() throws IOException {
        makeRoom(0);
        script.endPageIfFull();
        long start = window.length();
        window.append(chunk, 0, length);
        finder.find(start, length, recent, lastUsed);
        int[] chain = chainer.chain(start, length);
        lastUsed = chain.length;
        int at = 0;
        for (int match : chain) {
            writeMatch(match, at);
            at = matches.end(match);
        }
        script.spell(chunk, at, length);
        length = 0;
    }

    private void makeRoom(long heldElsewhere) throws IOException {
        Budget.checkInterrupt();
        budget.requireMemory(heapBytes() + heldElsewhere, "compressing these sequences");
        index.growIfCrowded();
    }

    /** Writes a match and the gap before it, which starts at {@code from}. */
    private void writeMatch(int match, int from) throws IOException {
        long diagonal = matches.diagonal(match);
        int start = Math.max(from, matches.start(match));
        if (script.canSubstitute(diagonal) && chainer.isSubstitution(diagonal, from, start)) {
            for (int at = from; at < start; at++) {
                script.copy(diagonal, chainer.change(diagonal, at), 1);
            }
        } else {
            script.spell(chunk, from, start);
        }
        script.copy(diagonal, 0, matches.end(match) - start);
        Diagonal.promote(recent, diagonal);
    }
}
