package dev.refrain.internal.codec.copy;

/**
 * The places in a block that its content picks, each with a hash of the bytes before it. A repeat has the same anchors
 * as its source, so only they need be remembered and looked up.
 */
final class Anchors {
    /** The hash shifts by 2 bits a byte, and so forgets after this many. */
    static final int HASHED_BYTES = 32;

    /** The greatest sparseness. Its anchors are among those of every lesser one. */
    static final int SPARSE = 9;

    private static final int STRETCH = 256;
    private static final long[] GEAR = new long[256];

    static {
        long state = 0;
        for (int i = 0; i < GEAR.length; i++) {
            state = state * 6_364_136_223_846_793_005L + 1_442_695_040_888_963_407L;
            GEAR[i] = state ^ (state >>> 29);
        }
    }

    /** Each anchor's index in the window: that of the byte after those hashed. */
    int[] places = new int[0];

    long[] hashes = new long[0];
    int count;

    private long pickMask;
    private long hash;

    /** Whether an anchor would be one at the greatest sparseness too. */
    static boolean isSparse(long hash) {
        return (hash & pickMask(SPARSE)) == 0;
    }

    /** These bits depend on the last 8 bytes alone, so that the hash's low bits can stand for a shorter string. */
    private static long pickMask(int sparseness) {
        return ((1L << sparseness) - 1) << (16 - sparseness);
    }

    /** Picks about one place in {@code 2^sparseness}. */
    void find(byte[] bytes, int from, int to, int sparseness) {
        pickMask = pickMask(sparseness);
        int most = (to - from) / 4 + 2 * STRETCH;
        if (places.length < most) {
            places = new int[most];
            hashes = new long[most];
        }
        count = 0;
        for (int at = from; at < to; at += STRETCH) {
            int before = count;
            scan(bytes, at, Math.min(to, at + STRETCH));
            // Text with a short period can pick every place, and a few are as good.
            count = Math.min(count, before + STRETCH / 4);
        }
    }

    private void scan(byte[] bytes, int from, int to) {
        long rolling = hash;
        int found = count;
        for (int at = from; at < to; at++) {
            rolling = (rolling << 2) + GEAR[bytes[at] & 0xFF];
            if ((rolling & pickMask) == 0) {
                places[found] = at + 1;
                hashes[found++] = rolling;
            }
        }
        hash = rolling;
        count = found;
    }
}
