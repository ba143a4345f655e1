package dev.refrain.internal.model.grammar;

import dev.refrain.internal.Budget;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the memory of what is loaded on demand. Each archive or job has a cache with its own capacity, and all caches
 * together keep within one share of the heap. A hit takes no lock; over a capacity, the entries that have gone longest
 * unused are dropped (the clock algorithm). The newest always stays, however large. Thread-safe.
 */
public final class Cache {
    private static final long FIRST_PASSED_CAPACITY = 24 << 20;
    private static final int MOST_RESERVED_PART = 4;

    /** The caches that hold anything, and the lock on all their books. One that nobody uses goes with its entries. */
    private static final Set<Cache> IN_USE = Collections.newSetFromMap(new WeakHashMap<>());

    private final long capacity;
    private final Set<Entry<?>> resident = new LinkedHashSet<>();
    private final ArrayDeque<Entry<?>> passed = new ArrayDeque<>();
    private long used;
    private long reserved;
    private long passedBytes;
    private long passedCapacity = FIRST_PASSED_CAPACITY;
    private boolean closed;

    public Cache(long capacity) {
        this.capacity = capacity;
    }

    /** Drops everything. Entries still load, and are not kept. */
    public void close() {
        synchronized (IN_USE) {
            closed = true;
            for (Entry<?> entry : resident) {
                entry.value = null;
            }
            resident.clear();
            passed.clear();
            used = 0;
            IN_USE.remove(this);
        }
    }

    /** Gives up some capacity for good, to what the caller keeps by itself. False if that would be too much of it. */
    public boolean reserve(long bytes) {
        synchronized (IN_USE) {
            boolean fits = reserved + bytes <= capacity / MOST_RESERVED_PART;
            reserved += fits ? bytes : 0;
            return fits;
        }
    }

    private <T> void admit(Entry<T> entry, T value, long weight) {
        synchronized (IN_USE) {
            if (closed) {
                return;
            }
            if (entry.droppedAsPassed) {
                entry.droppedAsPassed = false;
                passedCapacity = Math.min(capacity, 2 * passedCapacity);
            }
            IN_USE.add(this);
            shrinkTo(capacity - reserved - weight);
            shrinkAllTo(Budget.heapForCaches() - weight);
            entry.weight = weight;
            entry.value = value;
            used += weight;
            resident.add(entry);
        }
    }

    /** Takes from the largest cache first, so that a busy archive does not push all others out. */
    private static void shrinkAllTo(long total) {
        while (true) {
            long excess = -total;
            Cache largest = null;
            for (Cache cache : IN_USE) {
                excess += cache.used;
                largest = largest == null || cache.used > largest.used ? cache : largest;
            }
            if (largest == null || excess <= 0 || largest.used == 0) {
                return;
            }
            largest.shrinkTo(largest.used - excess);
        }
    }

    private void shrinkTo(long target) {
        for (int chances = resident.size(); used > target && !resident.isEmpty(); chances--) {
            Entry<?> oldest = resident.iterator().next();
            if (oldest.touched && chances > 0) {
                oldest.touched = false;
                resident.remove(oldest);
                resident.add(oldest);
            } else {
                drop(oldest);
            }
        }
    }

    private void drop(Entry<?> entry) {
        if (resident.remove(entry)) {
            used -= entry.weight;
            entry.value = null;
        }
    }

    private void pass(Entry<?> entry) {
        synchronized (IN_USE) {
            if (entry.value == null || entry.passedWeight > 0) {
                return;
            }
            entry.touched = false;
            entry.passedWeight = entry.weight + 1;
            passedBytes += entry.passedWeight;
            passed.addLast(entry);
            while (passedBytes > passedCapacity && passed.size() > 1) {
                Entry<?> oldest = passed.removeFirst();
                passedBytes -= oldest.passedWeight;
                oldest.passedWeight = 0;
                if (!oldest.touched) {
                    oldest.droppedAsPassed = true;
                    drop(oldest);
                }
            }
        }
    }

    /** One value, loaded again whenever it is wanted after being dropped. */
    public abstract static class Entry<T> {
        private final Cache cache;
        private volatile @Nullable T value;
        private boolean touched;
        private long weight;
        private long passedWeight;
        private boolean droppedAsPassed;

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

        /** The value if it is loaded. */
        public final @Nullable T peek() {
            return value;
        }

        /**
         * Says that a reader has gone past the value, so that it is dropped soon unless it is used again. Whenever that
         * proves too soon, the cache keeps twice as many such values.
         */
        public final void pass() {
            cache.pass(this);
        }

        private synchronized T loadOnce() throws IOException {
            T present = value;
            if (present == null) {
                present = load();
                cache.admit(this, present, weigh(present));
            }
            return present;
        }
    }
}
