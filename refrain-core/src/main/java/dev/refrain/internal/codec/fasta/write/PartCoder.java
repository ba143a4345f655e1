package dev.refrain.internal.codec.fasta.write;

import dev.refrain.internal.Budget;
import dev.refrain.internal.Workers;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.concurrent.Callable;

/** Codes a volume's parts on other threads, and adds each to its list in the order in which they were given. */
public final class PartCoder implements AutoCloseable {
    /** Fixed, so that {@link #codedBytes}, which closes volumes, does not depend on the number of threads. */
    private static final int MAX_PENDING = 8;

    private record Job(Workers.Task<byte[]> task, List<byte[]> parts) {}

    private final Budget budget;
    private final ArrayDeque<Job> pending = new ArrayDeque<>();
    private long codedBytes;

    public PartCoder(Budget budget) {
        this.budget = budget;
    }

    /** The size of the parts added to their lists so far. */
    public long codedBytes() {
        return codedBytes;
    }

    public void keep(byte[] part, List<byte[]> parts) {
        parts.add(part);
        codedBytes += part.length;
    }

    public void submit(Callable<byte[]> coding, List<byte[]> parts) throws IOException {
        awaitThread();
        pending.addLast(new Job(Workers.start(budget, coding), parts));
        if (pending.size() > MAX_PENDING) {
            collectOldest();
        }
    }

    public void finish() throws IOException {
        while (!pending.isEmpty()) {
            collectOldest();
        }
    }

    /** Leaves unfinished at most the newest jobs, one fewer than there are threads. */
    private void awaitThread() throws IOException {
        int older = pending.size() - budget.threads() + 1;
        for (Job job : pending) {
            if (older-- > 0) {
                job.task().await();
            }
        }
    }

    private void collectOldest() throws IOException {
        Job oldest = pending.getFirst();
        keep(oldest.task().await(), oldest.parts());
        pending.removeFirst();
    }

    @Override
    public void close() {
        for (Job job : pending) {
            job.task().cancel();
        }
        pending.clear();
    }
}
