package dev.refrain;

import dev.refrain.internal.Budget;
import dev.refrain.internal.grammar.Grammar;

/** A text in compressed form. Immutable and thread-safe; usable for as long as its archive is open. */
public final class Text {
    private final Grammar grammar;
    private final Budget budget;

    Text(Grammar grammar, Budget budget) {
        this.grammar = grammar;
        this.budget = budget;
    }

    /** {@return the length in bytes} */
    public long length() {
        return grammar.length();
    }

    Grammar grammar() {
        return grammar;
    }

    Budget budget() {
        return budget;
    }
}
