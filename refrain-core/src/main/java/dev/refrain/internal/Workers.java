package dev.refrain.internal;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * The library's only source of threads. They are shared by all jobs, end when they have been idle for a while, and do
 * not keep the JVM alive. A job keeps to its {@link Budget#threads} by how many tasks it leaves unfinished.
 */
public final class Workers {
    private Workers() {}

    /** Starts work on another thread. Under a budget of one thread, it waits to be done by {@link Task#await}. */
    public static <T> Task<T> start(Budget budget, Callable<T> work) {
        Task<T> task = new Task<>(work, budget.threads() > 1);
        if (task.background) {
            Pool.THREADS.execute(task.future);
        }
        return task;
    }

    /** Work that has been started. */
    public static final class Task<T> {
        private final FutureTask<T> future;
        private final boolean background;

        private Task(Callable<T> work, boolean background) {
            this.future = new FutureTask<>(work);
            this.background = background;
        }

        public boolean isDone() {
            return future.isDone();
        }

        /** The result, or the work's own exception. */
        public T await() throws IOException {
            if (!background) {
                future.run();
            }
            try {
                return future.get();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException("interrupted");
            } catch (ExecutionException e) {
                if (e.getCause() instanceof IOException cause) {
                    throw cause;
                }
                if (e.getCause() instanceof RuntimeException cause) {
                    throw cause;
                }
                if (e.getCause() instanceof Error cause) {
                    throw cause;
                }
                throw new IllegalStateException(e);
            }
        }

        /** Drops the result, and lets running work end by itself: an interrupt would close a channel that it reads. */
        public void abandon() {
            future.cancel(false);
        }

        /** Drops the result, and interrupts the work. Only for work that reads no file. */
        public void cancel() {
            future.cancel(true);
        }
    }

    /** A class of its own, so that a job on one thread never loads it. */
    private static final class Pool implements ThreadFactory {
        static final ThreadPoolExecutor THREADS =
                new ThreadPoolExecutor(0, Integer.MAX_VALUE, 2, TimeUnit.SECONDS, new SynchronousQueue<>(), new Pool());

        @Override
        public Thread newThread(Runnable work) {
            Thread thread = new Thread(null, work, "refrain-worker", 0, false);
            thread.setDaemon(true);
            // A shared thread must not pin the class loader of whichever caller came first.
            thread.setContextClassLoader(Workers.class.getClassLoader());
            return thread;
        }
    }
}
