package dev.refrain.internal.codec.phrase.book;

/** Logarithms for estimating costs: quick, and the same on every machine, since they shape the archive. */
final class PortableLog {
    private static final int TABLE_BITS = 12;
    private static final double[] LOG2 = new double[(1 << TABLE_BITS) + 1];

    static {
        double scale = 1 / StrictMath.log(2);
        for (int i = 1; i < LOG2.length; i++) {
            LOG2[i] = (i & 1) == 0 ? LOG2[i >> 1] + 1 : StrictMath.log(i) * scale;
        }
    }

    private PortableLog() {}

    static double log2(int value) {
        if (value < LOG2.length) {
            return LOG2[value];
        }
        int shift = Integer.SIZE - Integer.numberOfLeadingZeros(value) - TABLE_BITS;
        int top = value >>> shift;
        return shift + LOG2[top] + (LOG2[top + 1] - LOG2[top]) * (value - (top << shift)) / (1 << shift);
    }

    /**
     * How {@code n log n} grows from {@code count} to {@code count + more}. A sequence's entropy is that function of
     * its length less that of each symbol's count.
     */
    static double growth(int count, int more) {
        if (more < count >> 4) {
            return more * (log2(count + (more >> 1)) + 1.442695);
        }
        return (count + more) * log2(count + more) - count * log2(count);
    }
}
