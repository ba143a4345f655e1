package dev.refrain.internal;

import dev.refrain.LimitExceededException;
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

    public static Budget standard() {
        return new Budget(DEFAULT_MEMORY, Runtime.getRuntime().availableProcessors(), Long.MAX_VALUE);
    }

    /** The budget, or what the heap can give if that is less. For limits; never for choices that shape output. */
    public long usableMemory() {
        return Math.min(memory, Runtime.getRuntime().maxMemory() / 8 * 7);
    }

    /** Refuses work, named by {@code what}, that needs more memory than there is. Call it before allocating. */
    public void requireMemory(long bytes, String what) throws LimitExceededException {
        if (bytes > usableMemory()) {
            String remedy = bytes > memory ? "raise --memory" : "raise the JVM's -Xmx";
            throw new LimitExceededException(what + " needs " + (((bytes - 1) >> 20) + 1) + " MiB of memory, but "
                    + (usableMemory() >> 20) + " MiB is allowed; " + remedy);
        }
    }

    /** Refuses a result, named by {@code what}, that is known to reach {@code atLeast} items. */
    public void requireSize(long atLeast, String what) throws LimitExceededException {
        if (atLeast > maxSize) {
            throw new LimitExceededException(what + " would have a size of at least " + atLeast + ", over the limit of "
                    + maxSize + "; raise --max-size or choose another scheme");
        }
    }

    /** Long loops call this now and then, so that interrupting a thread cancels its work. */
    public static void checkInterrupt() throws InterruptedIOException {
        if (Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException("interrupted");
        }
    }
}
