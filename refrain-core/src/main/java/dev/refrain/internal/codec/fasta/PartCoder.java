package dev.refrain.internal.codec.fasta;

import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/** Codes a volume's parts on spare threads, and adds each to its list in the order in which they were given. */
final class PartCoder implements AutoCloseable {
    /** Fixed, so that {@link #codedBytes}, which closes volumes, does not depend on the number of threads. */
    private static final int MAX_PENDING = 8;

    private record Job(FutureTask<byte[]> task, List<byte[]> parts) {}

    private final @Nullable ExecutorService workers;
    private final ArrayDeque<Job> pending = new ArrayDeque<>();
    private long codedBytes;

    PartCoder(int threads) {
        workers = threads > 1 ? Workers.start(Math.min(threads - 1, MAX_PENDING)) : null;
    }

    /** The size of the parts added to their lists so far. */
    long codedBytes() {
        return codedBytes;
    }

    void keep(byte[] part, List<byte[]> parts) {
        parts.add(part);
        codedBytes += part.length;
    }

    void submit(Callable<byte[]> coding, List<byte[]> parts) throws InterruptedIOException {
        FutureTask<byte[]> task = new FutureTask<>(coding);
        pending.addLast(new Job(task, parts));
        if (workers == null) {
            task.run();
        } else {
            workers.execute(task);
        }
        if (pending.size() > MAX_PENDING) {
            collectOldest();
        }
    }

    void finish() throws InterruptedIOException {
        while (!pending.isEmpty()) {
            collectOldest();
        }
    }

    private void collectOldest() throws InterruptedIOException {
        Job oldest = pending.getFirst();
        // Rather than wait, help: running a task that has started does nothing.
        for (Job job : pending) {
            if (!oldest.task().isDone()) {
                job.task().run();
            }
        }
        try {
            keep(oldest.task().get(), oldest.parts());
            pending.removeFirst();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw new IllegalStateException(e.getCause());
        }
    }

    @Override
    public void close() {
        if (workers != null) {
            workers.shutdownNow();
        }
    }
}
