package dev.refrain.internal.codec.record;

import java.util.Arrays;

/** Numbers distinct longs, or pairs of ints, in the order in which they first come. */
final class LongInterner {
    private long[] keys = new long[16];

    /** An index plus one. */
    private int[] slots = new int[32];

    private int count;

    static long pair(int high, int low) {
        return ((long) high << 32) | Integer.toUnsignedLong(low);
    }

    LongInterner copy() {
        LongInterner copy = new LongInterner();
        copy.keys = keys.clone();
        copy.slots = slots.clone();
        copy.count = count;
        return copy;
    }

    int count() {
        return count;
    }

    long key(int index) {
        return keys[index];
    }

    int high(int index) {
        return (int) (keys[index] >>> 32);
    }

    int low(int index) {
        return (int) keys[index];
    }

    /** The index of a key, or -1. */
    int find(long key) {
        return slots[slotOf(key)] - 1;
    }

    int intern(long key) {
        int slot = slotOf(key);
        if (slots[slot] != 0) {
            return slots[slot] - 1;
        }
        keys[count++] = key;
        slots[slot] = count;
        if (count == keys.length) {
            keys = Arrays.copyOf(keys, 2 * count);
            slots = new int[4 * count];
            for (int i = 0; i < count; i++) {
                slots[slotOf(keys[i])] = i + 1;
            }
        }
        return count - 1;
    }

    private int slotOf(long key) {
        int mask = slots.length - 1;
        int slot = (int) ((key * 0x9E3779B97F4A7C15L) >>> Long.numberOfLeadingZeros(mask));
        while (slots[slot] != 0 && keys[slots[slot] - 1] != key) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }
}
