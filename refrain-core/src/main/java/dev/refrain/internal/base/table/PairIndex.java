package dev.refrain.internal.base.table;

import dev.refrain.LimitExceededException;

/** Numbers distinct pairs of ints from 0, in the order in which they are first seen. */
public final class PairIndex {
    /** The most pairs that an index holds. */
    public static final int MAX_SIZE = 3 << 28;

    /** The most heap that a pair takes, at the table's lowest load. */
    public static final int MAX_BYTES_PER_PAIR = 19;

    /** The least heap that a pair takes, at the table's highest load. */
    public static final int MIN_BYTES_PER_PAIR = 13;

    private final MemoryLedger ledger;
    private final LongList pairs;

    /**
     * Open addressing. A slot is 0, or a pair's number plus 1 in the bits that index the table, under hash bits that
     * spare most look-ups of other pairs.
     */
    private int[] slots = new int[256];

    public PairIndex(MemoryLedger ledger) {
        this.ledger = ledger;
        this.pairs = new LongList(ledger);
    }

    public int size() {
        return pairs.size();
    }

    public int left(int number) {
        return (int) (pairs.get(number) >>> 32);
    }

    public int right(int number) {
        return (int) pairs.get(number);
    }

    /** The pair's number, which is the former {@link #size} if the pair is new. */
    public int intern(int left, int right) throws LimitExceededException {
        long pair = (long) left << 32 | Integer.toUnsignedLong(right);
        int hash = hash(pair);
        int mask = slots.length - 1;
        int slot = hash & mask;
        for (int entry = slots[slot]; entry != 0; entry = slots[slot]) {
            if (((entry ^ hash) & ~mask) == 0 && pairs.get((entry & mask) - 1) == pair) {
                return (entry & mask) - 1;
            }
            slot = (slot + 1) & mask;
        }
        pairs.add(pair);
        slots[slot] = (hash & ~mask) | size();
        if (size() > slots.length / 4 * 3) {
            grow();
        }
        return size() - 1;
    }

    private void grow() throws LimitExceededException {
        ledger.requireCount(size(), MAX_SIZE, "phrases or rules");
        ledger.reserve((long) Integer.BYTES * slots.length);
        int mask = 2 * slots.length - 1;
        slots = new int[0]; // Lets the old table be collected to make room for the new.
        slots = new int[mask + 1];
        for (int number = 0; number < size(); number++) {
            int hash = hash(pairs.get(number));
            int slot = hash & mask;
            while (slots[slot] != 0) {
                slot = (slot + 1) & mask;
            }
            slots[slot] = (hash & ~mask) | (number + 1);
        }
    }

    /** Mixes a pair, given as the halves of a number. */
    public static int hash(long pair) {
        long mixed = pair * 0x9E3779B97F4A7C15L;
        return (int) (((mixed ^ (mixed >>> 32)) * 0xD6E8FEB86659FD93L) >>> 32);
    }
}
