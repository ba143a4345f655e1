package dev.refrain.internal.classic.scheme.repair;

import dev.refrain.LimitExceededException;
import dev.refrain.internal.base.table.MemoryLedger;
import java.util.Arrays;

/**
 * Yields the pair to replace next. A pair's count only falls after the round that made it, so the heap is corrected
 * only at its top. It holds just the pairs within a quarter of the highest count, and is refilled when they run out,
 * which happens a logarithmic number of times.
 */
final class PairQueue {
    /** An entry is a count that may have fallen since, a rank that may have risen, and the pair's number. */
    private static final int WORDS = 3;

    private final Pairs pairs;
    private final MemoryLedger ledger;
    private long[] heap = new long[WORDS * 64];
    private int size;

    /** Every pair with at least this count is in the heap. */
    private long threshold = Long.MAX_VALUE;

    PairQueue(Pairs pairs, MemoryLedger ledger) {
        this.pairs = pairs;
        this.ledger = ledger;
    }

    /** Takes a new pair, once its count is complete. */
    void offer(int pair) throws LimitExceededException {
        long count = pairs.count(pair);
        if (count < threshold) {
            return;
        }
        if (WORDS * size == heap.length) {
            ledger.reserve((long) Long.BYTES * WORDS * (size / 2));
            heap = Arrays.copyOf(heap, WORDS * (size + size / 2));
        }
        long key = pairs.rank(pair);
        int hole = size++;
        while (hole > 0 && !precedes((hole - 1) / 2, count, key)) {
            move((hole - 1) / 2, hole);
            hole = (hole - 1) / 2;
        }
        put(hole, count, key, pair);
    }

    /** Removes the best pair, or returns {@link Pairs#NONE} if none occurs twice. */
    int poll() throws LimitExceededException {
        while (size > 0 || refill()) {
            int pair = (int) heap[2];
            long count = pairs.count(pair);
            long key = count == 0 ? 0 : pairs.rank(pair);
            boolean current = count == heap[0] && key == heap[1];
            if (current || count < threshold) {
                size--;
                sink(heap[WORDS * size], heap[WORDS * size + 1], (int) heap[WORDS * size + 2]);
            } else {
                sink(count, key, pair);
            }
            if (current) {
                return pair;
            }
        }
        return Pairs.NONE;
    }

    /** Lowers the threshold, and frees the pairs that have gone. */
    private boolean refill() throws LimitExceededException {
        long highest = 0;
        for (int pair = 0; pair < pairs.limit(); pair++) {
            highest = Math.max(highest, pairs.count(pair));
        }
        threshold = Math.max(2, highest - highest / 4);
        for (int pair = 0; pair < pairs.limit(); pair++) {
            if (pairs.count(pair) == 0) {
                pairs.free(pair);
            } else {
                offer(pair);
            }
        }
        return size > 0;
    }

    /** Puts an entry in place of the top one. */
    private void sink(long count, long key, int pair) {
        int hole = 0;
        for (int child = 1; child < size; child = 2 * hole + 1) {
            if (child + 1 < size && precedes(child + 1, heap[WORDS * child], heap[WORDS * child + 1])) {
                child++;
            }
            if (!precedes(child, count, key)) {
                break;
            }
            move(child, hole);
            hole = child;
        }
        put(hole, count, key, pair);
    }

    private boolean precedes(int entry, long count, long key) {
        long entryCount = heap[WORDS * entry];
        return entryCount > count || (entryCount == count && heap[WORDS * entry + 1] < key);
    }

    private void move(int from, int to) {
        put(to, heap[WORDS * from], heap[WORDS * from + 1], (int) heap[WORDS * from + 2]);
    }

    private void put(int entry, long count, long key, int pair) {
        heap[WORDS * entry] = count;
        heap[WORDS * entry + 1] = key;
        heap[WORDS * entry + 2] = pair;
    }
}
