package dev.refrain.internal.classic.scheme.sequitur;

import dev.refrain.LimitExceededException;
import dev.refrain.internal.base.table.MemoryLedger;
import dev.refrain.internal.base.table.PairIndex;

/** One node for each digram, a pair of neighbouring symbols. A node must be removed before its digram changes. */
final class DigramIndex {
    static final int NONE = 0;

    private final RuleRings rings;
    private final MemoryLedger ledger;

    /** Linear probing. A slot is 0, or the digram's hash above its node. */
    private long[] slots = new long[256];

    private int size;

    DigramIndex(RuleRings rings, MemoryLedger ledger) {
        this.rings = rings;
        this.ledger = ledger;
    }

    /** The node that is listed for this one's digram; if there is none, this one is listed from now on. */
    int putIfAbsent(int node) throws LimitExceededException {
        long digram = digramAt(node);
        int hash = PairIndex.hash(digram);
        int mask = slots.length - 1;
        int slot = hash & mask;
        for (; slots[slot] != 0; slot = (slot + 1) & mask) {
            if (hashIn(slots[slot]) == hash && digramAt((int) slots[slot]) == digram) {
                return (int) slots[slot];
            }
        }
        slots[slot] = (long) hash << 32 | node;
        if (++size > slots.length / 8 * 5) {
            grow();
        }
        return NONE;
    }

    /** Returns whether the node was the one listed for its digram. */
    boolean remove(int node) {
        int mask = slots.length - 1;
        int hole = PairIndex.hash(digramAt(node)) & mask;
        for (; (int) slots[hole] != node; hole = (hole + 1) & mask) {
            if (slots[hole] == 0) {
                return false;
            }
        }
        for (int slot = (hole + 1) & mask; slots[slot] != 0; slot = (slot + 1) & mask) {
            if (((slot - hashIn(slots[slot])) & mask) >= ((slot - hole) & mask)) {
                slots[hole] = slots[slot];
                hole = slot;
            }
        }
        slots[hole] = 0;
        size--;
        return true;
    }

    /** Gives back the memory. */
    void clear() {
        ledger.release((long) Long.BYTES * slots.length);
        slots = new long[0];
    }

    private void grow() throws LimitExceededException {
        long[] old = slots;
        ledger.reserve(2L * Long.BYTES * old.length);
        slots = new long[2 * old.length];
        int mask = slots.length - 1;
        for (long entry : old) {
            if (entry != 0) {
                int slot = hashIn(entry) & mask;
                while (slots[slot] != 0) {
                    slot = (slot + 1) & mask;
                }
                slots[slot] = entry;
            }
        }
        ledger.release((long) Long.BYTES * old.length);
    }

    private long digramAt(int node) {
        return (long) rings.symbol(node) << 32 | rings.symbol(rings.next(node));
    }

    private static int hashIn(long entry) {
        return (int) (entry >>> 32);
    }
}
