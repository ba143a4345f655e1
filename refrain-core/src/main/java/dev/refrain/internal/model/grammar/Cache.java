package dev.refrain.internal.model.grammar;

import java.io.IOException;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the memory of what is loaded on demand. A hit takes no lock; over the capacity, the entries that have gone
 * longest unused are dropped (the clock algorithm). The newest always stays, however large. Thread-safe.
 */
public final class Cache {
    private final long capacity;
    private final ArrayDeque<Entry<?>> resident = new ArrayDeque<>();
    private long used;

    public Cache(long capacity) {
        this.capacity = capacity;
    }

    private synchronized void admit(Entry<?> entry) {
        used += entry.weight;
        for (int chances = resident.size(); used > capacity && !resident.isEmpty(); chances--) {
            Entry<?> oldest = resident.removeFirst();
            if (oldest.touched && chances > 0) {
                oldest.touched = false;
                resident.addLast(oldest);
            } else {
                used -= oldest.weight;
                oldest.value = null;
            }
        }
        resident.addLast(entry);
    }

    /** One value, loaded again whenever it is wanted after being dropped. */
    public abstract static class Entry<T> {
        private final Cache cache;
        private volatile @Nullable T value;
        private boolean touched;
        private long weight;

        protected Entry(Cache cache) {
            this.cache = cache;
        }

        protected abstract T load() throws IOException;

        /** The bytes of heap that a loaded value holds. */
        protected abstract long weigh(T loaded);

        public final T get() throws IOException {
            T present = value;
            if (present == null) {
                return loadOnce();
            }
            if (!touched) {
                touched = true;
            }
            return present;
        }

        private synchronized T loadOnce() throws IOException {
            T present = value;
            if (present == null) {
                present = load();
                weight = weigh(present);
                value = present;
                cache.admit(this);
            }
            return present;
        }
    }
}
