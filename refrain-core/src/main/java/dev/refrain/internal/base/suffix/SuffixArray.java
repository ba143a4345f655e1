package dev.refrain.internal.base.suffix;

import dev.refrain.internal.Budget;
import java.io.InterruptedIOException;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Sorts a text's suffixes in linear time, by induced sorting (Nong, Zhang and Chan, "Linear suffix array construction
 * by almost pure induced-sorting"). No sentinel is needed: a suffix sorts before the longer ones that it begins.
 *
 * <p>A suffix is <i>rising</i> if it is smaller than the next one, and otherwise <i>falling</i>. A <i>valley</i> is a
 * rising suffix after a falling one. The order of the valleys induces that of all the others.
 */
public final class SuffixArray {
    private static final byte[] NO_BYTES = {};
    private static final int[] NO_INTS = {};

    private final boolean wide;
    private final byte[] bytes;
    private final int[] ints;
    private final int offset;
    private final int length;
    private final int[] counts;
    private final int[] order;

    private SuffixArray(byte[] bytes, int[] ints, int offset, int length, int alphabet, int[] order) {
        this.wide = ints.length > 0;
        this.bytes = bytes;
        this.ints = ints;
        this.offset = offset;
        this.length = length;
        this.counts = new int[alphabet];
        this.order = order;
    }

    /** The starts of the suffixes in ascending order, bytes being unsigned. */
    public static int[] of(byte[] text) throws InterruptedIOException {
        return new SuffixArray(text, NO_INTS, 0, text.length, 256, new int[text.length]).sort();
    }

    /** The most heap that sorting takes, with the result and without the text. */
    public static long memoryNeeded(long length) {
        return 9 * length;
    }

    private int at(int position) {
        return wide ? ints[offset + position] : bytes[position] & 0xFF;
    }

    private int[] sort() throws InterruptedIOException {
        if (length == 0) {
            return order;
        }
        BitSet valleys = countSymbolsAndFindValleys();
        int count = valleys.cardinality();
        if (count > 0) {
            sortValleysByFirstStretch(valleys);
            int names = nameStretches(valleys, count);
            if (names < count) {
                sortValleysByNames(valleys, count, names);
            }
        }
        induceFromSortedValleys(count);
        return order;
    }

    private BitSet countSymbolsAndFindValleys() {
        BitSet valleys = new BitSet(length);
        int next = at(length - 1);
        boolean nextRises = false;
        counts[next]++;
        for (int i = length - 2; i >= 0; i--) {
            int symbol = at(i);
            counts[symbol]++;
            boolean rises = symbol < next || (symbol == next && nextRises);
            if (nextRises && !rises) {
                valleys.set(i + 1);
            }
            next = symbol;
            nextRises = rises;
        }
        return valleys;
    }

    /** Leaves the valleys at the front, ordered by their text up to the next valley. */
    private void sortValleysByFirstStretch(BitSet valleys) throws InterruptedIOException {
        Arrays.fill(order, 0, length, 0);
        int[] buckets = bucketEnds(new int[counts.length]);
        for (int p = valleys.nextSetBit(0); p >= 0; p = valleys.nextSetBit(p + 1)) {
            order[--buckets[at(p)]] = p;
        }
        induce(buckets);
        int count = 0;
        for (int i = 0; i < length; i++) {
            if (valleys.get(order[i])) {
                order[count++] = order[i];
            }
        }
    }

    /** Numbers the distinct stretches from 1, at half their position past the valleys, where no two can meet. */
    private int nameStretches(BitSet valleys, int count) {
        Arrays.fill(order, count, length, 0);
        int names = 0;
        int previous = 0;
        int previousSpan = -1;
        for (int i = 0; i < count; i++) {
            int p = order[i];
            int span = valleys.nextSetBit(p + 1) - p; // Negative for the last stretch, which equals no other.
            if (span < 0 || span != previousSpan || !sameStretch(p, previous, span)) {
                names++;
            }
            order[count + (p >> 1)] = names;
            previous = p;
            previousSpan = span;
        }
        return names;
    }

    private boolean sameStretch(int first, int second, int span) {
        for (int i = 0; i <= span; i++) {
            if (at(first + i) != at(second + i)) {
                return false;
            }
        }
        return true;
    }

    /** Recurses on the string of names, which is at most half as long and so fits behind its own result. */
    private void sortValleysByNames(BitSet valleys, int count, int names) throws InterruptedIOException {
        int tail = length;
        for (int i = length - 1; i >= count; i--) {
            if (order[i] != 0) {
                order[--tail] = order[i] - 1;
            }
        }
        new SuffixArray(NO_BYTES, order, tail, count, names, order).sort();
        int next = tail;
        for (int p = valleys.nextSetBit(0); p >= 0; p = valleys.nextSetBit(p + 1)) {
            order[next++] = p;
        }
        for (int i = 0; i < count; i++) {
            order[i] = order[tail + order[i]];
        }
    }

    private void induceFromSortedValleys(int count) throws InterruptedIOException {
        Arrays.fill(order, count, length, 0);
        int[] buckets = bucketEnds(new int[counts.length]);
        for (int i = count - 1; i >= 0; i--) {
            int p = order[i];
            order[i] = 0;
            order[--buckets[at(p)]] = p;
        }
        induce(buckets);
    }

    /** Places falling suffixes, then rising ones. A complemented entry has a predecessor that this pass skips. */
    private void induce(int[] buckets) throws InterruptedIOException {
        Budget.checkInterrupt();
        bucketStarts(buckets);
        placeFalling(length - 1, buckets);
        for (int i = 0; i < length; i++) {
            int p = order[i];
            order[i] = ~p;
            if (p > 0) {
                placeFalling(p - 1, buckets);
            }
        }
        bucketEnds(buckets);
        for (int i = length - 1; i >= 0; i--) {
            int p = order[i];
            if (p > 0) {
                placeRising(p - 1, buckets);
            } else {
                order[i] = ~p;
            }
        }
    }

    private void placeFalling(int p, int[] buckets) {
        int symbol = at(p);
        order[buckets[symbol]++] = p > 0 && at(p - 1) < symbol ? ~p : p;
    }

    private void placeRising(int p, int[] buckets) {
        int symbol = at(p);
        order[--buckets[symbol]] = p == 0 || at(p - 1) > symbol ? ~p : p;
    }

    private void bucketStarts(int[] buckets) {
        for (int symbol = 0, sum = 0; symbol < counts.length; symbol++) {
            buckets[symbol] = sum;
            sum += counts[symbol];
        }
    }

    private int[] bucketEnds(int[] buckets) {
        for (int symbol = 0, sum = 0; symbol < counts.length; symbol++) {
            sum += counts[symbol];
            buckets[symbol] = sum;
        }
        return buckets;
    }
}
