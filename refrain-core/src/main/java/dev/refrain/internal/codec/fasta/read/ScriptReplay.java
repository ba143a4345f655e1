package dev.refrain.internal.codec.fasta.read;

import dev.refrain.internal.Budget;
import dev.refrain.internal.codec.fasta.part.BasePage;
import dev.refrain.internal.codec.fasta.part.Diagonal;
import dev.refrain.internal.codec.fasta.part.Nucleotides;
import dev.refrain.internal.codec.fasta.part.ResidueAlphabet;
import dev.refrain.internal.codec.fasta.part.ScriptPage;
import dev.refrain.internal.codec.fasta.part.SymbolWindow;
import java.io.IOException;

/** Reads a sequence by carrying out its script from the start, in time linear in the symbols. For one thread. */
public final class ScriptReplay implements SymbolReader {
    /** The most that one read takes. */
    static final int MAX_READ = 1 << 18;

    private static final int STEP = 1 << 24;

    private final FastaVolume volume;
    private final ResidueAlphabet alphabet;
    private final int hops;
    private final SymbolWindow window;
    private ScriptPage pieces = new ScriptPage(0, 0);
    private int nextPage;
    private int piece;
    private byte[] bases = {};
    private long basesStart;
    private int nextBasePage;

    public ScriptReplay(FastaVolume volume, int hops) throws IOException {
        volume.budget().requireMemory(heapBytes(volume), "replaying a FASTA volume");
        this.volume = volume;
        this.alphabet = volume.directory().alphabet();
        this.hops = hops;
        this.window = SymbolWindow.of(reach(volume), volume.symbolCount());
    }

    private static long reach(FastaVolume volume) {
        return Math.max(volume.directory().reach(), MAX_READ);
    }

    /** The most heap that a replay of the volume holds. */
    public static long heapBytes(FastaVolume volume) {
        return SymbolWindow.heapBytes(reach(volume), volume.symbolCount());
    }

    /** The first position that can be read. */
    public long start() {
        return window.start();
    }

    /** The position up to which reads cost nothing. */
    public long end() {
        return window.length();
    }

    @Override
    public void read(long position, byte[] target, int count) throws IOException {
        while (window.length() < position + count) {
            Budget.checkInterrupt();
            advance(Math.min(position + count, window.length() + STEP));
        }
        window.read(position, target, 0, count);
    }

    private void advance(long end) throws IOException {
        while (window.length() < end) {
            if (piece == pieces.count()) {
                pieces = volume.pieces(nextPage);
                nextPage++;
                piece = 0;
            }
            long pieceEnd = pieces.start(piece + 1);
            append((int) (Math.min(end, pieceEnd) - window.length()));
            if (pieceEnd <= end) {
                piece++;
            }
        }
    }

    private void append(int count) throws IOException {
        int kind = pieces.kind(piece);
        long value = pieces.value(piece);
        long done = window.length() - pieces.start(piece);
        if (kind == ScriptPage.RUN) {
            window.appendRun((byte) value, count);
        } else if (kind == ScriptPage.BASES) {
            appendBases(value + done, count);
        } else if (Diagonal.isFar(value)) {
            appendFar(value, done == 0 ? kind : ScriptPage.COPY, count);
        } else if (kind == ScriptPage.COPY || done > 0) {
            appendCopy(value, count);
        } else {
            byte source = window.get(Diagonal.source(value, window.length()));
            window.append(alphabet.changed(Diagonal.isReverse(value) ? Nucleotides.complement(source) : source, kind));
            appendCopy(value, count - 1);
        }
    }

    private void appendCopy(long diagonal, int count) {
        long source = Diagonal.source(diagonal, window.length());
        if (Diagonal.isReverse(diagonal)) {
            window.appendReverse(source, count);
        } else {
            window.appendCopy(source, count);
        }
    }

    private void appendFar(long diagonal, int change, int count) throws IOException {
        for (int done = 0; done < count; done += MAX_READ) {
            byte[] symbols = volume.farCopy(diagonal, window.length(), Math.min(count - done, MAX_READ), hops);
            symbols[0] = alphabet.changed(symbols[0], done == 0 ? change : 0);
            window.append(symbols, 0, symbols.length);
        }
    }

    private void appendBases(long first, int count) throws IOException {
        for (int done = 0; done < count; ) {
            if (first + done == basesStart + bases.length) {
                BasePage page = volume.bases(nextBasePage);
                bases = page.count() == bases.length ? bases : new byte[page.count()];
                page.read(0, bases, 0, bases.length);
                nextBasePage++;
                basesStart = first + done;
            }
            int offset = (int) (first + done - basesStart);
            int step = Math.min(count - done, bases.length - offset);
            window.append(bases, offset, step);
            done += step;
        }
    }
}
