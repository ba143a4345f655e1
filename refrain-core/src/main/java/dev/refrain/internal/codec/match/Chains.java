package dev.refrain.internal.codec.match;

import static dev.refrain.internal.base.coding.NumberModel.bitLength;

import java.util.Arrays;

/** Links each place to the one before it whose first four bytes hash alike. Place 0 ends every chain. */
final class Chains {
    private static final int HASH_BITS = 18;

    private final int[] earlier;

    /** Links the places before {@code limit}, each of which has four bytes. */
    Chains(byte[] text, int limit) {
        int bits = Math.min(HASH_BITS, bitLength(text.length));
        int[] latest = new int[1 << bits];
        this.earlier = new int[text.length];
        for (int at = 1; at < limit; at++) {
            long word = (text[at + 3] & 0xFFL) << 24
                    | (text[at + 2] & 0xFF) << 16
                    | (text[at + 1] & 0xFF) << 8
                    | (text[at] & 0xFF);
            int slot = (int) ((word * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - bits));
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
