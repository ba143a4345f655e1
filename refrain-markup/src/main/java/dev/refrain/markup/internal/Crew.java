package dev.refrain.markup.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ObjIntConsumer;

/** Shares numbered jobs among the calling thread and others, each with its own {@link Worker}. */
final class Crew implements AutoCloseable {
    private final int size;
    private final List<Worker> workers = new ArrayList<>();
    private final ExecutorService pool;

    Crew(int size) {
        this.size = size;
        pool = Executors.newFixedThreadPool(Math.max(1, size - 1), Crew::newThread);
    }

    int size() {
        return size;
    }

    /** Runs jobs 0 to {@code count - 1}, and returns when all are done. */
    void run(int count, ObjIntConsumer<Worker> job) {
        AtomicInteger next = new AtomicInteger();
        CompletableFuture<?>[] others = new CompletableFuture<?>[Math.max(0, Math.min(size, count) - 1)];
        for (int i = 0; i < others.length; i++) {
            Worker worker = worker(i + 1);
            others[i] = CompletableFuture.runAsync(() -> work(worker, next, count, job), pool);
        }
        work(worker(0), next, count, job);
        try {
            CompletableFuture.allOf(others).join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e;
        }
    }

    @Override
    public void close() {
        pool.shutdown();
    }

    private Worker worker(int index) {
        while (workers.size() <= index) {
            workers.add(new Worker());
        }
        return workers.get(index);
    }

    private static void work(Worker worker, AtomicInteger next, int count, ObjIntConsumer<Worker> job) {
        for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
            job.accept(worker, index);
        }
    }

    static Thread newThread(Runnable task) {
        Thread thread = new Thread(task, "refrain-markup");
        thread.setDaemon(true);
        return thread;
    }
}
