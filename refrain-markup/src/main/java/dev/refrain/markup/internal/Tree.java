package dev.refrain.markup.internal;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;

/**
 * A solution: a binary tree over the tokens, in preorder, with a context at each node. The tags
 * around a node are those that lead from its parent's context to its own, and often there are none.
 */
final class Tree {
    private static final byte[] NO_TAGS = {};

    private final int outerContext;
    private final int cost;
    private final int[] starts;
    private final int[] ends;
    private final char[] contexts;
    private int count;

    Tree(int tokens, int outerContext, int cost) {
        this.outerContext = outerContext;
        this.cost = cost;
        starts = new int[2 * tokens - 1];
        ends = new int[starts.length];
        contexts = new char[starts.length];
    }

    void add(int start, int end, int context) {
        starts[count] = start;
        ends[count] = end;
        contexts[count++] = (char) context;
    }

    /** The bytes of all tags. */
    int cost() {
        return cost;
    }

    int nodeCount() {
        return count;
    }

    int start(int node) {
        return starts[node];
    }

    int end(int node) {
        return ends[node];
    }

    /** For each gap between tokens, the number of tokens in the node that divides there. */
    int[] sizesByGap() {
        int[] sizes = new int[ends[0] + 1];
        for (int node = 0; node < count; node++) {
            if (ends[node] - starts[node] > 1) {
                sizes[ends[node + 1]] = ends[node] - starts[node];
            }
        }
        return sizes;
    }

    /** The tags to write in each gap, from before the first token to after the last. */
    byte[][] tagsByGap() {
        byte[][] gaps = new byte[ends[0] + 1][];
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        // The nodes that are open, and for each how many tags were open around it.
        int[] path = new int[gaps.length];
        int[] tagsAround = new int[gaps.length];
        int depth = 0;
        byte[] open = new byte[64];
        int openCount = 0;
        int node = 0;
        for (int gap = 0; gap < gaps.length; gap++) {
            while (depth > 0 && ends[path[depth - 1]] == gap) {
                depth--;
                while (openCount > tagsAround[depth]) {
                    Tag.write(open[--openCount], true, out);
                }
            }
            for (; node < count && starts[node] == gap; node++) {
                int context = depth == 0 ? outerContext : contexts[path[depth - 1]];
                tagsAround[depth] = openCount;
                path[depth++] = node;
                while (context != contexts[node]) {
                    int tag = Style.firstTag(context, contexts[node]);
                    if (openCount == open.length) {
                        open = Arrays.copyOf(open, 2 * openCount);
                    }
                    open[openCount++] = (byte) tag;
                    Tag.write(tag, false, out);
                    context = Style.inside(tag, context);
                }
            }
            gaps[gap] = out.size() == 0 ? NO_TAGS : out.toByteArray();
            out.reset();
        }
        return gaps;
    }
}
