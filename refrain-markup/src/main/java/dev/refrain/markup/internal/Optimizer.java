package dev.refrain.markup.internal;

import dev.refrain.markup.Markup;
import dev.refrain.markup.MarkupOptions;
import dev.refrain.markup.MarkupTooLargeException;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Takes a document through reading, search, writing and checking, within its limits. */
public final class Optimizer {
    private static final long BASE_BYTES = 3 * Worker.BYTES;
    private static final int BYTES_PER_BYTE = 12;
    private static final int BYTES_PER_TOKEN = 200;
    private static final Duration LONGEST_TIME = Duration.ofDays(36_500);

    /** Writing and checking take about as long as reading the input this many times. */
    private static final int READINGS_TO_FINISH = 4;

    /** This fraction of the time, up to a limit, is kept for a pause to collect garbage. */
    private static final int PAUSE_DIVISOR = 20;

    private static final long LONGEST_PAUSE_NANOS = TimeUnit.SECONDS.toNanos(2);

    private Optimizer() {}

    /** The shortest document found, and a length that none goes below. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Outcome(byte[] document, int lowerBound) {}

    /** See {@link Markup#optimize}. */
    public static Outcome optimize(byte[] document, MarkupOptions options) {
        long start = System.nanoTime();
        if (document.length > Markup.MAX_LENGTH) {
            throw new MarkupTooLargeException(
                    "the document has " + document.length + " bytes, over the limit of " + Markup.MAX_LENGTH);
        }
        long memory = Math.min(options.memory(), Runtime.getRuntime().maxMemory() / 4 * 3);
        long held = BASE_BYTES + (long) BYTES_PER_BYTE * document.length;
        requireMemory(held, memory);
        Tokens tokens = new Tokens(document);
        if (tokens.count() == 0) {
            return new Outcome(new byte[0], 0);
        }
        held += (long) BYTES_PER_TOKEN * tokens.count();
        requireMemory(held + (long) Search.BYTES_PER_TOKEN * tokens.count(), memory);
        long nanos = (options.time().compareTo(LONGEST_TIME) < 0 ? options.time() : LONGEST_TIME).toNanos();
        long reserve =
                READINGS_TO_FINISH * (System.nanoTime() - start) + Math.min(LONGEST_PAUSE_NANOS, nanos / PAUSE_DIVISOR);
        Deadline deadline = new Deadline(start + nanos - reserve);
        if (deadline.hasPassed()) {
            return new Outcome(document.clone(), tokens.textLength());
        }
        Outline outline = new Outline(tokens, deadline);
        long spare = memory - held;
        int threads = (int) Math.min(options.threads(), 1 + spare / 4 / Worker.BYTES);
        Search search = new Search(outline, deadline, threads, spare - (threads - 1) * Worker.BYTES);
        runUntil(deadline, search);
        // The bound is read first, because a proof raises it only after its tree is in place.
        int lowerBound = outline.settledBytes() + search.lowerBound();
        Tree best = search.best();
        if (best == null || outline.settledBytes() + best.cost() >= document.length) {
            return new Outcome(document.clone(), lowerBound);
        }
        byte[] shorter = outline.write(best);
        if (Meanings.firstDifference(document, shorter).isPresent()) {
            throw new IllegalStateException("the optimised document does not mean the same as the input");
        }
        return new Outcome(shorter, lowerBound);
    }

    /** The search has its own thread, so that no step of it can hold the caller past the deadline. */
    private static void runUntil(Deadline deadline, Search search) {
        FutureTask<Boolean> task = new FutureTask<>(search, true);
        Crew.newThread(task).start();
        try {
            task.get(deadline.nanosLeft(), TimeUnit.NANOSECONDS);
        } catch (TimeoutException e) {
            deadline.expire();
        } catch (InterruptedException e) {
            deadline.expire();
            Thread.currentThread().interrupt();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw new IllegalStateException(e.getCause());
        }
    }

    private static void requireMemory(long needed, long allowed) {
        if (needed > allowed) {
            throw new MarkupTooLargeException(
                    "optimising it needs at least " + (((needed - 1) >> 20) + 1) + " MiB of memory, but "
                            + (allowed >> 20) + " MiB is allowed",
                    needed);
        }
    }
}
