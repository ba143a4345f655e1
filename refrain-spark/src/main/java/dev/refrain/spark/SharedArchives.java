package dev.refrain.spark;

import dev.refrain.Options;
import java.io.IOException;
import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkEnv;
import org.jspecify.annotations.Nullable;

/**
 * Lets the tasks of one scan in one executor share an archive, and so decode each page once. An executor keeps those
 * in use, and the last one released until the heap is needed: the next task most likely goes on in it.
 */
final class SharedArchives {
    /** Half of it is the cache, which must hold the pages that a long volume copies from. */
    private static final long MIN_MEMORY = 1L << 30;

    private record Key(UUID scan, ArchiveFile file) {}

    private static final class Entry {
        final Key key;
        final OpenArchive archive;
        int users;

        Entry(Key key, OpenArchive archive) {
            this.key = key;
            this.archive = archive;
        }
    }

    private static final Map<Key, Entry> IN_USE = new HashMap<>();
    private static SoftReference<@Nullable Entry> idle = new SoftReference<>(null);

    private final UUID scan;
    private final Options options;
    private final Configuration configuration;

    SharedArchives(UUID scan, long memory, Configuration configuration) {
        this.scan = scan;
        this.options = Options.defaults().withThreads(1).withMemory(memory == Settings.UNSET ? shareOfHeap() : memory);
        this.configuration = configuration;
    }

    Configuration configuration() {
        return configuration;
    }

    /** Each call is to be followed by one of {@link #release}. */
    OpenArchive acquire(ArchiveFile file) throws IOException {
        Key key = new Key(scan, file);
        synchronized (IN_USE) {
            Entry entry = IN_USE.get(key);
            if (entry == null) {
                Entry last = idle.get();
                if (last != null && last.key.equals(key)) {
                    idle.clear();
                    entry = last;
                } else {
                    entry = new Entry(key, new OpenArchive(file, configuration, options));
                }
                IN_USE.put(key, entry);
            }
            entry.users++;
            return entry.archive;
        }
    }

    void release(ArchiveFile file) throws IOException {
        Key key = new Key(scan, file);
        synchronized (IN_USE) {
            Entry entry = IN_USE.get(key);
            if (entry != null && --entry.users == 0) {
                IN_USE.remove(key);
                Entry last = idle.get();
                idle = new SoftReference<>(entry);
                entry.archive.closeFile();
                if (last != null) {
                    last.archive.close();
                }
            }
        }
    }

    /** Three quarters of the heap, divided among the executor's cores. */
    private static long shareOfHeap() {
        Runtime runtime = Runtime.getRuntime();
        SparkEnv spark = SparkEnv.get();
        int cores = runtime.availableProcessors();
        if (spark != null) {
            cores = spark.conf().getInt("spark.executor.cores", cores);
        }
        return Math.max(MIN_MEMORY, runtime.maxMemory() / 4 * 3 / Math.max(1, cores));
    }
}
