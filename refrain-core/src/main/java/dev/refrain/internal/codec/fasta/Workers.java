package dev.refrain.internal.codec.fasta;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;

/** Makes the threads that code pages. They do not keep the JVM alive. */
final class Workers implements ThreadFactory {
    private Workers() {}

    static ExecutorService start(int threads) {
        return Executors.newFixedThreadPool(Math.max(threads, 1), new Workers());
    }

    @Override
    public Thread newThread(Runnable work) {
        Thread thread = new Thread(work, "refrain-fasta");
        thread.setDaemon(true);
        return thread;
    }
}
