package dev.refrain.internal.classic.listing;

import dev.refrain.internal.model.grammar.Ints;
import java.util.Arrays;

/** Numbers the distinct names in a text, from 0, without making a string of each. */
final class NameTable {
    private final byte[] text;
    private final Ints begins = new Ints();
    private final Ints ends = new Ints();

    /** Each holds a name's hash above its number plus 1. */
    private long[] slots = new long[64];

    NameTable(byte[] text) {
        this.text = text;
    }

    int size() {
        return begins.size();
    }

    int begin(int name) {
        return begins.get(name);
    }

    int end(int name) {
        return ends.get(name);
    }

    /** The number of a name from elsewhere, or -1. It is asked once, so it may take linear time. */
    int find(byte[] wanted) {
        for (int name = 0; name < size(); name++) {
            if (Arrays.equals(wanted, 0, wanted.length, text, begin(name), end(name))) {
                return name;
            }
        }
        return -1;
    }

    int numberOf(int begin, int end) {
        long mixed = 0;
        for (int i = begin; i < end; i++) {
            mixed = (mixed + text[i] + (mixed >>> 29)) * 0x9E3779B97F4A7C15L;
        }
        int hash = (int) (mixed >>> 32);
        int slot = hash & (slots.length - 1);
        for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
            int name = (int) slots[slot] - 1;
            if ((int) (slots[slot] >>> 32) == hash && Arrays.equals(text, begin, end, text, begin(name), end(name))) {
                return name;
            }
        }
        begins.add(begin);
        ends.add(end);
        slots[slot] = (long) hash << 32 | size();
        if (size() > slots.length / 4 * 3) {
            grow();
        }
        return size() - 1;
    }

    private void grow() {
        long[] old = slots;
        slots = new long[2 * old.length];
        for (long entry : old) {
            if (entry != 0) {
                int slot = (int) (entry >>> 32) & (slots.length - 1);
                while (slots[slot] != 0) {
                    slot = (slot + 1) & (slots.length - 1);
                }
                slots[slot] = entry;
            }
        }
    }
}
