package dev.refrain.internal.container.parity;

/** Arithmetic in GF(2^16), by logarithms. */
final class GaloisField {
    static final int SIZE = 1 << 16;

    /** The order of the multiplicative group, modulo which logarithms are added. */
    static final int ORDER = SIZE - 1;

    /** x^16 + x^5 + x^3 + x^2 + 1, of which x is a primitive element. */
    private static final int POLYNOMIAL = 0x1002D;

    private static final char[] LOG = new char[SIZE];
    private static final char[] EXP = new char[2 * SIZE];

    /**
     * The sums of a Cantor basis, by the bits of their index. In this order the polynomial that vanishes on the first
     * {@code 2^j} points maps point {@code i} to point {@code i >> j}, and has the derivative 1.
     */
    private static final char[] POINTS = new char[SIZE];

    static {
        for (int power = 0, value = 1; power < ORDER; power++) {
            LOG[value] = (char) power;
            EXP[power] = (char) value;
            EXP[power + ORDER] = (char) value;
            value = value << 1 ^ (value >= SIZE / 2 ? POLYNOMIAL : 0);
        }
        for (int bit = 0, basis = 1; bit < 16; bit++) {
            for (int low = 0; low < 1 << bit; low++) {
                POINTS[1 << bit | low] = (char) (POINTS[low] ^ basis);
            }
            int root = 2;
            while (root < SIZE && (EXP[2 * LOG[root]] ^ root) != basis) {
                root++;
            }
            basis = root;
        }
    }

    private GaloisField() {}

    /** The logarithm of a point, taken as 0 for point 0. */
    static int logOfPoint(int index) {
        return LOG[POINTS[index]];
    }

    /** Adds a multiple of one row of symbols to another. */
    static void addMultiple(char[] symbols, int target, int source, int count, int logFactor) {
        for (int i = 0; i < count; i++) {
            char value = symbols[source + i];
            if (value != 0) {
                symbols[target + i] ^= EXP[LOG[value] + logFactor];
            }
        }
    }

    static void scale(char[] symbols, int row, int count, int logFactor) {
        for (int i = row; i < row + count; i++) {
            symbols[i] = symbols[i] == 0 ? 0 : EXP[LOG[symbols[i]] + logFactor];
        }
    }
}
