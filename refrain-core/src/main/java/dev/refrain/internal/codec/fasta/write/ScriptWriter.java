package dev.refrain.internal.codec.fasta.write;

import dev.refrain.internal.codec.fasta.part.AminoAcidModel;
import dev.refrain.internal.codec.fasta.part.BaseModel;
import dev.refrain.internal.codec.fasta.part.Diagonal;
import dev.refrain.internal.codec.fasta.part.FastaDirectory;
import dev.refrain.internal.codec.fasta.part.Overlap;
import dev.refrain.internal.codec.fasta.part.PieceModel;
import dev.refrain.internal.codec.fasta.part.ResidueAlphabet;
import dev.refrain.internal.codec.fasta.part.ScriptPage;
import dev.refrain.internal.codec.fasta.part.SizeTable;
import dev.refrain.internal.codec.fasta.part.SymbolWindow;
import dev.refrain.internal.codec.fasta.read.FastaVolume;
import dev.refrain.internal.codec.fasta.read.SymbolReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;

/** Collects pieces and new bases, and has them coded a page at a time. */
public final class ScriptWriter {
    private static final int PIECES_PER_PAGE = 1 << 16;
    private static final int BASES_PER_PAGE = 1 << 18;

    // A short record is made of several others, anywhere in the volume, and reading it decodes a page for each.
    private static final int SHORT_RECORD = 1 << 12;
    private static final int PIECES_PER_SMALL_PAGE = 1 << 13;
    private static final int AMINO_ACIDS_PER_PAGE = 1 << 14;

    private final PartCoder coder;
    private final AlignmentEffort effort;
    private final SymbolReader written;
    private final SourceList sources;
    private final FarSeedWriter seeds;
    private final List<byte[]> scriptParts = new ArrayList<>();
    private final List<byte[]> baseParts = new ArrayList<>();
    private SizeTable script = new SizeTable(FastaDirectory.SCRIPT_COLUMNS);
    private SizeTable basePages = new SizeTable(1);
    private ScriptPage pieces = new ScriptPage(0, 64);
    private byte[] codes = new byte[1 << 12];
    private int codeCount;
    private long reach;
    private long farSymbols;
    private int records;

    /** The diagonal of the last piece as the encoder knows it, if that piece is a copy in this page. */
    private long lastDiagonal = Diagonal.NONE;

    /** {@code window} holds the symbols whose pieces are being added. */
    ScriptWriter(PartCoder coder, AlignmentEffort effort, SymbolWindow window, SourceList sources) {
        this.written = new WindowReader(window);
        this.sources = sources;
        this.seeds = new FarSeedWriter(effort.alphabet());
        this.coder = coder;
        this.effort = effort;
    }

    /** Starts from a volume's pages, as they are coded. Only the script's last page is opened again. */
    public void resume(FastaVolume old, long address) throws IOException {
        FastaDirectory directory = old.directory();
        sources.resume(directory.sources(), address);
        seeds.takeAll(old);
        reach = directory.reach();
        basePages = directory.bases().head(directory.bases().rows());
        for (int page = 0; page < basePages.rows(); page++) {
            coder.keep(old.part(directory.basePart(page)), baseParts);
        }
        int last = directory.script().rows() - 1;
        if (last >= 0) {
            script = directory.script().head(last);
            for (int page = 0; page < last; page++) {
                coder.keep(old.part(directory.scriptPart(page)), scriptParts);
            }
            pieces = PieceModel.decode(old.part(directory.scriptPart(last)), directory, last);
        }
    }

    /** A copy whose first symbol is changed, unless {@code change} is 0. */
    public void copy(long diagonal, int change, int length) throws IOException {
        if (Diagonal.isFar(diagonal)) {
            farSymbols += length;
            add(change, sources.renumber(diagonal, pieces.end()), length);
        } else {
            long last = pieces.end() + length - 1;
            reach = Math.max(reach, last - Diagonal.source(diagonal, last));
            add(change, diagonal, length);
        }
        lastDiagonal = diagonal;
    }

    /** The symbols that have been copied from earlier volumes. */
    public long farSymbols() {
        return farSymbols;
    }

    public int sourceCount() {
        return sources.size();
    }

    /** Symbols that are not copied: bases go to their pages, and all others become runs. */
    void spell(byte[] symbols, int from, int to) throws IOException {
        for (int at = from; at < to; ) {
            int end = at;
            for (; end < to && effort.alphabet().isCoded(symbols[end]); end++) {
                addBase(symbols[end]);
            }
            if (end > at) {
                add(ScriptPage.BASES, 0, end - at);
            } else {
                end += 1 + Overlap.after(symbols, at, symbols, at + 1, to - at - 1);
                add(ScriptPage.RUN, symbols[at], end - at);
            }
            at = end;
        }
    }

    /** Whether the last piece, in this page, is a copy on the diagonal, so that a substitution may follow. */
    boolean canSubstitute(long diagonal) {
        return diagonal == lastDiagonal;
    }

    void countRecord() {
        records++;
    }

    /** Ends the page if it is full enough. Between calls fewer pieces are added than the format's cap leaves room for. */
    void endPageIfFull() throws IOException {
        boolean shortRecords = pieces.end() - pieces.start(0) < (long) SHORT_RECORD * records;
        if (pieces.count() >= (shortRecords ? PIECES_PER_SMALL_PAGE : PIECES_PER_PAGE)) {
            endScriptPage();
        }
    }

    private void add(int kind, long value, int length) throws IOException {
        if (!pieces.merge(kind, value, length)) {
            pieces.add(kind, value, length);
            seeds.countPiece();
        }
        seeds.take(length, kind == ScriptPage.BASES, written);
        lastDiagonal = Diagonal.NONE;
    }

    private void addBase(byte base) throws IOException {
        if (codeCount == codes.length) {
            codes = Arrays.copyOf(codes, 2 * codeCount);
        }
        codes[codeCount++] = (byte) effort.alphabet().code(base);
        if (codeCount == (effort.isDna() ? BASES_PER_PAGE : AMINO_ACIDS_PER_PAGE)) {
            endBasePage();
        }
    }

    private void endBasePage() throws IOException {
        byte[] page = Arrays.copyOf(codes, codeCount);
        codeCount = 0;
        basePages.add(page.length);
        coder.submit(new BaseJob(page, effort), baseParts);
    }

    private void endScriptPage() throws IOException {
        long bases = 0;
        for (int piece = 0; piece < pieces.count(); piece++) {
            bases += pieces.kind(piece) == ScriptPage.BASES ? pieces.length(piece) : 0;
        }
        script.add(pieces.end() - pieces.start(0), bases, pieces.count());
        coder.submit(new ScriptJob(pieces, effort.alphabet()), scriptParts);
        pieces = new ScriptPage(pieces.end(), 64);
        records = 0;
        lastDiagonal = Diagonal.NONE;
    }

    /** Hands the open pages to the coder, and describes the volume, which is to lie at an address. */
    public FastaDirectory finish(SizeTable sections, long address) throws IOException {
        if (codeCount > 0) {
            endBasePage();
        }
        if (pieces.count() > 0) {
            endScriptPage();
        }
        return new FastaDirectory(effort.alphabet(), reach, sections, script, basePages, sources.seenFrom(address));
    }

    /** The side part of seeds, once all pieces have been added. */
    public byte[] finishSeeds() throws IOException {
        return seeds.finish(written);
    }

    /** Adds the coded pages, once the coder has finished. */
    public void addPartsTo(List<byte[]> parts) {
        parts.addAll(scriptParts);
        parts.addAll(baseParts);
    }

    private record WindowReader(SymbolWindow window) implements SymbolReader {
        @Override
        public void read(long position, byte[] target, int count) throws IOException {
            window.read(position, target, 0, count);
        }
    }

    private static final class BaseJob implements Callable<byte[]> {
        private final byte[] codes;
        private final AlignmentEffort effort;

        BaseJob(byte[] codes, AlignmentEffort effort) {
            this.codes = codes;
            this.effort = effort;
        }

        @Override
        public byte[] call() {
            return effort.isDna() ? BaseModel.encode(codes, effort.genePasses()) : AminoAcidModel.encode(codes);
        }
    }

    private record ScriptJob(ScriptPage pieces, ResidueAlphabet alphabet) implements Callable<byte[]> {
        @Override
        public byte[] call() {
            return PieceModel.encode(pieces, alphabet);
        }
    }
}
