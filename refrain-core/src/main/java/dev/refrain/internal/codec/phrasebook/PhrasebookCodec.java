package dev.refrain.internal.codec.phrasebook;

import dev.refrain.internal.Budget;
import dev.refrain.internal.codec.copy.Assembler;
import dev.refrain.internal.codec.copy.Replayer;
import dev.refrain.internal.model.grammar.Cache;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.Page;
import dev.refrain.internal.model.volume.Volume;
import dev.refrain.internal.model.volume.VolumeCodec;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** Reads the default scheme: a layer of long copies over pages of phrases. */
public final class PhrasebookCodec implements VolumeCodec {
    public static final int ID = 1;

    @Override
    public Grammar open(Volume volume, Cache cache, Budget budget) throws IOException {
        Layout layout = Layout.read(volume, cache, budget);
        budget.requireMemory((long) layout.copies().count() * Layout.HEAP_PER_COPY, "opening a volume");
        return new Assembler(layout.copies(), layout.pages())
                .upTo(volume.header().length())
                .build();
    }

    @Override
    public void decode(Volume volume, OutputStream out, Budget budget) throws IOException {
        Layout layout = Layout.read(volume, new Cache(budget.usableMemory() / 3), budget);
        List<Page> pages = new ReadAhead(layout.pages(), budget).pages();
        new Replayer(layout.copies(), pages, volume.header().length(), budget.usableMemory() / 2, out).run();
    }
}
