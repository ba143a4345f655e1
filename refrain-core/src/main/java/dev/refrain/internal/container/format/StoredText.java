package dev.refrain.internal.container.format;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.Workers;
import dev.refrain.internal.codec.kind.PageKind;
import dev.refrain.internal.model.grammar.Cache;
import dev.refrain.internal.model.volume.Earlier;
import dev.refrain.internal.model.volume.Volume;
import dev.refrain.internal.model.volume.VolumeCodec;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** The text at one volume's addresses. When places are read one after another, the next are decoded ahead. */
final class StoredText extends OpenedText implements Earlier.Place {
    private final long address;
    private final long span;
    private final AddressSpace.Loader loader;
    private final Cache cache;
    private final Budget budget;
    private final @Nullable StoredText previous;
    private final Map<Class<?>, Object> handles = new HashMap<>(2);
    private volatile @Nullable StoredText next;
    private volatile @Nullable Volume original;
    private volatile boolean reached;
    private boolean preloaded;

    StoredText(
            long address,
            long span,
            AddressSpace.Loader loader,
            @Nullable StoredText previous,
            Cache cache,
            Budget budget) {
        super(cache, budget);
        this.address = address;
        this.span = span;
        this.loader = loader;
        this.previous = previous;
        this.cache = cache;
        this.budget = budget;
        if (previous != null) {
            previous.next = this;
        }
    }

    @Override
    public long address() {
        return address;
    }

    @Override
    public long span() {
        return span;
    }

    @Override
    public Volume volume() throws IOException {
        Volume known = original;
        if (known == null) {
            Volume stored = loader.load();
            known = Codecs.of(stored.header().codec()).original(stored, budget);
            if (known == null || known.header().length() != span) {
                throw new CorruptArchiveException("a volume does not hold the text at the addresses that it claims");
            }
            original = known;
        }
        return known;
    }

    @Override
    public VolumeCodec codec() throws IOException {
        return Codecs.of(volume().header().codec());
    }

    @Override
    @SuppressWarnings("unchecked") // A handle is only ever put under the class of the opener that made it.
    public <T> T shared(Earlier.Opener<T> opener) throws IOException {
        synchronized (handles) {
            Object handle = handles.get(opener.getClass());
            if (handle == null) {
                handle = opener.open(volume(), cache);
                handles.put(opener.getClass(), handle);
            }
            return (T) handle;
        }
    }

    @Override
    void outlineMade() {
        reached = true;
        if (previous != null && previous.reached) {
            preloadNext();
        }
    }

    void preloadNext() {
        long room = budget.usable(Budget.Share.READ_AHEAD);
        StoredText ahead = next;
        for (int count = 1; ahead != null && count < budget.threads() && room > 0; count++, ahead = ahead.next) {
            room -= Math.min(ahead.span, PageKind.MAX_LENGTH);
            if (!ahead.reached && !ahead.preloaded && room > 0) {
                ahead.preloaded = true;
                ahead.preload();
            }
        }
    }

    private void preload() {
        // A failure is dropped: the reader meets it again if it comes so far.
        Workers.start(budget, new Callable<Boolean>() {
            @Override
            public Boolean call() throws IOException {
                codec().preload(volume(), budget);
                return true;
            }
        });
    }
}
