package dev.refrain.internal.container.format;

import dev.refrain.internal.Budget;
import dev.refrain.internal.model.grammar.Cache;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.volume.Volume;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A volume's text as a grammar and as an outline, each made when it is first wanted and kept in the cache. */
abstract class OpenedText {
    /** A shortcut takes about as long to make as this many reads, and one more for each so many bytes of the outline. */
    private static final int LEAST_READS_FOR_SHORTCUT = 32;

    private static final int OUTLINE_BYTES_PER_READ = 16;

    private final Cache cache;
    private final Budget budget;
    private final Cache.Entry<Grammar> opened;
    private final Weighed outlined;
    private boolean hasNoOutline;

    /** An outline that the cache no longer governs, since it has a shortcut or another text's shortcut uses its nodes. */
    private volatile @Nullable Grammar kept;

    // Threads may miscount, which changes only when a shortcut is made.
    private long reads;
    private long readsForShortcut = Long.MAX_VALUE;

    OpenedText(Cache cache, Budget budget) {
        this.cache = cache;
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
                readsForShortcut = reads + LEAST_READS_FOR_SHORTCUT + heapBytes / OUTLINE_BYTES_PER_READ;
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
        if (++reads > readsForShortcut) {
            makeShortcut();
        }
        Grammar known = kept;
        Grammar outline = known != null ? known : hasNoOutline ? Grammar.EMPTY : outlined.get();
        if (outline.length() > 0) {
            return outline;
        }
        hasNoOutline = true;
        return opened.get();
    }

    /** The outline, which stays in memory from now on; null if it is not loaded, or there is no room to keep it. */
    final @Nullable Grammar keepOutline() {
        Grammar loaded = outlined.peek();
        if (kept == null && loaded != null && loaded.length() > 0 && cache.reserve(outlined.heapBytes)) {
            kept = loaded;
        }
        return kept;
    }

    /** Its sources may get shortcuts later, so this is tried again whenever the reads have doubled. */
    @SuppressWarnings("ReferenceEquality") // Nodes are compared by identity.
    private void makeShortcut() {
        readsForShortcut = 2 * reads;
        Grammar known = kept;
        Grammar outline = known != null ? known : outlined.peek();
        Grammar direct = outline == null ? null : Shortcut.of(outline, cache);
        if (direct != outline && keepOutline() != null) {
            kept = direct;
        }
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
