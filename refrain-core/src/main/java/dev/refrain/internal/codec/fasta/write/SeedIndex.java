package dev.refrain.internal.codec.fasta.write;

/**
 * Where seeds were seen: a hash table that doubles up to a cap, and then forgets the oldest. An entry is a seed's key
 * above the low 32 bits of its position. A key's low bit is the strand, and its top bits choose the bucket.
 */
final class SeedIndex {
    /** The table grows only between chunks, so it starts with room for one. */
    private static final int FIRST_SIZE = 2 * SequenceEncoder.CHUNK;

    private final int ways;
    private final int maxSize;
    private long[] entries = new long[FIRST_SIZE];
    private int shift;
    private int used;

    SeedIndex(int ways, long maxBytes) {
        this.ways = ways;
        this.maxSize = (int) Long.highestOneBit(maxBytes / Long.BYTES);
        this.shift = Integer.SIZE - Integer.numberOfTrailingZeros(FIRST_SIZE / ways);
    }

    /** The heap held, with what the next {@link #growIfCrowded} takes. */
    long heapBytes() {
        return (long) Long.BYTES * entries.length * (isCrowded() ? 3 : 1);
    }

    /** Gives the positions of the key's seed, newest first, each doubled and with 1 added if on the other strand. */
    int find(int key, long position, long[] found) {
        int count = 0;
        int bucket = (key >>> shift) * ways;
        for (int slot = bucket; slot < bucket + ways && entries[slot] != 0; slot++) {
            int difference = (int) (entries[slot] >>> 32) ^ key;
            if (difference >>> 1 == 0) {
                found[count++] =
                        (position - Integer.toUnsignedLong((int) position - (int) entries[slot])) << 1 | difference;
            }
        }
        return count;
    }

    void add(int key, long position) {
        int bucket = (key >>> shift) * ways;
        long moving = (long) key << 32 | (position & 0xFFFFFFFFL);
        for (int slot = bucket; slot < bucket + ways && moving != 0; slot++) {
            long displaced = entries[slot];
            entries[slot] = moving;
            moving = displaced;
        }
        if (moving == 0) {
            used++;
        }
    }

    void growIfCrowded() {
        if (!isCrowded()) {
            return;
        }
        long[] old = entries;
        entries = new long[2 * old.length];
        shift--;
        for (long entry : old) {
            if (entry != 0) {
                int slot = ((int) (entry >>> 32) >>> shift) * ways;
                while (entries[slot] != 0) {
                    slot++;
                }
                entries[slot] = entry;
            }
        }
    }

    private boolean isCrowded() {
        return used > entries.length / 2 - entries.length / 8 && entries.length < maxSize;
    }
}
