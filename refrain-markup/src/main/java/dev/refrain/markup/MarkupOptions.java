package dev.refrain.markup;

import java.time.Duration;

/** What {@link Markup#optimize} may spend. It is immutable: each {@code with} makes a copy. */
public final class MarkupOptions {
    private final Duration time;
    private final int threads;
    private final long memory;

    private MarkupOptions(Duration time, int threads, long memory) {
        this.time = time;
        this.threads = threads;
        this.memory = memory;
    }

    /**
     * Returns the default options.
     *
     * @return 10 seconds, a thread for each processor, and 2 GiB
     */
    public static MarkupOptions defaults() {
        return new MarkupOptions(Duration.ofSeconds(10), Runtime.getRuntime().availableProcessors(), 2L << 30);
    }

    /**
     * Sets the time by which the call returns.
     *
     * @param time elapsed time; with zero, the input comes back as it is
     * @return the changed options
     * @throws IllegalArgumentException if the time is negative
     */
    public MarkupOptions withTime(Duration time) {
        if (time.isNegative()) {
            throw new IllegalArgumentException("the time must not be negative, but is " + time);
        }
        return new MarkupOptions(time, threads, memory);
    }

    /**
     * Sets how many threads may search at once.
     *
     * @param threads at least 1
     * @return the changed options
     * @throws IllegalArgumentException if there are none
     */
    public MarkupOptions withThreads(int threads) {
        if (threads < 1) {
            throw new IllegalArgumentException("the threads must be at least 1, but are " + threads);
        }
        return new MarkupOptions(time, threads, memory);
    }

    /**
     * Sets how much heap the call may hold. It never takes over three quarters of the JVM's maximum.
     *
     * @param memory a positive number of bytes
     * @return the changed options
     * @throws IllegalArgumentException if it is not positive
     */
    public MarkupOptions withMemory(long memory) {
        if (memory < 1) {
            throw new IllegalArgumentException("the memory must be positive, but is " + memory);
        }
        return new MarkupOptions(time, threads, memory);
    }

    /**
     * Returns the time limit.
     *
     * @return elapsed time
     */
    public Duration time() {
        return time;
    }

    /**
     * Returns the thread limit.
     *
     * @return a number of threads
     */
    public int threads() {
        return threads;
    }

    /**
     * Returns the memory limit.
     *
     * @return bytes of heap
     */
    public long memory() {
        return memory;
    }
}
