package dev.refrain.internal.classic.scheme.phrase;

import dev.refrain.internal.base.suffix.Lcp;
import dev.refrain.internal.base.suffix.SuffixArray;
import dev.refrain.internal.model.grammar.Ints;
import java.io.InterruptedIOException;

/**
 * The substrings of a text that occur twice or more, up to a length limit: the inner nodes of its suffix tree, cut at
 * that depth. A node stands for the strings from {@link #shortest} to {@link #longest} bytes that all start at the same
 * positions, which are those of the ranks from {@link #begin} to before {@link #end}. Node 0 is the empty string.
 */
public final class RepeatTree {
    public static final int ROOT = 0;

    private final int limit;
    private final int[] order;
    private final int[] ranks;
    private final int[] begins;
    private final int[] ends;
    private final int[] depths;
    private final int[] parents;
    private final int[] firsts;

    /** Builds the tree from the text's suffix array. */
    public static RepeatTree of(byte[] text, int limit) throws InterruptedIOException {
        int[] order = SuffixArray.of(text);
        return new RepeatTree(order, Lcp.of(text, order), limit);
    }

    /**
     * @param order the positions, such that those where any one string of up to {@code limit} bytes starts are
     *     together; taken over
     * @param shared how many bytes the text at each rank shares with that at the rank before
     */
    public RepeatTree(int[] order, int[] shared, int limit) {
        this.limit = limit;
        this.order = order;
        int nodes = countNodes(shared);
        begins = new int[nodes];
        ends = new int[nodes];
        depths = new int[nodes];
        parents = new int[nodes];
        firsts = new int[nodes];
        link(shared);
        ranks = new int[order.length];
        for (int rank = 0; rank < order.length; rank++) {
            ranks[order[rank]] = rank;
        }
    }

    private int countNodes(int[] shared) {
        int nodes = 1;
        Ints open = new Ints();
        open.add(0);
        for (int rank = 1; rank < order.length; rank++) {
            int depth = Math.min(shared[rank], limit);
            while (open.get(open.size() - 1) > depth) {
                open.pop();
            }
            if (open.get(open.size() - 1) < depth) {
                open.add(depth);
                nodes++;
            }
        }
        return nodes;
    }

    /** Numbers the nodes as they open. The parents of the open ones serve as the stack. */
    private void link(int[] shared) {
        int nodes = 1;
        int open = ROOT;
        for (int rank = 1; rank <= order.length; rank++) {
            int depth = rank < order.length ? Math.min(shared[rank], limit) : 0;
            int begin = rank - 1;
            int first = order[begin];
            int closed = ROOT;
            while (depths[open] > depth) {
                closed = open;
                first = Math.min(first, firsts[closed]);
                firsts[closed] = first;
                begin = begins[closed];
                ends[closed] = rank;
                open = parents[closed];
            }
            if (depths[open] < depth) {
                int node = nodes++;
                begins[node] = begin;
                depths[node] = depth;
                firsts[node] = first;
                parents[node] = open;
                if (closed != ROOT) {
                    parents[closed] = node;
                }
                open = node;
            }
            firsts[open] = Math.min(firsts[open], first);
        }
        ends[ROOT] = order.length;
    }

    /** For each position, the node of the longest repeat that starts there. */
    public int[] deepestNodes() {
        int[] deepest = new int[order.length];
        int open = ROOT;
        int next = 1;
        for (int rank = 0; rank < order.length; rank++) {
            // Nodes are numbered by the rank at which their first child ends, so a leaf that is a first child
            // belongs to the next node to open.
            if (next < nodes() && begins[next] == rank) {
                open = next++;
            }
            deepest[order[rank]] = open;
            while (open != ROOT && ends[open] == rank + 1) {
                open = parents[open];
            }
            next = Math.max(next, open + 1);
        }
        return deepest;
    }

    public int textLength() {
        return order.length;
    }

    public int limit() {
        return limit;
    }

    public int nodes() {
        return depths.length;
    }

    public int position(int rank) {
        return order[rank];
    }

    public int begin(int node) {
        return begins[node];
    }

    public int end(int node) {
        return ends[node];
    }

    public int parent(int node) {
        return parents[node];
    }

    /** The leftmost position of the node's strings. */
    public int first(int node) {
        return firsts[node];
    }

    /** The length of the node's shortest string that can be a phrase: above {@link #longest} if none can. */
    public int shortest(int node) {
        return Math.max(2, depths[parents[node]] + 1);
    }

    public int longest(int node) {
        return depths[node];
    }

    /** No string of the node has more occurrences that don't overlap. */
    public int frequencyBound(int node) {
        return Math.min(ends[node] - begins[node], order.length / shortest(node));
    }

    /** Whether the node's strings start at a position, which may be outside the text. */
    public boolean occursAt(int node, int position) {
        return position >= 0
                && position < ranks.length
                && ranks[position] >= begins[node]
                && ranks[position] < ends[node];
    }
}
