package dev.refrain.internal.base.coding;

import java.util.zip.CRC32C;

/**
 * CRC-32C, and its composition over concatenation. Values are polynomials modulo P with the bit for x^0 at the top.
 * A text's <em>shift</em> is x^(8 * length); shifts multiply as lengths add, so a caller that keeps each text's
 * checksum and shift joins two texts with two multiplications.
 */
public final class Crc32c {
    /** The shift of the empty text, whose checksum is 0. */
    public static final int EMPTY_SHIFT = 1 << 31;

    /** The shift of one byte. */
    public static final int BYTE_SHIFT = EMPTY_SHIFT >>> 8;

    private static final int POLYNOMIAL = 0x82F63B78;

    /** Entry {@code k} is the shift of 2^k bytes. */
    private static final int[] SHIFTS = new int[Long.SIZE];

    static {
        SHIFTS[0] = BYTE_SHIFT;
        for (int k = 1; k < SHIFTS.length; k++) {
            SHIFTS[k] = multiply(SHIFTS[k - 1], SHIFTS[k - 1]);
        }
    }

    private Crc32c() {}

    public static int of(byte[] bytes) {
        return of(bytes, 0, bytes.length);
    }

    public static int of(byte[] bytes, int offset, int length) {
        CRC32C crc = new CRC32C();
        crc.update(bytes, offset, length);
        return (int) crc.getValue();
    }

    /** The checksum of one text followed by another. */
    public static int combine(int first, int second, long secondLength) {
        return first == 0 ? second : combineShifted(first, second, shift(secondLength));
    }

    /** As {@link #combine}, given the second text's shift. */
    public static int combineShifted(int first, int second, int secondShift) {
        return multiply(first, secondShift) ^ second;
    }

    /** The shift of a text of this length. */
    public static int shift(long length) {
        int result = EMPTY_SHIFT;
        for (long bits = length; bits != 0; bits &= bits - 1) {
            result = multiply(result, SHIFTS[Long.numberOfTrailingZeros(bits)]);
        }
        return result;
    }

    /** The product modulo P: of two shifts, the shift of their texts joined. */
    public static int multiply(int a, int b) {
        int product = 0;
        for (; a != 0; a <<= 1) {
            product ^= b & (a >> 31);
            b = (b >>> 1) ^ (POLYNOMIAL & -(b & 1));
        }
        return product;
    }
}
