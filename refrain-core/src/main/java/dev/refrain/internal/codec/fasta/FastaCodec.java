package dev.refrain.internal.codec.fasta;

import dev.refrain.internal.Budget;
import dev.refrain.internal.codec.fasta.part.FastaDirectory;
import dev.refrain.internal.codec.fasta.part.FastaLimits;
import dev.refrain.internal.codec.fasta.part.SizeTable;
import dev.refrain.internal.codec.fasta.part.SourceVolume;
import dev.refrain.internal.codec.fasta.read.FastaCursor;
import dev.refrain.internal.codec.fasta.read.FastaVolume;
import dev.refrain.internal.codec.fasta.read.ScriptReplay;
import dev.refrain.internal.codec.fasta.read.SymbolReader;
import dev.refrain.internal.codec.fasta.read.ViewPage;
import dev.refrain.internal.model.grammar.Cache;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.GrammarBuilder;
import dev.refrain.internal.model.volume.TextCursor;
import dev.refrain.internal.model.volume.Volume;
import dev.refrain.internal.model.volume.VolumeCodec;
import java.io.IOException;
import java.util.List;

/** Reads FASTA volumes. */
public final class FastaCodec implements VolumeCodec {
    private static final int LEAST_PAGE = 1 << 14;
    private static final int MAX_PAGES = 1 << 16;
    private static final int HEAP_PER_PAGE = 160;

    @Override
    public Grammar open(Volume volume, Cache cache, Budget budget) throws IOException {
        FastaVolume opened = new FastaVolume(volume, cache, budget);
        SymbolReader symbols = opened.symbols(FastaLimits.HOPS);
        SizeTable sections = opened.directory().sections();
        long length = volume.header().length();
        int pageSize = (int) Math.max(LEAST_PAGE, length / MAX_PAGES);
        budget.requireMemory((length / pageSize + sections.rows()) * HEAP_PER_PAGE, "opening a FASTA volume");
        GrammarBuilder text = new GrammarBuilder();
        for (int section = 0; section < sections.rows(); section++) {
            int size = sections.count(section, FastaDirectory.TEXT);
            for (int start = 0; start < size; start += pageSize) {
                ViewPage page = new ViewPage(opened, symbols, section, start, Math.min(pageSize, size - start));
                text.append(Grammar.of(page, 0, page.length()));
            }
        }
        return text.build();
    }

    @Override
    public boolean sharesNodes() {
        return false;
    }

    @Override
    public String kindName() {
        return "sequences";
    }

    @Override
    public TextCursor cursor(Volume volume, Budget budget) throws IOException {
        FastaVolume opened = FastaVolume.forOnePass(volume, budget);
        if (ScriptReplay.heapBytes(opened) > budget.usableMemory() / 3 * 2) {
            // Tracing is slower, but needs no window.
            return VolumeCodec.super.cursor(volume, budget);
        }
        return new FastaCursor(opened);
    }

    /** Only the views are held: the parts weigh themselves. */
    @Override
    public long heapBytes(Volume volume, boolean opened, Budget budget) {
        return (Math.min(volume.header().length() / LEAST_PAGE, MAX_PAGES) + volume.partCount()) * HEAP_PER_PAGE;
    }

    @Override
    public long[] sources(Volume volume, Budget budget) throws IOException {
        List<SourceVolume> sources = volume.header().codec() == FastaDirectory.ORIGINAL
                ? List.of()
                : FastaDirectory.read(volume).sources();
        long[] ranges = new long[2 * sources.size()];
        for (int i = 0; i < sources.size(); i++) {
            ranges[2 * i] = volume.earlier().end() - sources.get(i).distance();
            ranges[2 * i + 1] = ranges[2 * i] + sources.get(i).span();
        }
        return ranges;
    }

    /** A far copy counts a source's symbols, and how far it follows their own copies depends on how they are coded. */
    @Override
    public long[] codedSources(Volume volume, Budget budget) throws IOException {
        return sources(volume, budget);
    }
}
