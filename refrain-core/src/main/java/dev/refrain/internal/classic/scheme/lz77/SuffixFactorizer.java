package dev.refrain.internal.classic.scheme.lz77;

import dev.refrain.internal.Budget;
import dev.refrain.internal.base.suffix.Lcp;
import dev.refrain.internal.base.suffix.SuffixArray;
import dev.refrain.internal.classic.form.Form;
import java.io.IOException;
import java.util.Arrays;

/** LZ77 of plain bytes from their suffix array and LCP array, in linear time and two ints a byte. */
final class SuffixFactorizer {
    private static final int NONE = -1;

    private final byte[] text;
    private final boolean selfReferences;

    /** For each position, the leftmost of the earlier ones that share most with it. */
    private final int[] sources;

    private int source;

    SuffixFactorizer(byte[] text, boolean selfReferences) throws IOException {
        this(text, SuffixArray.of(text), selfReferences);
    }

    private SuffixFactorizer(byte[] text, int[] order, boolean selfReferences) {
        this(text, order, Lcp.byPosition(text, order), selfReferences);
    }

    /** Overwrites the suffix array and the LCP array, which is by position. */
    SuffixFactorizer(byte[] text, int[] order, int[] shared, boolean selfReferences) {
        this.text = text;
        this.selfReferences = selfReferences;
        this.sources = leftmostSources(order, shared);
    }

    int count(Budget budget) throws IOException {
        Budget.checkInterrupt();
        int count = 0;
        for (int position = 0; position < text.length; position += Math.max(1, longestCopy(position))) {
            budget.requireSize(++count, Lz77Scheme.WORK);
        }
        return count;
    }

    Form.Factors factorize(Budget budget) throws IOException {
        int count = count(budget);
        budget.requireMemory(5L * text.length + 16L * count, Lz77Scheme.WORK);
        Form.Factors factors = new Form.Factors(new long[count], new long[count]);
        for (int factor = 0, position = 0; factor < count; factor++) {
            int length = longestCopy(position);
            factors.sources()[factor] = length > 1 ? source : text[position] & 0xFF;
            factors.lengths()[factor] = length > 1 ? length : 0;
            position += Math.max(1, length);
        }
        return factors;
    }

    /**
     * Walks the suffix tree bottom-up. When a node closes, its least position becomes the source of the least positions
     * of its other children. The stack of open children lies in the part of the suffix array already read, and a
     * position's entry is its depth of branching until it is given a source.
     */
    private static int[] leftmostSources(int[] stack, int[] entries) {
        int size = 0;
        for (int rank = 0; rank < stack.length; rank++) {
            int position = stack[rank];
            size = closeNodes(stack, size, entries, entries[position]);
            stack[size++] = position;
        }
        for (int child = closeNodes(stack, size, entries, 0) - 1; child >= 0; child--) {
            entries[stack[child]] = NONE;
        }
        return entries;
    }

    /** Closes the nodes deeper than {@code depth}, and returns the stack's new size. */
    private static int closeNodes(int[] stack, int size, int[] entries, int depth) {
        while (size > 0 && entries[stack[size - 1]] > depth) {
            int nodeDepth = entries[stack[size - 1]];
            int first = size - 1;
            int least = stack[first];
            while (entries[stack[first]] == nodeDepth) {
                least = Math.min(least, stack[--first]);
            }
            int parentDepth = entries[stack[first]];
            for (int child = first; child < size; child++) {
                entries[stack[child]] = least;
            }
            entries[least] = parentDepth;
            stack[first] = least;
            size = first + 1;
        }
        return size;
    }

    /** Sets {@link #source}. A source's own source shares less but lies further left, so may overlap less. */
    private int longestCopy(int position) {
        int best = 0;
        for (int earlier = sources[position]; earlier != NONE; earlier = sources[earlier]) {
            int limit = text.length - position;
            int room = selfReferences ? limit : Math.min(limit, position - earlier);
            int difference = Arrays.mismatch(text, earlier, earlier + room, text, position, position + room);
            int length = difference < 0 ? room : difference;
            if (length >= best) {
                best = length;
                source = earlier;
            }
            if (length < room || room == limit) {
                break;
            }
        }
        return best;
    }
}
