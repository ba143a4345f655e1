package dev.refrain.internal.equality.lce;

import dev.refrain.internal.Budget;
import java.io.InterruptedIOException;

/** A stable sort of strings by their {@link PrefixKeys}, which compares the strings themselves only when keys tie. */
public final class KeySort {
    private static final int DIGIT_BITS = 11;
    private static final int DIGIT_MASK = (1 << DIGIT_BITS) - 1;

    /** Orders two items' strings. */
    public interface Ties {
        int compare(int a, int b);
    }

    private KeySort() {}

    /** Sorts both arrays together, with as much memory again. */
    public static void sort(long[] keys, int[] items, PrefixKeys prefixes, Ties ties) throws InterruptedIOException {
        long[] otherKeys = new long[keys.length];
        int[] otherItems = new int[keys.length];
        for (int shift = 0; shift < Long.SIZE; shift += 2 * DIGIT_BITS) {
            distribute(keys, items, shift, otherKeys, otherItems);
            distribute(otherKeys, otherItems, shift + DIGIT_BITS, keys, items);
        }
        for (int from = 0, to = 1; to <= keys.length; to++) {
            if (to == keys.length || keys[to] != keys[from]) {
                if (prefixes.isFull(keys[from])) {
                    mergeSort(items, from, to, otherItems, ties);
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

    private static void mergeSort(int[] items, int from, int to, int[] spare, Ties ties) throws InterruptedIOException {
        if (to - from < 2) {
            return;
        }
        Budget.checkInterrupt();
        int middle = (from + to) >>> 1;
        mergeSort(items, from, middle, spare, ties);
        mergeSort(items, middle, to, spare, ties);
        System.arraycopy(items, from, spare, from, middle - from);
        for (int left = from, right = middle, target = from; left < middle; target++) {
            boolean takeRight = right < to && ties.compare(items[right], spare[left]) < 0;
            items[target] = takeRight ? items[right++] : spare[left++];
        }
    }
}
