package dev.refrain.internal.equality.lce;

import dev.refrain.internal.model.grammar.Rules;

/**
 * Packs the first bytes of a string into a number that sorts as they do. A small alphabet gets more bytes into a key.
 * Code 0 pads a string that ends early.
 */
public final class PrefixKeys {
    private final int[] codes = new int[Rules.FIRST_RULE];
    private final int bits;
    private final int capacity;

    public PrefixKeys(Signatures grammar) {
        for (int symbol = Rules.FIRST_RULE; symbol < grammar.symbols(); symbol++) {
            notice(grammar.left(symbol));
            notice(grammar.right(symbol));
        }
        int alphabet = 0;
        for (int value = 0; value < codes.length; value++) {
            codes[value] = codes[value] == 0 ? 0 : ++alphabet;
        }
        bits = Integer.SIZE - Integer.numberOfLeadingZeros(alphabet | 1);
        capacity = (Long.SIZE - 1) / bits;
    }

    private void notice(int symbol) {
        if (symbol < Rules.FIRST_RULE) {
            codes[symbol] = 1;
        }
    }

    /** How many bytes a key holds. */
    public int capacity() {
        return capacity;
    }

    /** The key of a cursor's next {@code length} bytes, which must exist. */
    public long read(Cursor cursor, long length) {
        int count = (int) Math.min(length, capacity);
        long key = 0;
        for (int i = 0; i < count; i++) {
            key = key << bits | codes[cursor.next()];
        }
        return key << (bits * (capacity - count));
    }

    /** The largest key of a string that begins with the {@code length} bytes of this key. */
    public long lastExtension(long key, long length) {
        return length >= capacity ? key : key | ((1L << (bits * (capacity - length))) - 1);
    }

    /** Whether a key has no padding, so that different strings may share it. */
    boolean isFull(long key) {
        return (key & ((1L << bits) - 1)) != 0;
    }
}
