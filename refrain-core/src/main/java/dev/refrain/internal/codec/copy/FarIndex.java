package dev.refrain.internal.codec.copy;

import java.util.zip.CRC32C;

/**
 * Remembers where each far key was last seen, at any distance. A <i>far key</i> is a 48-bit hash of the 256 bytes before
 * one anchor in about 16,000 bytes; so long a string is seldom met again unless much more is repeated around it. When
 * the table is full, a new key takes an old one's place.
 */
final class FarIndex {
    static final int KEYED_BYTES = 256;
    static final long NO_KEY = -1;

    private static final int CHOICE_BITS = 5;
    private static final int WAYS = 4;

    private final int maxBits;
    private final CRC32C crc = new CRC32C();

    /** Pairs of a key and its address, which is never 0. */
    private long[] entries = new long[2 << 6];

    private int bits = 6;
    private int filled;

    FarIndex(int maxBits) {
        this.maxBits = maxBits;
    }

    /** The key of the anchor at {@code at}, or {@link #NO_KEY} for most. */
    long keyAt(byte[] bytes, int at, long anchorHash) {
        if (!Anchors.isSparse(anchorHash) || at < KEYED_BYTES) {
            return NO_KEY;
        }
        crc.reset();
        crc.update(bytes, at - KEYED_BYTES, KEYED_BYTES);
        long mixed = (crc.getValue() ^ (anchorHash & ~0xFFFF_FFFFL)) * 0x9E3779B97F4A7C15L;
        mixed = (mixed ^ (mixed >>> 32)) * 0x9E3779B97F4A7C15L;
        return mixed >>> (Long.SIZE - CHOICE_BITS) == 0 ? mixed >>> (Long.SIZE - CHOICE_BITS - 48) : NO_KEY;
    }

    /** Records a key's address, and returns the one that it had, or 0. */
    long visit(long key, long address) {
        if (bits < maxBits && filled >> (bits - 2) != 0) {
            grow();
        }
        int first = (int) key & ((1 << bits) - WAYS);
        int slot = first + (int) ((address * 0x9E3779B97F4A7C15L) >>> 62);
        for (int way = 0; way < WAYS; way++) {
            if (entries[2 * (first + way) + 1] == 0 || entries[2 * (first + way)] == key) {
                slot = first + way;
                break;
            }
        }
        long before = entries[2 * slot] == key ? entries[2 * slot + 1] : 0;
        filled += entries[2 * slot + 1] == 0 ? 1 : 0;
        entries[2 * slot] = key;
        entries[2 * slot + 1] = address;
        return before;
    }

    private void grow() {
        long[] old = entries;
        entries = new long[2 << ++bits];
        filled = 0;
        for (int slot = 0; slot < old.length; slot += 2) {
            if (old[slot + 1] != 0) {
                visit(old[slot], old[slot + 1]);
            }
        }
    }
}
