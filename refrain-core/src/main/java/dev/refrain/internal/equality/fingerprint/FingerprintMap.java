package dev.refrain.internal.equality.fingerprint;

import dev.refrain.LimitExceededException;
import dev.refrain.internal.base.table.LongList;
import dev.refrain.internal.base.table.MemoryLedger;

/** Maps fingerprints to non-negative ints. */
public final class FingerprintMap {
    public static final int ABSENT = -1;

    /** An entry is a fingerprint's two words, then the value. */
    private static final int WORDS = 3;

    private final MemoryLedger ledger;
    private final LongList entries;

    /** Open addressing: 0, or the index just past an entry. */
    private int[] slots = new int[256];

    public FingerprintMap(MemoryLedger ledger) {
        this.ledger = ledger;
        this.entries = new LongList(ledger);
    }

    public int get(Residue key) {
        int mask = slots.length - 1;
        for (int slot = (int) key.low & mask; slots[slot] != 0; slot = (slot + 1) & mask) {
            int entry = slots[slot] - WORDS;
            if (entries.get(entry) == key.low && entries.get(entry + 1) == key.high) {
                return (int) entries.get(entry + 2);
            }
        }
        return ABSENT;
    }

    /** Adds a key that is absent. */
    public void put(Residue key, int value) throws LimitExceededException {
        if (entries.size() / WORDS == slots.length / 2) {
            ledger.requireCount(2L * slots.length, 1 << 30, "table entries");
            ledger.reserve(2L * Integer.BYTES * slots.length);
            slots = new int[2 * slots.length];
            for (int entry = 0; entry < entries.size(); entry += WORDS) {
                place(entry);
            }
        }
        entries.add(key.low);
        entries.add(key.high);
        entries.add(value);
        place(entries.size() - WORDS);
    }

    private void place(int entry) {
        int mask = slots.length - 1;
        int slot = (int) entries.get(entry) & mask;
        while (slots[slot] != 0) {
            slot = (slot + 1) & mask;
        }
        slots[slot] = entry + WORDS;
    }
}
