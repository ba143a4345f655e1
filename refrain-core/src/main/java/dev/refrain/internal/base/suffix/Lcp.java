package dev.refrain.internal.base.suffix;

/**
 * The longest common prefixes of neighbours in a suffix array, in linear time (Kärkkäinen, Manzini and Puglisi,
 * "Permuted longest-common-prefix array"). The text is as long as the suffix array.
 */
public final class Lcp {
    private Lcp() {}

    /** Entry {@code i} is what suffixes {@code order[i - 1]} and {@code order[i]} share; entry 0 is 0. */
    public static int[] of(byte[] text, int[] order) {
        int[] byPosition = byPosition(text, order);
        int[] shared = new int[order.length];
        for (int i = 0; i < shared.length; i++) {
            shared[i] = byPosition[order[i]];
        }
        return shared;
    }

    /** The same values indexed by text position, in half the memory: {@code of(...)[i] == byPosition(...)[order[i]]}. */
    public static int[] byPosition(byte[] text, int[] order) {
        int[] shared = predecessors(order);
        for (int p = 0, known = 0; p < order.length; p++) {
            int q = shared[p];
            known = q < 0 ? 0 : Math.max(known - 1, 0);
            while (q >= 0 && Math.max(p, q) + known < order.length && text[p + known] == text[q + known]) {
                known++;
            }
            shared[p] = known;
        }
        return shared;
    }

    private static int[] predecessors(int[] order) {
        int[] previous = new int[order.length];
        for (int i = 0; i < order.length; i++) {
            previous[order[i]] = i == 0 ? -1 : order[i - 1];
        }
        return previous;
    }
}
