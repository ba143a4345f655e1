package dev.refrain.internal.codec.copy;

/**
 * Remembers where each anchor's hash was first and last seen. The last place serves edits; the first finds the very
 * revision that a text returns to. A new hash evicts an old one, so only long repeats outlive a full table.
 */
final class AnchorIndex {
    private static final int POSITION_BITS = 38;

    private static final long POSITION_MASK = (1L << POSITION_BITS) - 1;

    private final int maxBits;
    /** Pairs of entries: the top bits of a hash above its first position, and then its last position. */
    private long[] entries = new long[2 << 12];

    private int bits = 12;
    private int filled;

    /** The places that the latest {@link #visit} found, or 0. */
    long first;

    long last;

    AnchorIndex(int maxBits) {
        this.maxBits = maxBits;
    }

    /** Only a position's low bits are kept, so one from 256 GiB before comes back as a false, nearer one. */
    void visit(long hash, long position) {
        long tag = (hash * 0x9E3779B97F4A7C15L) & ~POSITION_MASK;
        int slot = (int) (tag >>> (Long.SIZE - bits)) << 1;
        if (entries[slot] != 0 && (entries[slot] & ~POSITION_MASK) == tag) {
            first = position - ((position - entries[slot]) & POSITION_MASK);
            last = entries[slot + 1];
        } else {
            first = 0;
            last = 0;
            entries[slot] = tag | (position & POSITION_MASK);
            filled++;
        }
        entries[slot + 1] = position;
        if (bits < maxBits && filled >> (bits - 2) != 0) {
            grow();
        }
    }

    /** Where a hash was last seen, or 0. */
    long last(long hash) {
        long tag = (hash * 0x9E3779B97F4A7C15L) & ~POSITION_MASK;
        int slot = (int) (tag >>> (Long.SIZE - bits)) << 1;
        return (entries[slot] & ~POSITION_MASK) == tag ? entries[slot + 1] : 0;
    }

    private void grow() {
        long[] old = entries;
        bits = Math.min(maxBits, bits + 2);
        entries = new long[2 << bits];
        for (int slot = 0; slot < old.length; slot += 2) {
            if (old[slot] != 0) {
                System.arraycopy(old, slot, entries, (int) (old[slot] >>> (Long.SIZE - bits)) << 1, 2);
            }
        }
    }
}
