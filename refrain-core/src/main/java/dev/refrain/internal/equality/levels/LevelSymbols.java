package dev.refrain.internal.equality.levels;

import dev.refrain.LimitExceededException;
import dev.refrain.internal.model.grammar.Rules;
import java.util.Arrays;

/** Numbers the distinct pairs of each level, from 256. Every symbol, byte or pair, also carries one value. */
public final class LevelSymbols {
    private static final int MAX_SYMBOLS = 1 << 28;

    private long[] entries = new long[4 * Rules.FIRST_RULE];
    private int symbols = Rules.FIRST_RULE;

    /** The present level's symbols, by open addressing; 0 is a free slot. */
    private int[] slots = {};

    private int levelStart;

    public void beginLevel() {
        levelStart = symbols;
        slots = new int[256];
    }

    public void setByteValue(int symbol, long value) {
        entries[2 * symbol + 1] = value;
    }

    /** The present level's symbol with these children and this value, made if it is new. */
    public int intern(int left, int right, long value) {
        long children = (long) left << 32 | Integer.toUnsignedLong(right);
        int slot = slotOf(children, value);
        return slots[slot] != 0 ? slots[slot] : add(slot, children, value);
    }

    /** The number of symbols, with the bytes. */
    public int symbols() {
        return symbols;
    }

    public int left(int symbol) {
        return (int) (entries[2 * symbol] >>> 32);
    }

    public int right(int symbol) {
        return (int) entries[2 * symbol];
    }

    public long value(int symbol) {
        return entries[2 * symbol + 1];
    }

    /** Gives back the memory that only further pairs would need. */
    public void trim() {
        slots = new int[0];
        entries = Arrays.copyOf(entries, 2 * symbols);
    }

    /** The heap needed to go on: growing holds an old array and a larger one at once. */
    public long bytesToGrow() throws LimitExceededException {
        if (symbols > MAX_SYMBOLS) {
            throw new LimitExceededException("the text is too large to parse: it takes over " + MAX_SYMBOLS + " rules");
        }
        return 40L * symbols + 12L * slots.length;
    }

    private int add(int slot, long children, long value) {
        if (2 * symbols == entries.length) {
            entries = Arrays.copyOf(entries, 2 * (symbols + symbols / 2));
        }
        entries[2 * symbols] = children;
        entries[2 * symbols + 1] = value;
        slots[slot] = symbols++;
        if (2 * (symbols - levelStart) > slots.length) {
            slots = new int[2 * slots.length];
            for (int symbol = levelStart; symbol < symbols; symbol++) {
                slots[slotOf(entries[2 * symbol], entries[2 * symbol + 1])] = symbol;
            }
        }
        return symbols - 1;
    }

    private int slotOf(long children, long value) {
        long hash = (children + value * 0xC2B2AE3D27D4EB4FL) * 0x9E3779B97F4A7C15L;
        int mask = slots.length - 1;
        int slot = (int) (hash >>> Long.numberOfLeadingZeros(mask));
        while (slots[slot] != 0 && (entries[2 * slots[slot]] != children || entries[2 * slots[slot] + 1] != value)) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }
}
