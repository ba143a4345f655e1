package dev.refrain.internal.equality.lce;

import dev.refrain.internal.Budget;
import dev.refrain.internal.base.table.PairIndex;
import dev.refrain.internal.model.grammar.Ints;
import java.io.InterruptedIOException;

/** A stable sort of strings by their {@link PrefixKeys}, which compares the strings themselves only when keys tie. */
public final class KeySort {
    private static final int DIGIT_BITS = 11;
    private static final int DIGIT_MASK = (1 << DIGIT_BITS) - 1;

    private static final int BYTE_BITS = 9;

    /** Strings that share more than this with a pivot are only told to be before or after it. */
    private static final long MAX_SHARED = 1L << 52;

    /** Compares items' strings. */
    public interface Ties {
        /** The {@link #offset} of one from the other. */
        long offsetFrom(int pivot, int item);
    }

    private KeySort() {}

    /**
     * Where a string lies beside a pivot, given how much they share and the next byte of each, or -1 at its end. Strings
     * with different offsets sort as these do, and 0 is for those equal to the pivot.
     */
    public static long offset(long shared, int pivotByte, int itemByte) {
        long side = Integer.signum(itemByte - pivotByte);
        return side == 0 || shared >= MAX_SHARED
                ? side
                : ((side * (MAX_SHARED + 1 - shared)) << BYTE_BITS) + itemByte + 1;
    }

    /** Sorts both arrays together, with as much memory again. The items are the arrays' indices, in any order. */
    public static void sort(long[] keys, int[] items, PrefixKeys prefixes, Ties ties) throws InterruptedIOException {
        long[] otherKeys = new long[keys.length];
        int[] otherItems = new int[keys.length];
        for (int shift = 0; shift < Long.SIZE; shift += 2 * DIGIT_BITS) {
            distribute(keys, items, shift, otherKeys, otherItems);
            distribute(otherKeys, otherItems, shift + DIGIT_BITS, keys, items);
        }
        for (int from = 0, to = 1; to <= keys.length; to++) {
            if (to == keys.length || keys[to] != keys[from]) {
                if (to - from > 1 && prefixes.isFull(keys[from])) {
                    sortTies(items, from, to, otherKeys, otherItems, ties);
                }
                from = to;
            }
        }
    }

    private static void distribute(long[] keys, int[] items, int shift, long[] sortedKeys, int[] sortedItems) {
        int[] starts = new int[DIGIT_MASK + 2];
        for (long key : keys) {
            starts[((int) (key >>> shift) & DIGIT_MASK) + 1]++;
        }
        for (int digit = 1; digit <= DIGIT_MASK; digit++) {
            starts[digit] += starts[digit - 1];
        }
        for (int i = 0; i < keys.length; i++) {
            int target = starts[(int) (keys[i] >>> shift) & DIGIT_MASK]++;
            sortedKeys[target] = keys[i];
            sortedItems[target] = items[i];
        }
    }

    /** A quicksort that parts the strings not in two but by where they leave the pivot, and so compares far fewer. */
    private static void sortTies(int[] items, int first, int last, long[] offsets, int[] spare, Ties ties)
            throws InterruptedIOException {
        Ints ranges = new Ints();
        ranges.add(first);
        ranges.add(last);
        for (long seed = first; ranges.size() > 0; ) {
            Budget.checkInterrupt();
            int to = ranges.pop();
            int from = ranges.pop();
            int pivot = items[from + Math.floorMod(PairIndex.hash(++seed), to - from)];
            for (int i = from; i < to; i++) {
                offsets[items[i]] = items[i] == pivot ? 0 : ties.offsetFrom(pivot, items[i]);
            }
            mergeSort(offsets, items, from, to, spare);
            for (int begin = from, end = from + 1; end <= to; end++) {
                if (end == to || offsets[items[end]] != offsets[items[begin]]) {
                    if (end - begin > 1 && offsets[items[begin]] != 0) {
                        ranges.add(begin);
                        ranges.add(end);
                    }
                    begin = end;
                }
            }
        }
    }

    private static void mergeSort(long[] offsets, int[] items, int from, int to, int[] spare) {
        if (to - from < 2) {
            return;
        }
        int middle = (from + to) >>> 1;
        mergeSort(offsets, items, from, middle, spare);
        mergeSort(offsets, items, middle, to, spare);
        System.arraycopy(items, from, spare, from, middle - from);
        for (int left = from, right = middle, target = from; left < middle; target++) {
            boolean takeRight = right < to && offsets[items[right]] < offsets[spare[left]];
            items[target] = takeRight ? items[right++] : spare[left++];
        }
    }
}
