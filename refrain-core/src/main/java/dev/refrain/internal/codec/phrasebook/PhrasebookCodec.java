package dev.refrain.internal.codec.phrasebook;

import dev.refrain.internal.Budget;
import dev.refrain.internal.codec.copy.Assembler;
import dev.refrain.internal.codec.copy.Replayer;
import dev.refrain.internal.codec.paged.PagedCodec;
import dev.refrain.internal.model.grammar.Cache;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.Page;
import dev.refrain.internal.model.volume.TextCursor;
import dev.refrain.internal.model.volume.Volume;
import dev.refrain.internal.model.volume.VolumeCodec;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the default scheme as version 1 stores it: a layer of long copies over many pages. */
public final class PhrasebookCodec implements VolumeCodec {
    public static final int ID = 1;

    public static boolean stores(Volume volume) {
        return volume.header().codec() == ID;
    }

    @Override
    public Grammar open(Volume volume, Cache cache, Budget budget) throws IOException {
        PhrasebookLayout layout = PhrasebookLayout.read(volume, cache, budget);
        budget.requireMemory((long) layout.copies().count() * PagedCodec.HEAP_PER_COPY, "opening a volume");
        return new Assembler(layout.copies(), layout.pages(), Assembler.Preceding.of(Grammar.EMPTY), true)
                .upTo(volume.header().length())
                .build();
    }

    @Override
    public TextCursor cursor(Volume volume, Budget budget) throws IOException {
        Cache cache = new Cache(budget.usable(Budget.Share.CACHE));
        PhrasebookLayout layout = PhrasebookLayout.read(volume, cache, budget);
        List<Page> pages = new PagesAhead(layout.pages(), budget).pages();
        Replayer replayer = new Replayer(
                layout.copies(), pages, Grammar.EMPTY, volume.header().length(), budget.usable(Budget.Share.WORKING));
        return new TextCursor() {
            @Override
            public @Nullable ByteBuffer next() throws IOException {
                return replayer.next();
            }

            @Override
            public void close() {
                cache.close();
            }
        };
    }
}
