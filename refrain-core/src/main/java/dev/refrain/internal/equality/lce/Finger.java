package dev.refrain.internal.equality.lce;

import java.util.Arrays;

/** A node of a text's parse tree, kept with its ancestors so that moving to a near one is quick. */
public final class Finger {
    private final Signatures grammar;
    private int[] symbols = new int[64];
    private long[] starts = new long[64];
    private int top;

    public Finger(Signatures grammar, int root) {
        this.grammar = grammar;
        symbols[0] = root;
    }

    public int symbol() {
        return symbols[top];
    }

    public long start() {
        return starts[top];
    }

    long end() {
        return starts[top] + grammar.length(symbols[top]);
    }

    /** Where the run of this node's symbol begins, which is here if the node is not part of one. */
    long runStart() {
        return top > 0 && grammar.isRun(symbols[top - 1]) ? starts[top - 1] : starts[top];
    }

    /** Moves to the lowest node that holds the bytes from {@code from} to before {@code to}. */
    public void cover(long from, long to) {
        while (from < start() || to > end()) {
            top--;
        }
        while (grammar.length(symbol()) > 1) {
            descend(from);
            if (to > end()) {
                top--;
                return;
            }
        }
    }

    /** Moves to the letter of a level that holds a position. */
    void letter(int level, long position) {
        int levelEnd = grammar.levelEnd(level);
        while (top > 0 && (symbols[top - 1] < levelEnd || position < start() || position >= end())) {
            top--;
        }
        while (symbol() >= levelEnd) {
            descend(position);
        }
    }

    private void descend(long position) {
        int parent = symbols[top];
        long start = starts[top];
        if (++top == symbols.length) {
            symbols = Arrays.copyOf(symbols, 2 * top);
            starts = Arrays.copyOf(starts, 2 * top);
        }
        long leftLength = grammar.length(grammar.left(parent));
        if (position - start < leftLength) {
            symbols[top] = grammar.left(parent);
            starts[top] = start;
        } else {
            symbols[top] = grammar.right(parent);
            starts[top] = grammar.isRun(parent) ? position - (position - start) % leftLength : start + leftLength;
        }
    }
}
