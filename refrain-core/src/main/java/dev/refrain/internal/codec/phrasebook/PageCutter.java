package dev.refrain.internal.codec.phrasebook;

import dev.refrain.internal.Budget;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/**
 * Cuts literals into pages and codes them on several threads. Where it cuts depends on the text, the level and the
 * memory, never on the threads.
 */
final class PageCutter implements AutoCloseable {
    /** The phrase search's heap for each byte of text, and for each bit that the page will take. */
    private static final int HEAP_PER_BYTE = 7;

    private static final int HEAP_PER_BIT = 12;

    /** The last literals make two pages, for two cores, once they fill this share of one. */
    private static final double WORTH_HALVING = 0.33;

    /** Literals that wait for a page; {@code load} is the share of one that they fill. */
    private static final class Piece {
        final byte[] bytes;
        final double load;

        Piece(byte[] bytes, double load) {
            this.bytes = bytes;
            this.load = load;
        }
    }

    private final Level level;
    private final double pageBytes;
    private final double pageBits;
    private final int workers;
    private final ArrayDeque<Piece> waiting = new ArrayDeque<>();
    private final ArrayDeque<FutureTask<CodedPage>> running = new ArrayDeque<>();
    private List<CodedPage> done = new ArrayList<>();
    private double waitingLoad;

    /** Takes up to half of the budget. */
    PageCutter(Level level, Budget budget) {
        this.level = level;
        this.pageBytes = Math.min(level.pageBytes(), budget.memory() / 4 / HEAP_PER_BYTE);
        this.pageBits = Math.min(level.pageBits(), budget.memory() / 4 / HEAP_PER_BIT);
        double pageHeap = pageBytes * HEAP_PER_BYTE + pageBits * HEAP_PER_BIT;
        this.workers = (int) Math.max(1, Math.min(budget.threads(), budget.usableMemory() / 2.0 / pageHeap));
    }

    /** Takes at most a block of literals, each expected to cost {@code byteBits}. */
    void add(byte[] literals, double byteBits) throws IOException {
        if (Noise.isNoise(literals)) {
            cutAll();
            collect(0);
            done.add(CodedPage.plain(literals));
        } else if (literals.length > 0) {
            double load = literals.length * Math.max(1 / pageBytes, byteBits / pageBits);
            waiting.add(new Piece(literals, load));
            waitingLoad += load;
            // Holding back a second page lets the last two be of one size.
            if (waitingLoad >= 2) {
                cut(1);
            }
        }
    }

    /** The pages of all literals added since the last call. */
    List<CodedPage> finish() throws IOException {
        cutAll();
        collect(0);
        List<CodedPage> pages = done;
        done = new ArrayList<>();
        return pages;
    }

    private void cutAll() throws IOException {
        boolean halve = !level.thorough() && waitingLoad > WORTH_HALVING;
        for (int pages = halve ? 2 : (int) Math.ceil(waitingLoad); !waiting.isEmpty(); pages--) {
            cut(pages <= 1 ? 2 : waitingLoad / pages);
        }
        waitingLoad = 0;
    }

    private void cut(double wantedLoad) throws IOException {
        List<byte[]> pieces = new ArrayList<>();
        int length = 0;
        double load = 0;
        while (!waiting.isEmpty()) {
            Piece next = waiting.getFirst();
            if (length > 0 && (load + next.load / 2 > wantedLoad || length + next.bytes.length > level.pageBytes())) {
                break;
            }
            pieces.add(waiting.removeFirst().bytes);
            length += next.bytes.length;
            load += next.load;
        }
        waitingLoad -= load;
        collect(workers - 1);
        FutureTask<CodedPage> task = new FutureTask<>(new Job(pieces, length, level));
        running.add(task);
        Thread thread = new Thread(task, "refrain-page");
        thread.setDaemon(true);
        thread.start();
        if (workers == 1) {
            collect(0);
        }
    }

    private void collect(int leftRunning) throws IOException {
        try {
            while (running.size() > leftRunning) {
                done.add(running.getFirst().get());
                running.removeFirst();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof IOException cause) {
                throw cause;
            }
            if (e.getCause() instanceof Error cause) {
                throw cause;
            }
            throw new IllegalStateException("coding a page failed", e);
        }
    }

    @Override
    public void close() {
        while (!running.isEmpty()) {
            running.removeFirst().cancel(true);
        }
    }

    private record Job(List<byte[]> pieces, int length, Level level) implements Callable<CodedPage> {
        @Override
        public CodedPage call() throws IOException {
            byte[] text = new byte[length];
            int filled = 0;
            for (byte[] piece : pieces) {
                System.arraycopy(piece, 0, text, filled, piece.length);
                filled += piece.length;
            }
            return CodedPage.of(text, level);
        }
    }
}
