package dev.refrain.internal.model.grammar;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class CacheTest {
    /** Its value is its weight. */
    private static final class Counted extends Cache.Entry<Long> {
        final AtomicInteger loads = new AtomicInteger();
        final long value;
        boolean broken;

        Counted(Cache cache, long value) {
            super(cache);
            this.value = value;
        }

        @Override
        protected Long load() throws IOException {
            if (broken) {
                throw new IOException("unreadable");
            }
            loads.incrementAndGet();
            return value;
        }

        @Override
        protected long weigh(Long loaded) {
            return loaded;
        }
    }

    @Test
    void dropsWhatWentLongestUnused() throws IOException {
        Cache cache = new Cache(20);
        Counted used = new Counted(cache, 10);
        Counted unused = new Counted(cache, 10);
        for (Counted entry : List.of(used, unused, used, new Counted(cache, 10), used, unused)) {
            assertEquals(10, entry.get());
        }
        assertEquals(1, used.loads.get());
        assertEquals(2, unused.loads.get());
    }

    @Test
    void keepsTheNewestHoweverLarge() throws IOException {
        Cache cache = new Cache(20);
        Counted large = new Counted(cache, 100);
        assertEquals(200, large.get() + large.get());
        assertEquals(1, large.loads.get());
        assertEquals(101, new Counted(cache, 1).get() + large.get());
        assertEquals(2, large.loads.get());
    }

    @Test
    void triesAgainAfterAFailure() throws IOException {
        Counted entry = new Counted(new Cache(20), 5);
        entry.broken = true;
        assertThrows(IOException.class, entry::get);
        entry.broken = false;
        assertEquals(5, entry.get());
    }

    @Test
    void threadsLoadEachEntryOnceIfAllFit() throws Exception {
        assertEquals(20, loadsByFourThreads(new Cache(1000)));
        assertTrue(loadsByFourThreads(new Cache(30)) > 20);
    }

    private static int loadsByFourThreads(Cache cache) throws Exception {
        List<Counted> entries = new ArrayList<>();
        for (int i = 1; i <= 20; i++) {
            entries.add(new Counted(cache, i));
        }
        Callable<Void> reader = () -> {
            Random random = new Random(1);
            for (int i = 0; i < 20_000; i++) {
                Counted entry = entries.get(random.nextInt(entries.size()));
                assertEquals(entry.value, entry.get());
            }
            return null;
        };
        ExecutorService pool = Executors.newFixedThreadPool(4);
        try {
            for (Future<Void> done : pool.invokeAll(List.of(reader, reader, reader, reader))) {
                done.get();
            }
        } finally {
            pool.shutdown();
        }
        return entries.stream().mapToInt(entry -> entry.loads.get()).sum();
    }
}
