package dev.refrain.internal.lce;

import dev.refrain.internal.grammar.Rules;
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
        start(symbol, 1);
        long skip = forwards ? offset : grammar.length(symbol) - offset;
        while (skip > 0) {
            long length = grammar.length(symbols[top]);
            if (length > skip) {
                open();
            } else {
                long copies = counts[top] == 1 ? 1 : Math.min(counts[top], skip / length);
                skip -= copies * length;
                drop(copies);
            }
        }
    }

    /** Reads a byte, as 0 to 255, or -1 at the end. */
    public int next() {
        if (top < 0) {
            return -1;
        }
        while (symbols[top] >= Rules.FIRST_RULE) {
            open();
        }
        int value = symbols[top];
        drop(1);
        return value;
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
            } else if (grammar.length(mine) >= grammar.length(theirs)) {
                open();
            } else {
                other.open();
            }
        }
        return Math.min(matched, limit);
    }

    /** Orders the next {@code limit} bytes of two cursors; one that ends first is smaller. */
    public int compare(Cursor other, long limit) {
        return match(other, limit) == limit ? 0 : next() - other.next();
    }

    private void open() {
        int symbol = symbols[top];
        drop(1);
        int left = grammar.left(symbol);
        if (grammar.isRun(symbol)) {
            push(left, grammar.rightCount(symbol) + 1);
        } else {
            int right = grammar.right(symbol);
            push(forwards ? right : left, 1);
            push(forwards ? left : right, 1);
        }
    }

    private void drop(long copies) {
        counts[top] -= copies;
        if (counts[top] == 0) {
            top--;
        }
    }

    private void push(int symbol, long count) {
        if (++top == symbols.length) {
            symbols = Arrays.copyOf(symbols, 2 * top);
            counts = Arrays.copyOf(counts, 2 * top);
        }
        symbols[top] = symbol;
        counts[top] = count;
    }
}
