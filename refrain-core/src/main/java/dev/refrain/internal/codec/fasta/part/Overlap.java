package dev.refrain.internal.codec.fasta.part;

import java.util.Arrays;

/** How far two stretches of bytes agree. Most agree briefly, so the vectorised comparison comes second. */
public final class Overlap {
    private static final int BY_HAND = 4;

    private Overlap() {}

    /** The equal bytes from {@code a[aFrom]} and {@code b[bFrom]} on, at most {@code max}. */
    public static int after(byte[] a, int aFrom, byte[] b, int bFrom, int max) {
        if (max == 0 || a[aFrom] != b[bFrom]) {
            return 0;
        }
        int differs = Arrays.mismatch(a, aFrom, aFrom + max, b, bFrom, bFrom + max);
        return differs < 0 ? max : differs;
    }

    /** The equal bytes just before {@code a[aEnd]} and {@code b[bEnd]}, at most {@code max}. */
    public static int before(byte[] a, int aEnd, byte[] b, int bEnd, int max) {
        int equal = bytewiseBefore(a, aEnd, b, bEnd, Math.min(max, BY_HAND));
        if (equal < BY_HAND) {
            return equal;
        }
        for (int step = 256; step >= 16; step >>= 4) {
            while (max - equal >= step
                    && Arrays.equals(a, aEnd - equal - step, aEnd - equal, b, bEnd - equal - step, bEnd - equal)) {
                equal += step;
            }
        }
        return equal + bytewiseBefore(a, aEnd - equal, b, bEnd - equal, max - equal);
    }

    private static int bytewiseBefore(byte[] a, int aEnd, byte[] b, int bEnd, int max) {
        int equal = 0;
        while (equal < max && a[aEnd - 1 - equal] == b[bEnd - 1 - equal]) {
            equal++;
        }
        return equal;
    }
}
