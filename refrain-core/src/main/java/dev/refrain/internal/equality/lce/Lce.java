package dev.refrain.internal.equality.lce;

import java.util.Objects;

/**
 * Longest common extensions in the text of a grammar of any depth. Answers are certain, and each takes time about
 * logarithmic in the text's length. Not thread-safe.
 */
public final class Lce {
    private final Signatures grammar;
    private final Cursor first;
    private final Cursor second;

    public Lce(Signatures grammar) {
        this.grammar = grammar;
        this.first = new Cursor(grammar, true);
        this.second = new Cursor(grammar, true);
    }

    /** How many bytes from two positions are equal, up to {@code limit} or the end of the text. */
    public long extension(long a, long b, long limit) {
        Objects.checkFromToIndex(Math.min(a, b), Math.max(a, b), grammar.textLength(0));
        if (grammar.textLength(0) == 0) {
            return 0;
        }
        first.startAt(grammar.root(0), a);
        second.startAt(grammar.root(0), b);
        return first.match(second, limit);
    }
}
