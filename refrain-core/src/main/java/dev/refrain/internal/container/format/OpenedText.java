package dev.refrain.internal.container.format;

import dev.refrain.internal.Budget;
import dev.refrain.internal.model.grammar.Cache;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.volume.Volume;
import java.io.IOException;

/** A volume's text as a grammar and as an outline, each made when it is first wanted and kept in the cache. */
abstract class OpenedText {
    private final Budget budget;
    private final Cache.Entry<Grammar> opened;
    private final Cache.Entry<Grammar> outlined;
    private boolean hasNoOutline;

    OpenedText(Cache cache, Budget budget) {
        this.budget = budget;
        this.opened = new Weighed(cache) {
            @Override
            protected Grammar load() throws IOException {
                Volume volume = volume();
                Grammar text = Codecs.open(volume, cache, budget);
                heapBytes = Codecs.of(volume.header().codec()).heapBytes(volume, true, budget);
                return text;
            }
        };
        this.outlined = new Weighed(cache) {
            @Override
            protected Grammar load() throws IOException {
                Volume volume = volume();
                Grammar outline = Codecs.outline(volume, cache, budget);
                if (outline == null) {
                    return Grammar.EMPTY;
                }
                heapBytes = Codecs.of(volume.header().codec()).heapBytes(volume, false, budget);
                outlineMade();
                return outline;
            }
        };
    }

    public abstract Volume volume() throws IOException;

    void outlineMade() {}

    public final Grammar open() throws IOException {
        return opened.get();
    }

    public final Grammar outline() throws IOException {
        Grammar outline = hasNoOutline ? Grammar.EMPTY : outlined.get();
        if (outline.length() > 0) {
            return outline;
        }
        hasNoOutline = true;
        return opened.get();
    }

    public final boolean isOpen() {
        return opened.peek() != null;
    }

    private abstract class Weighed extends Cache.Entry<Grammar> {
        long heapBytes;

        Weighed(Cache cache) {
            super(cache);
        }

        /** At most half of the cache, so that a volume and its own pages do not keep evicting each other. */
        @Override
        protected long weigh(Grammar loaded) {
            return Math.min(heapBytes, budget.usable(Budget.Share.CACHE) / 2);
        }
    }
}
