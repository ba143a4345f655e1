package dev.refrain.internal.base.table;

import dev.refrain.LimitExceededException;
import java.util.Arrays;

/** A list of longs that grows a chunk at a time, so that growing neither copies nor leaves garbage. */
public final class LongList {
    private static final int CHUNK_BITS = 12;
    private static final int CHUNK_MASK = (1 << CHUNK_BITS) - 1;

    private final MemoryLedger ledger;
    private long[][] chunks = new long[8][];
    private int size;

    public LongList(MemoryLedger ledger) {
        this.ledger = ledger;
    }

    public int size() {
        return size;
    }

    public long get(int index) {
        return chunks[index >>> CHUNK_BITS][index & CHUNK_MASK];
    }

    public void set(int index, long value) {
        chunks[index >>> CHUNK_BITS][index & CHUNK_MASK] = value;
    }

    public void add(long value) throws LimitExceededException {
        if ((size & CHUNK_MASK) == 0) {
            addChunk();
        }
        set(size++, value);
    }

    private void addChunk() throws LimitExceededException {
        ledger.requireCount((long) size + CHUNK_MASK + 1, Integer.MAX_VALUE, "table entries");
        ledger.reserve((long) Long.BYTES << CHUNK_BITS);
        int chunk = size >>> CHUNK_BITS;
        if (chunk == chunks.length) {
            chunks = Arrays.copyOf(chunks, 2 * chunk);
        }
        chunks[chunk] = new long[1 << CHUNK_BITS];
    }
}
