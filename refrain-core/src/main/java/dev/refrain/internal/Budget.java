package dev.refrain.internal;

import dev.refrain.LimitExceededException;
import dev.refrain.LimitExceededException.Limit;
import java.io.InterruptedIOException;

/**
 * What one job may spend.
 *
 * @param memory bytes of heap
 * @param threads threads at work at once
 * @param maxSize the largest result, in the factors, runs or rules by which its scheme is measured
 */
public record Budget(long memory, int threads, long maxSize) {
    /** Fixed, not taken from the machine, since it decides where volumes close and so the archive's bytes. */
    public static final long DEFAULT_MEMORY = 2L << 30;

    /** How a job's memory is divided. The shares of reading, and those of writing, each add up to no more than all. */
    public enum Share {
        /** Reading: decoded pages and opened volumes. */
        CACHE(2),
        /** Reading: pages that other threads decode before they are wanted. */
        READ_AHEAD(8),
        /** Reading: what a search has learnt, or the recent text that a decompression copies from. */
        WORKING(4),
        /** Reading from a pipe, and writing: earlier volumes' stored bytes, before they go to a temporary file. */
        SPOOL(32),
        /** Writing: the pages being coded. */
        CODING(2),
        /** Writing: earlier text, decoded, to be compared with the new. */
        SOURCES(4),
        /** Writing: the window and the indexes by which copies are found. */
        FINDING(8);

        private final int divisor;

        Share(int divisor) {
            this.divisor = divisor;
        }
    }

    public static Budget standard() {
        return new Budget(DEFAULT_MEMORY, Runtime.getRuntime().availableProcessors(), Long.MAX_VALUE);
    }

    /** The budget, or what the heap can give if that is less. For limits; never for choices that shape output. */
    public long usableMemory() {
        return Math.min(memory, Runtime.getRuntime().maxMemory() / 8 * 7);
    }

    /** What the caches of all archives and jobs may hold together. */
    public static long heapForCaches() {
        return Runtime.getRuntime().maxMemory() / 8 * 7 / Share.CACHE.divisor;
    }

    /** What one use may hold of {@link #usableMemory}. */
    public long usable(Share share) {
        return usableMemory() / share.divisor;
    }

    /** One use's share of {@link #memory}, whatever the heap: for choices that shape output. */
    public long planned(Share share) {
        return memory / share.divisor;
    }

    /** Refuses work, named by {@code what}, that needs more memory than there is. Call it before allocating. */
    public void requireMemory(long bytes, String what) throws LimitExceededException {
        if (bytes > usableMemory()) {
            throw new LimitExceededException(
                    what + " needs " + (((bytes - 1) >> 20) + 1) + " MiB of memory, but " + (usableMemory() >> 20)
                            + " MiB is allowed",
                    bytes > memory ? Limit.MEMORY : Limit.HEAP,
                    bytes,
                    usableMemory());
        }
    }

    /** Refuses a result, named by {@code what}, that is known to reach {@code atLeast} items. */
    public void requireSize(long atLeast, String what) throws LimitExceededException {
        if (atLeast > maxSize) {
            throw new LimitExceededException(
                    what + " would have a size of at least " + atLeast + ", over the limit of " + maxSize,
                    Limit.SIZE,
                    atLeast,
                    maxSize);
        }
    }

    /** Long loops call this now and then, so that interrupting a thread cancels its work. */
    public static void checkInterrupt() throws InterruptedIOException {
        if (Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException("interrupted");
        }
    }
}
