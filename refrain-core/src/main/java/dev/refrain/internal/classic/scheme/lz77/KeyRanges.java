package dev.refrain.internal.classic.scheme.lz77;

/** Finds ranges in sorted positive keys. A factor's trials ask for the same ones again, so recent answers are kept. */
final class KeyRanges {
    private static final int SAMPLE_BITS = 4;
    private static final int RECENT_BITS = 13;

    private final long[] keys;

    /** The first key of each block: few enough to stay in the cache. */
    private final long[] samples;

    /** A least key, then its range. */
    private final long[] recent = new long[2 << RECENT_BITS];

    KeyRanges(long[] keys) {
        this.keys = keys;
        this.samples = new long[((keys.length - 1) >> SAMPLE_BITS) + 1];
        for (int block = 0; block < samples.length; block++) {
            samples[block] = keys[block << SAMPLE_BITS];
        }
    }

    /** The start and the end, as a number's halves, of the keys from {@code least} to the {@code most} that it implies. */
    long find(long least, long most) {
        int slot = 2 * (int) ((least * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - RECENT_BITS));
        if (recent[slot] != least) {
            int firstBlock = lastNotAbove(samples, 0, samples.length, least - 1);
            int span = 1;
            while (firstBlock + span < samples.length && samples[firstBlock + span] <= most) {
                span *= 2;
            }
            int lastBlock = lastNotAbove(samples, firstBlock, Math.min(span, samples.length - firstBlock), most);
            recent[slot] = least;
            recent[slot + 1] = (long) firstAbove(firstBlock, least - 1) << 32 | firstAbove(lastBlock, most);
        }
        return recent[slot + 1];
    }

    private int firstAbove(int block, long key) {
        int first = block << SAMPLE_BITS;
        int end = Math.min(first + (1 << SAMPLE_BITS), keys.length);
        int rank = first;
        for (int i = first; i < end; i++) {
            rank += notAbove(keys[i], key);
        }
        return rank;
    }

    /** Gives {@code first} if all are above. */
    private static int lastNotAbove(long[] sorted, int first, int count, long key) {
        while (count > 1) {
            int half = count >>> 1;
            first += half & -notAbove(sorted[first + half], key);
            count -= half;
        }
        return first;
    }

    /** 1 or 0, without a branch, which a search would mispredict half the time. */
    private static int notAbove(long value, long key) {
        return (int) (~(key - value) >>> 63);
    }
}
