package dev.refrain.internal.equality.fingerprint;

/** A mutable number modulo the prime 2^127 - 1, always fully reduced. */
public final class Residue {
    /** The upper 63 bits. */
    long high;

    /** The lower 64 bits, unsigned. */
    long low;

    void set(long newHigh, long newLow) {
        high = newHigh;
        low = newLow;
    }

    /** Adds a number of at most 2^127 - 1, given as its upper and lower bits. */
    void add(long otherHigh, long otherLow) {
        long sumLow = low + otherLow;
        long sumHigh = high + otherHigh + carry(low, otherLow, sumLow);
        // 2^127 is 1, so the top bit moves to the bottom.
        long top = sumHigh >>> 63;
        low = sumLow + top;
        high = (sumHigh & Long.MAX_VALUE) + carry(sumLow, top, low);
        if (low == -1 && high == Long.MAX_VALUE) {
            set(0, 0);
        }
    }

    /** Multiplies by a reduced number, given as its upper and lower bits. */
    void multiply(long otherHigh, long otherLow) {
        long word0 = low * otherLow;
        long lowUpper = unsignedMultiplyHigh(low, otherLow);
        long crossA = high * otherLow;
        long crossB = low * otherHigh;
        long cross = crossA + crossB;
        long word1 = cross + lowUpper;
        // Each cross product is below 2^127, so these four cannot overflow.
        long crossUpper = unsignedMultiplyHigh(high, otherLow)
                + unsignedMultiplyHigh(low, otherHigh)
                + carry(crossA, crossB, cross)
                + carry(cross, lowUpper, word1);
        long highLower = high * otherHigh;
        long word2 = highLower + crossUpper;
        long word3 = Math.multiplyHigh(high, otherHigh) + carry(highLower, crossUpper, word2);
        // The bits from 127 up are added to those below.
        set(word3 << 1 | word2 >>> 63, word2 << 1 | word1 >>> 63);
        add(word1 & Long.MAX_VALUE, word0);
    }

    /** Becomes {@code minuend} less this. */
    void subtractFrom(Residue minuend) {
        long negatedHigh = high ^ Long.MAX_VALUE;
        long negatedLow = ~low;
        set(minuend.high, minuend.low);
        add(negatedHigh, negatedLow);
    }

    private static long carry(long a, long b, long sum) {
        return ((a & b) | ((a | b) & ~sum)) >>> 63;
    }

    private static long unsignedMultiplyHigh(long a, long b) {
        return Math.multiplyHigh(a, b) + ((a >> 63) & b) + ((b >> 63) & a);
    }
}
