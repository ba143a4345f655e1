package dev.refrain.internal.codec.fasta.read;

import dev.refrain.internal.Workers;
import dev.refrain.internal.codec.fasta.part.FastaDirectory;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.concurrent.Callable;

/** Decodes, on other threads, the parts that one thread reading a volume from its start will want next. */
public final class PartPrefetcher implements AutoCloseable {
    /** About what the pages ahead for one thread take when decoded. */
    private static final int HEAP_PER_THREAD = 24 << 20;

    private static final int MAX_THREADS = 16;
    private static final int SMALL_VOLUME = 1 << 18;

    private final FastaVolume volume;
    private final int threads;
    private final ArrayDeque<Workers.Task<Integer>> started = new ArrayDeque<>();

    /** For sections, the script and the bases: the first part not yet asked for, and the end of those parts. */
    private final int[] next;

    private final int[] ends;

    public PartPrefetcher(FastaVolume volume, int wanted) {
        FastaDirectory directory = volume.directory();
        this.volume = volume;
        boolean small = directory.sections().total(FastaDirectory.TEXT) < SMALL_VOLUME;
        long affordable = Math.min(volume.budget().usableMemory() / HEAP_PER_THREAD, MAX_THREADS);
        threads = small ? 1 : (int) Math.min(wanted, affordable);
        next = new int[] {directory.layoutPart(0), directory.scriptPart(0), directory.basePart(0)};
        ends = new int[] {next[1], next[2], directory.basePart(directory.bases().rows())};
    }

    public void start() {
        if (threads > 1) {
            volume.reportTo(this);
            submit(1, next[1] + 1);
            submit(2, next[2] + 1);
        }
    }

    /** Called by the reading thread, which decodes the part itself if no other has begun to. */
    void reached(int part) {
        int kind = part < ends[0] ? 0 : part < ends[1] ? 1 : 2;
        next[kind] = Math.max(next[kind], part + 1);
        submit(kind, part + 1 + (kind == 1 ? (threads + 1) / 2 : 2 * threads));
    }

    private void submit(int kind, int end) {
        while (!started.isEmpty() && started.getFirst().isDone()) {
            started.removeFirst();
        }
        for (; next[kind] < Math.min(end, ends[kind]) && started.size() < threads; next[kind]++) {
            // A failure is dropped here: the reading thread meets it again when it comes to the part.
            started.addLast(Workers.start(volume.budget(), new Preload(volume, next[kind])));
        }
    }

    /** Does not interrupt the threads, since that would close a file channel that one is reading. */
    @Override
    public void close() {
        System.arraycopy(ends, 0, next, 0, next.length);
        while (!started.isEmpty()) {
            started.removeFirst().abandon();
        }
    }

    private record Preload(FastaVolume volume, int part) implements Callable<Integer> {
        @Override
        public Integer call() throws IOException {
            volume.preload(part);
            return part;
        }
    }
}
