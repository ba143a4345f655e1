package dev.refrain.internal.job.search;

import dev.refrain.LimitExceededException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.model.grammar.Grammar;
import java.io.IOException;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Results by grammar node, kept volume by volume. Under the cap, whole volumes are forgotten and never part of one:
 * losing a shared node in the middle of a walk could make the walk exponential.
 */
final class Memo<T> {
    /** A result, its slot, and the node that it keeps alive. */
    private static final int ENTRY_BYTES = 160;

    /** The leaves under a range of a page are kept alive too: about a byte for this many of text. */
    private static final int TEXT_PER_LEAF_BYTE = 12;

    private static final int MAX_VOLUMES = 64;

    private final PageIndexes pages;
    private final Budget budget;
    private final Scope top = new Scope(Grammar.EMPTY);
    private final Map<Grammar.Source, Scope> volumes = new LinkedHashMap<>(16, 0.75f, true);

    /** The results for one volume, or for the nodes above all volumes. */
    final class Scope {
        private final Grammar root;
        private final IdentityHashMap<Grammar, T> results = new IdentityHashMap<>();
        private final IdentityHashMap<Grammar, Grammar> opened = new IdentityHashMap<>();
        private long weight = 1 << 10;
        private long extra;

        private Scope(Grammar root) {
            this.root = root;
        }

        @Nullable
        T get(Grammar node) {
            return results.get(node);
        }

        void put(Grammar node, T result) {
            results.put(node, result);
            weight += ENTRY_BYTES;
            if (node.rangePage() != null) {
                weight += node.length() / TEXT_PER_LEAF_BYTE;
            }
        }

        /** Accounts for results that are held elsewhere, and whose number the grammar's size does not bound. */
        void charge(long bytes) throws LimitExceededException {
            weight += bytes;
            extra += bytes;
            budget.requireMemory(extra + extra / 2, "searching for this pattern");
        }

        /** The text of a leaf that this scope was entered for. */
        Grammar open(Grammar.Deferred leaf) {
            Grammar text = opened.get(leaf);
            if (text == null) {
                text = root.slice(leaf.offset(), leaf.offset() + leaf.length());
                opened.put(leaf, text);
            }
            return text;
        }
    }

    Memo(PageIndexes pages, Budget budget) {
        this.pages = pages;
        this.budget = budget;
    }

    Scope top() {
        return top;
    }

    /** The scope of the volume that a leaf points into. */
    Scope enter(Grammar.Deferred leaf) throws IOException {
        Scope scope = volumes.get(leaf.source());
        if (scope == null) {
            forgetOldest();
            scope = new Scope(leaf.source().open());
            volumes.put(leaf.source(), scope);
            pages.plan(scope.root);
        }
        return scope;
    }

    private void forgetOldest() {
        long excess = -budget.usableMemory() / 8;
        for (Scope scope : volumes.values()) {
            excess += scope.weight;
        }
        Iterator<Scope> oldest = volumes.values().iterator();
        while (oldest.hasNext() && (excess > 0 || volumes.size() >= MAX_VOLUMES)) {
            excess -= oldest.next().weight;
            oldest.remove();
        }
    }
}
