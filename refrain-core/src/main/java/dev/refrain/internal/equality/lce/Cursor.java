package dev.refrain.internal.equality.lce;

import dev.refrain.internal.model.grammar.Rules;
import java.util.Arrays;

/** Reads a symbol's text forwards or backwards, as a stack of runs of symbols that are opened only when needed. */
public final class Cursor {
    private final Signatures grammar;
    private final boolean forwards;
    private int[] symbols = new int[64];
    private long[] counts = new long[64];
    private int top = -1;

    public Cursor(Signatures grammar, boolean forwards) {
        this.grammar = grammar;
        this.forwards = forwards;
    }

    /** Starts on {@code count} times a symbol. */
    public void start(int symbol, long count) {
        top = -1;
        push(symbol, count);
    }

    /** Starts on what lies after an offset in a symbol, or before it when reading backwards. */
    public void startAt(int symbol, long offset) {
        top = -1;
        long skip = forwards ? offset : grammar.length(symbol) - offset;
        if (skip == grammar.length(symbol)) {
            return;
        }
        while (skip > 0) {
            int near = forwards ? grammar.left(symbol) : grammar.right(symbol);
            int far = forwards ? grammar.right(symbol) : grammar.left(symbol);
            long nearLength = grammar.length(near);
            if (grammar.isRun(symbol)) {
                push(near, grammar.rightCount(symbol) - skip / nearLength);
                skip %= nearLength;
                symbol = near;
            } else if (skip < nearLength) {
                push(far, 1);
                symbol = near;
            } else {
                skip -= nearLength;
                symbol = far;
            }
        }
        push(symbol, 1);
    }

    /** Starts where another cursor of the same direction stands. */
    public void startAs(Cursor other) {
        while (symbols.length <= other.top) {
            grow();
        }
        top = other.top;
        System.arraycopy(other.symbols, 0, symbols, 0, top + 1);
        System.arraycopy(other.counts, 0, counts, 0, top + 1);
    }

    boolean isForwards() {
        return forwards;
    }

    /** Passes over as large a symbol as stands next, which must exist. */
    int nextSymbol() {
        int symbol = symbols[top];
        drop(1);
        return symbol;
    }

    /** Reads a byte, as 0 to 255, or -1 at the end. */
    public int next() {
        if (top < 0) {
            return -1;
        }
        int symbol = symbols[top];
        drop(1);
        while (symbol >= Rules.FIRST_RULE) {
            symbol = pushAllButNearest(symbol);
        }
        return symbol;
    }

    /**
     * How many bytes, up to {@code limit}, this and another cursor have in common. If fewer, both are left at the
     * difference. All but a few symbols of each level are passed unopened.
     */
    public long match(Cursor other, long limit) {
        long matched = 0;
        while (matched < limit && top >= 0 && other.top >= 0) {
            int mine = symbols[top];
            int theirs = other.symbols[other.top];
            if (mine == theirs) {
                long copies = Math.min(counts[top], other.counts[other.top]);
                matched += copies * grammar.length(mine);
                drop(copies);
                other.drop(copies);
            } else if (Math.max(mine, theirs) < Rules.FIRST_RULE) {
                break;
            } else {
                // A symbol is greater than its parts, so the greater of the two cannot be part of the other.
                (mine > theirs ? this : other).open();
            }
        }
        return Math.min(matched, limit);
    }

    private void open() {
        int symbol = symbols[top];
        int left = grammar.left(symbol);
        if (grammar.isRun(symbol)) {
            drop(1);
            push(left, grammar.rightCount(symbol) + 1);
            return;
        }
        int right = grammar.right(symbol);
        int at = --counts[top] == 0 ? top : top + 1;
        if (at + 1 >= symbols.length) {
            grow();
        }
        symbols[at] = forwards ? right : left;
        symbols[at + 1] = forwards ? left : right;
        counts[at] = 1;
        counts[at + 1] = 1;
        top = at + 1;
    }

    private int pushAllButNearest(int symbol) {
        int left = grammar.left(symbol);
        int right = grammar.right(symbol);
        push(forwards ? right : left, grammar.rightCount(symbol));
        return forwards ? left : right;
    }

    private void drop(long copies) {
        counts[top] -= copies;
        if (counts[top] == 0) {
            top--;
        }
    }

    private void push(int symbol, long count) {
        if (count == 0) {
            return;
        }
        if (++top == symbols.length) {
            grow();
        }
        symbols[top] = symbol;
        counts[top] = count;
    }

    private void grow() {
        symbols = Arrays.copyOf(symbols, 2 * symbols.length);
        counts = Arrays.copyOf(counts, symbols.length);
    }
}
