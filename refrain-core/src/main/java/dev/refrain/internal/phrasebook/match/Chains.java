package dev.refrain.internal.phrasebook.match;

import static dev.refrain.internal.coding.NumberModel.bitLength;

import java.util.Arrays;

/** Links each place added to the one before it whose first bytes hash alike. Place 0 ends every chain. */
final class Chains {
    /** The bytes that must follow a place. */
    static final int AHEAD = 8;

    private static final int HASH_BITS = 18;

    private final byte[] text;
    private final long mask;
    private final int shift;
    private final int[] latest;
    private final int[] earlier;

    Chains(byte[] text, int hashedBytes) {
        int bits = Math.min(HASH_BITS, bitLength(text.length));
        this.text = text;
        this.mask = -1L >>> (Long.SIZE - 8 * hashedBytes);
        this.shift = Long.SIZE - bits;
        this.latest = new int[1 << bits];
        this.earlier = new int[text.length];
    }

    /** Adds a range of places, which is not empty. */
    void add(int from, int to) {
        long word = 0;
        for (int i = AHEAD - 2; i >= 0; i--) {
            word = (word | (text[from + i] & 0xFF)) << 8;
        }
        for (int at = from; at < to; at++) {
            word = word >>> 8 | (long) text[at + AHEAD - 1] << 56;
            int slot = (int) (((word & mask) * 0x9E3779B97F4A7C15L) >>> shift);
            earlier[at] = latest[slot];
            latest[slot] = at;
        }
    }

    int earlier(int place) {
        return earlier[place];
    }

    /** How many bytes from a place repeat those from an earlier one. */
    static int matchLength(byte[] text, int at, int source) {
        int differs = Arrays.mismatch(text, at, text.length, text, source, source + text.length - at);
        return differs < 0 ? text.length - at : differs;
    }
}
