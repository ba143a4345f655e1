package dev.refrain.internal.codec.logit;

import static dev.refrain.internal.base.coding.NumberModel.bitLength;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.base.coding.BitModel;
import dev.refrain.internal.base.coding.RangeCoder;

/**
 * Turns a symbol into yes-or-no decisions, fewer for a commoner one. Each decision halves a range of symbols by weight, so
 * that neighbours, such as the digits, share their first decisions.
 */
public final class SymbolTree {
    private static final int BYTES = 256;
    private static final int CLASS_BITS = 4;
    private static final int TOP_CLASS = (1 << CLASS_BITS) - 1;

    /** For each decision, the least symbol on its upper side. */
    private final int[] splits;
    /** Two for each decision: another decision, or the complement of a symbol. */
    private final int[] children;

    private final int root;

    private SymbolTree(int[] symbols, long[] weightBelow, int count) {
        this.splits = new int[count];
        this.children = new int[2 * count];
        this.root = count == 1 ? ~symbols[0] : 0;
        // Numbered breadth first, so that a context's common decisions share a cache line.
        int[] from = new int[count];
        int[] to = new int[count];
        to[0] = count;
        int made = 1;
        for (int node = 0; node < count - 1; node++) {
            int middle = middle(weightBelow, from[node], to[node]);
            splits[node] = symbols[middle];
            for (int side = 0; side < 2; side++) {
                int low = side == 0 ? from[node] : middle;
                int high = side == 0 ? middle : to[node];
                if (high - low == 1) {
                    children[2 * node + side] = ~symbols[low];
                } else {
                    from[made] = low;
                    to[made] = high;
                    children[2 * node + side] = made++;
                }
            }
        }
    }

    /** A tree of the symbols that have any weight, of which there must be one. */
    public static SymbolTree of(int[] weights) {
        int[] symbols = new int[weights.length];
        long[] weightBelow = new long[weights.length + 1];
        int count = 0;
        for (int symbol = 0; symbol < weights.length; symbol++) {
            if (weights[symbol] > 0) {
                symbols[count] = symbol;
                weightBelow[count + 1] = weightBelow[count] + weights[symbol];
                count++;
            }
        }
        return new SymbolTree(symbols, weightBelow, count);
    }

    /** Codes a tree of the 256 bytes, by how often each occurs. A decoder's counts are ignored. */
    public static SymbolTree code(RangeCoder coder, int[] counts) throws CorruptArchiveException {
        int most = 0;
        for (int count : counts) {
            most = Math.max(most, count);
        }
        BitModel classes = new BitModel(2 << CLASS_BITS, 255);
        int[] weights = new int[BYTES];
        boolean any = false;
        int previous = 0;
        for (int symbol = 0; symbol < BYTES; symbol++) {
            int known = counts[symbol] == 0 ? 0 : Math.max(1, TOP_CLASS + 1 - bitLength(most / counts[symbol]));
            previous = classes.codeTree(coder, previous == 0 ? 0 : 1 << CLASS_BITS, CLASS_BITS, known);
            weights[symbol] = (1 << previous) >> 1;
            any |= previous != 0;
        }
        if (!any) {
            throw new CorruptArchiveException("a page has an empty alphabet");
        }
        return of(weights);
    }

    /** The first of the cuts that leave the two sides most alike in weight. */
    private static int middle(long[] weightBelow, int from, int to) {
        long ends = weightBelow[from] + weightBelow[to];
        int middle = from + 1;
        while (middle + 1 < to && weightBelow[middle] + weightBelow[middle + 1] < ends) {
            middle++;
        }
        return middle;
    }

    int root() {
        return root;
    }

    int side(int node, int symbol) {
        return (splits[node] - 1 - symbol) >>> 31;
    }

    int child(int node, int side) {
        return children[2 * node + side];
    }
}
