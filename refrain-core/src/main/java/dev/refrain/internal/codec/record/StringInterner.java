package dev.refrain.internal.codec.record;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Numbers distinct strings in the order in which they first come. */
final class StringInterner {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;

    final StringTable strings = new StringTable();

    /** A hash above an index plus one. */
    private long[] slots = new long[256];

    /** The number of another table's string, or -1. */
    int find(StringTable source, int index) {
        int hash = hash(source.bytes(), source.start(index), source.end(index), source.kind(index));
        return (int) slots[slotOf(hash, source.bytes(), source.start(index), source.end(index), source.kind(index))]
                - 1;
    }

    int intern(byte[] text, int from, int to, int kind) {
        int hash = hash(text, from, to, kind);
        int slot = slotOf(hash, text, from, to, kind);
        if (slots[slot] != 0) {
            return (int) slots[slot] - 1;
        }
        int index = strings.add(text, from, to, kind);
        slots[slot] = ((long) hash << 32) | (index + 1);
        if (2 * index >= slots.length) {
            grow();
        }
        return index;
    }

    private int slotOf(int hash, byte[] text, int from, int to, int kind) {
        int mask = slots.length - 1;
        int slot = hash & mask;
        for (; slots[slot] != 0; slot = (slot + 1) & mask) {
            int index = (int) slots[slot] - 1;
            if ((int) (slots[slot] >>> 32) == hash
                    && strings.kind(index) == kind
                    && Arrays.equals(text, from, to, strings.bytes(), strings.start(index), strings.end(index))) {
                break;
            }
        }
        return slot;
    }

    private static int hash(byte[] text, int from, int to, int kind) {
        long hash = (kind + 16L * (to - from)) * MULTIPLIER;
        int at = from;
        for (; at + Long.BYTES <= to; at += Long.BYTES) {
            hash = (hash ^ (hash >>> 29) ^ (long) LONGS.get(text, at)) * MULTIPLIER;
        }
        long tail = 0;
        if (at + Long.BYTES <= text.length) {
            tail = (long) LONGS.get(text, at) & ((1L << (8 * (to - at))) - 1);
        } else {
            for (int i = to - 1; i >= at; i--) {
                tail = (tail << 8) | (text[i] & 0xFF);
            }
        }
        hash = (hash ^ (hash >>> 29) ^ tail) * MULTIPLIER;
        return (int) (((hash ^ (hash >>> 32)) * MULTIPLIER) >>> 32);
    }

    private void grow() {
        long[] old = slots;
        slots = new long[2 * old.length];
        int mask = slots.length - 1;
        for (long entry : old) {
            if (entry != 0) {
                int slot = (int) (entry >>> 32) & mask;
                while (slots[slot] != 0) {
                    slot = (slot + 1) & mask;
                }
                slots[slot] = entry;
            }
        }
    }
}
