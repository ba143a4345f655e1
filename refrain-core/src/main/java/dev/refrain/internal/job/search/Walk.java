package dev.refrain.internal.job.search;

import dev.refrain.internal.Budget;
import dev.refrain.internal.model.grammar.Grammar;
import java.io.IOException;

/**
 * Goes through a text from left to right in pieces, each a range of a page or summarised before. A search that stops early
 * has thus looked at little beyond what it reported, and each volume is finished before the next is opened.
 */
abstract class Walk<T> {
    private final Memo<T> memo;

    Walk(Memo<T> memo) {
        this.memo = memo;
    }

    /** A node's summary, which this leaves in the scope. */
    abstract T summarise(Grammar node, Memo<T>.Scope scope) throws IOException;

    /** Takes the next piece, and returns whether to go on. */
    abstract boolean take(T piece) throws IOException;

    final boolean walk(Grammar node, Memo<T>.Scope scope) throws IOException {
        T known = scope.get(node);
        if (known != null) {
            return take(known);
        }
        boolean more;
        if (node instanceof Grammar.Deferred leaf) {
            Memo<T>.Scope volume = memo.enter(leaf);
            more = walk(volume.open(leaf), volume);
        } else if (node instanceof Grammar.Pair pair && node.rangePage() == null) {
            more = walk(pair.left(), scope) && walk(pair.right(), scope);
        } else {
            Budget.checkInterrupt();
            return take(summarise(node, scope));
        }
        if (more) {
            summarise(node, scope);
        }
        return more;
    }
}
