package dev.refrain.internal.codec.fasta.write;

import dev.refrain.internal.codec.fasta.part.BaseModel;
import dev.refrain.internal.codec.fasta.part.Diagonal;
import dev.refrain.internal.codec.fasta.part.FastaDirectory;
import dev.refrain.internal.codec.fasta.part.Nucleotides;
import dev.refrain.internal.codec.fasta.part.Overlap;
import dev.refrain.internal.codec.fasta.part.PieceModel;
import dev.refrain.internal.codec.fasta.part.ScriptPage;
import dev.refrain.internal.codec.fasta.part.SizeTable;
import dev.refrain.internal.codec.fasta.read.FastaVolume;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;

/** Collects pieces and new bases, and has them coded a page at a time. */
public final class ScriptWriter {
    private static final int PIECES_PER_PAGE = 1 << 16;
    private static final int BASES_PER_PAGE = 1 << 18;

    private final PartCoder coder;
    private final AlignmentEffort effort;
    private final List<byte[]> scriptParts = new ArrayList<>();
    private final List<byte[]> baseParts = new ArrayList<>();
    private SizeTable script = new SizeTable(FastaDirectory.SCRIPT_COLUMNS);
    private SizeTable basePages = new SizeTable(1);
    private ScriptPage pieces = new ScriptPage(0, 64);
    private byte[] codes = new byte[1 << 12];
    private int codeCount;
    private long reach;

    public ScriptWriter(PartCoder coder, AlignmentEffort effort) {
        this.coder = coder;
        this.effort = effort;
    }

    /** Starts from a volume's pages, as they are coded. Only the script's last page is opened again. */
    public void resume(FastaVolume old) throws IOException {
        FastaDirectory directory = old.directory();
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

    /** A copy whose first base has its code exclusive-ored with {@code change}. */
    public void copy(long diagonal, int change, int length) throws IOException {
        long last = pieces.end() + length - 1;
        reach = Math.max(reach, last - Diagonal.source(diagonal, last));
        add(change, diagonal, length);
    }

    /** Symbols that are not copied: bases go to their pages, and all others become runs. */
    void spell(byte[] symbols, int from, int to) throws IOException {
        for (int at = from; at < to; ) {
            int end = at;
            for (; end < to && Nucleotides.isBase(symbols[end]); end++) {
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
        int last = pieces.count() - 1;
        return last >= 0 && pieces.kind(last) < ScriptPage.BASES && pieces.value(last) == diagonal;
    }

    /** Ends the page if it is full enough. Between calls fewer pieces are added than the format's cap leaves room for. */
    void endPageIfFull() throws IOException {
        if (pieces.count() >= PIECES_PER_PAGE) {
            endScriptPage();
        }
    }

    private void add(int kind, long value, int length) {
        if (!pieces.merge(kind, value, length)) {
            pieces.add(kind, value, length);
        }
    }

    private void addBase(byte base) throws IOException {
        if (codeCount == codes.length) {
            codes = Arrays.copyOf(codes, 2 * codeCount);
        }
        codes[codeCount++] = (byte) Nucleotides.code(base);
        if (codeCount == BASES_PER_PAGE) {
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
        coder.submit(new ScriptJob(pieces), scriptParts);
        pieces = new ScriptPage(pieces.end(), 64);
    }

    /** Hands the open pages to the coder, and describes the volume. */
    public FastaDirectory finish(SizeTable sections) throws IOException {
        if (codeCount > 0) {
            endBasePage();
        }
        if (pieces.count() > 0) {
            endScriptPage();
        }
        return new FastaDirectory(reach, sections, script, basePages);
    }

    /** Adds the coded pages, once the coder has finished. */
    public void addPartsTo(List<byte[]> parts) {
        parts.addAll(scriptParts);
        parts.addAll(baseParts);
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
            return BaseModel.encode(codes, effort.genePasses());
        }
    }

    private record ScriptJob(ScriptPage pieces) implements Callable<byte[]> {
        @Override
        public byte[] call() {
            return PieceModel.encode(pieces);
        }
    }
}
