package dev.refrain.internal.codec.record;

import dev.refrain.internal.codec.kind.PageKind;

/**
 * Tokens, which of them may follow which, and a tree of whole shapes. A book is one, and each page extends its book's,
 * so whatever the book has keeps its number in every page. It is not changed once it has been built or read.
 */
final class Vocabulary implements PageKind.Book {
    /** The state at the start of a line, in the graph and in the tree. */
    static final int START = 0;

    final StringTable tokens;

    /** Pairs of a state and a token that may follow it. The state after a token is its number plus one. */
    final LongInterner graph;

    /** Pairs of a node and a token. Each leads to the node that is its own number plus one. */
    final LongInterner tree;

    /** The last node of each shape. */
    final LongInterner shapes;

    Vocabulary() {
        this(new StringTable(), new LongInterner(), new LongInterner(), new LongInterner());
    }

    private Vocabulary(StringTable tokens, LongInterner graph, LongInterner tree, LongInterner shapes) {
        this.tokens = tokens;
        this.graph = graph;
        this.tree = tree;
        this.shapes = shapes;
    }

    Vocabulary copy() {
        return new Vocabulary(tokens.copy(), graph.copy(), tree.copy(), shapes.copy());
    }

    int nodes() {
        return tree.count() + 1;
    }

    int child(int node, int token) {
        return tree.intern(LongInterner.pair(node, token)) + 1;
    }

    int parent(int node) {
        return tree.high(node - 1);
    }

    /** The token that leads to a node. */
    int tokenBefore(int node) {
        return tree.low(node - 1);
    }

    int lastNode(int shape) {
        return shapes.low(shape);
    }

    int[] tokensOf(int shape) {
        int length = 0;
        for (int node = lastNode(shape); node != START; node = parent(node)) {
            length++;
        }
        int[] path = new int[length];
        for (int node = lastNode(shape); node != START; node = parent(node)) {
            path[--length] = tokenBefore(node);
        }
        return path;
    }

    @Override
    public long heapBytes() {
        return tokens.heapBytes() + 32L * (graph.count() + tree.count() + shapes.count());
    }
}
