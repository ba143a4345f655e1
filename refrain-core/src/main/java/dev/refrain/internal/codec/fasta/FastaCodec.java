package dev.refrain.internal.codec.fasta;

import dev.refrain.internal.Budget;
import dev.refrain.internal.codec.fasta.part.FastaDirectory;
import dev.refrain.internal.codec.fasta.part.SizeTable;
import dev.refrain.internal.codec.fasta.read.FastaVolume;
import dev.refrain.internal.codec.fasta.read.PartPrefetcher;
import dev.refrain.internal.codec.fasta.read.ScriptReplay;
import dev.refrain.internal.codec.fasta.read.SymbolAccess;
import dev.refrain.internal.codec.fasta.read.SymbolReader;
import dev.refrain.internal.codec.fasta.read.ViewPage;
import dev.refrain.internal.model.grammar.Cache;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.GrammarBuilder;
import dev.refrain.internal.model.volume.TextCursor;
import dev.refrain.internal.model.volume.Volume;
import dev.refrain.internal.model.volume.VolumeCodec;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Reads FASTA volumes. */
public final class FastaCodec implements VolumeCodec {
    public static final int ID = 2;

    private static final int LEAST_PAGE = 1 << 14;
    private static final int MAX_PAGES = 1 << 16;
    private static final int HEAP_PER_PAGE = 160;
    private static final int BUFFER = 1 << 17;

    @Override
    public Grammar open(Volume volume, Cache cache, Budget budget) throws IOException {
        FastaVolume opened = new FastaVolume(volume, cache, budget);
        SymbolReader symbols = new SymbolAccess(opened);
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
        SizeTable sections = opened.directory().sections();
        byte[] text = new byte[(int) Math.min(BUFFER, volume.header().length())];
        byte[] letters = new byte[text.length];
        PartPrefetcher ahead = new PartPrefetcher(opened, budget.threads());
        ahead.start();
        ScriptReplay replay = new ScriptReplay(opened);
        return new TextCursor() {
            private int section;
            private int start;

            @Override
            public @Nullable ByteBuffer next() throws IOException {
                for (; section < sections.rows(); section++, start = 0) {
                    int length = Math.min(BUFFER, sections.count(section, FastaDirectory.TEXT) - start);
                    if (length > 0) {
                        ViewPage.render(opened, replay, section, start, length, letters, text);
                        start += length;
                        return ByteBuffer.wrap(text, 0, length);
                    }
                }
                return null;
            }

            @Override
            public void close() {
                ahead.close();
            }
        };
    }
}
