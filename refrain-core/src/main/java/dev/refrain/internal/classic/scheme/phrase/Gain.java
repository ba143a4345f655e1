package dev.refrain.internal.classic.scheme.phrase;

import java.util.Arrays;

/**
 * The bits that a phrase saves, as OFFLINE and CRUSH estimate them: {@code H f l - H (l + 1) - f ceil(log2(P + 1))},
 * less {@code bias f l}, for order-0 entropy H, f uses, length l and P phrases chosen so far.
 */
public final class Gain implements Score {
    private final double entropy;
    private final double bias;
    private final int leastPointerBits;
    private final Cover cover;

    public Gain(byte[] text, double bias, int leastPointerBits, Cover cover) {
        this.entropy = entropy(text);
        this.bias = bias;
        this.leastPointerBits = leastPointerBits;
        this.cover = cover;
    }

    /** Bits per byte. StrictMath gives every machine the same value, and so the same phrases. */
    public static double entropy(byte[] text) {
        long[] counts = new long[256];
        for (byte value : text) {
            counts[value & 0xFF]++;
        }
        return entropy(counts);
    }

    /** The same for a text in which each byte occurs so often. */
    public static double entropy(long[] counts) {
        long length = Arrays.stream(counts).sum();
        double entropy = 0;
        for (long count : counts) {
            if (count > 0) {
                double share = (double) count / (double) length;
                entropy -= share * (StrictMath.log(share) / StrictMath.log(2));
            }
        }
        return entropy;
    }

    @Override
    public double of(int frequency, int length) {
        int pointerBits = Math.max(leastPointerBits, Integer.SIZE - Integer.numberOfLeadingZeros(cover.phrases()));
        long bytes = (long) frequency * length;
        // The whole numbers are gathered first, so that rounding does not break a tie.
        return entropy * (double) (bytes - length - 1) - (bias * (double) bytes + (double) frequency * pointerBits);
    }
}
