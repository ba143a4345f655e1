package dev.refrain.internal.codec.record;

/** The recent units, and a match: the place in them where what has just come came before. */
final class UnitHistory {
    private static final int SHORT = 4;
    private static final int LONG = 16;
    private static final int PLACE_BITS = 22;

    private final int[] tokens;
    private final long[] values;
    private final int[] steps;
    private final int mask;

    /** For a hash of the last units, some bits of the hash above the place that followed them. */
    private final int[] latest;

    private final int shift;
    private final boolean thorough;
    private long longHash;
    private long shortHash;
    private int next;
    private int match;
    private int length;

    UnitHistory(int units, boolean thorough) {
        this.thorough = thorough;
        int bits = Math.min(Math.max(Fields.bitLength(units), 5), PLACE_BITS);
        tokens = new int[1 << bits];
        values = new long[1 << bits];
        steps = new int[1 << bits];
        mask = (1 << bits) - 1;
        int hashBits = thorough ? bits : Math.min(bits, 14);
        latest = new int[1 << hashBits];
        shift = Integer.SIZE - hashBits;
    }

    /** The token that the match predicts, or -1. */
    int matchToken() {
        return tokens[match] - 1;
    }

    long matchValue() {
        return values[match];
    }

    /** How far the predicted value was from the one before it in its column. */
    int matchStep() {
        return steps[match];
    }

    /** How long the match has held, from 0 to 3. */
    int trust() {
        return length < SHORT ? length == 0 ? 0 : 1 : length < LONG ? 2 : 3;
    }

    long valueBack(int distance) {
        return values[(next - distance) & mask];
    }

    /** Adds a unit. The values of times are left out of a match, since they seldom come again. */
    void add(int token, long value, int step, boolean isTime) {
        boolean agrees = tokens[match] == token + 1 && (isTime || values[match] == value);
        length = agrees ? length + 1 : 0;
        tokens[next] = token + 1;
        values[next] = value;
        steps[next] = step;
        next = (next + 1) & mask;
        match = (match + 1) & mask;
        long unit = (((isTime ? 0 : value) * 0x2545F4914F6CDD1DL + token + 1) * 0x9E3779B97F4A7C15L) >>> 32;
        longHash = (longHash << (Long.SIZE / LONG)) + unit;
        shortHash = (shortHash << (Long.SIZE / SHORT)) + unit;
        if (thorough) {
            look(ContextMixer.hashOf(longHash), LONG);
        }
        int hash = ContextMixer.hashOf(shortHash);
        if (thorough || (hash & (7 << 10)) == 0) {
            look(hash, SHORT);
        }
    }

    private void look(int hash, int order) {
        int slot = hash >>> shift;
        int check = (hash | 1) << PLACE_BITS;
        if (length < order && (latest[slot] ^ check) >>> PLACE_BITS == 0) {
            match = latest[slot] & mask;
            length = order;
        }
        latest[slot] = check | next;
    }
}
