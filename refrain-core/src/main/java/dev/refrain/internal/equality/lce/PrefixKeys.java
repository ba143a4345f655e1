package dev.refrain.internal.equality.lce;

import dev.refrain.internal.model.grammar.Rules;

/**
 * Packs the first bytes of a string into a number that sorts as they do. A small alphabet gets more bytes into a key.
 * Code 0 pads a string that ends early.
 */
public final class PrefixKeys {
    public static final int BYTES_PER_SYMBOL = 2 * Long.BYTES;

    private final Signatures grammar;
    private final int bits;
    private final int capacity;

    // By symbol: the key of its text, read from either end.
    private final long[] forwardKeys;
    private final long[] backwardKeys;

    public PrefixKeys(Signatures grammar) {
        this.grammar = grammar;
        int[] codes = new int[Rules.FIRST_RULE];
        for (int symbol = Rules.FIRST_RULE; symbol < grammar.symbols(); symbol++) {
            notice(grammar.left(symbol), codes);
            notice(grammar.right(symbol), codes);
        }
        int alphabet = 0;
        for (int value = 0; value < codes.length; value++) {
            codes[value] = codes[value] == 0 ? 0 : ++alphabet;
        }
        bits = Integer.SIZE - Integer.numberOfLeadingZeros(alphabet | 1);
        capacity = (Long.SIZE - 1) / bits;
        forwardKeys = keysOfSymbols(codes, true);
        backwardKeys = keysOfSymbols(codes, false);
    }

    private static void notice(int symbol, int[] codes) {
        if (symbol < Rules.FIRST_RULE) {
            codes[symbol] = 1;
        }
    }

    /** How many bytes a key holds. */
    public int capacity() {
        return capacity;
    }

    /** The key of a cursor's next {@code length} bytes, which must exist. It may read further. */
    public long read(Cursor cursor, long length) {
        long[] keys = cursor.isForwards() ? forwardKeys : backwardKeys;
        int count = (int) Math.min(length, capacity);
        long key = 0;
        for (long filled = 0; filled < count; ) {
            int symbol = cursor.nextSymbol();
            key = join(key, filled, keys[symbol]);
            filled += grammar.length(symbol);
        }
        return key & -(1L << (bits * (capacity - count)));
    }

    private long[] keysOfSymbols(int[] codes, boolean forwards) {
        long[] keys = new long[grammar.symbols()];
        for (int value = 0; value < Rules.FIRST_RULE; value++) {
            keys[value] = (long) codes[value] << (bits * (capacity - 1));
        }
        for (int symbol = Rules.FIRST_RULE; symbol < keys.length; symbol++) {
            int near = forwards ? grammar.left(symbol) : grammar.right(symbol);
            int far = forwards ? grammar.right(symbol) : grammar.left(symbol);
            keys[symbol] = keys[near];
            long end = Math.min(capacity, grammar.length(symbol));
            for (long filled = grammar.length(near); filled < end; filled += grammar.length(far)) {
                keys[symbol] = join(keys[symbol], filled, keys[far]);
            }
        }
        return keys;
    }

    /** The key of a string of {@code length} bytes, too few to fill it, followed by another. */
    private long join(long key, long length, long next) {
        return key | next >>> (bits * length);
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
