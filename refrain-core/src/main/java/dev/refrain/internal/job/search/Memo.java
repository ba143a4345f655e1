package dev.refrain.internal.job.search;

import dev.refrain.LimitExceededException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.Page;
import java.io.IOException;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Results by grammar node. Volumes share one scope, since a later version's tree shares an earlier one's nodes. Over
 * the cap that scope is forgotten whole, and only between volumes: losing a shared node in the middle of a walk could
 * make the walk exponential.
 */
final class Memo<T> {
    /** A result, its slot, and the node that it keeps alive. */
    private static final int ENTRY_BYTES = 160;

    /** A range of a volume has a few new nodes at each level. */
    private static final int RANGE_BYTES = 1 << 10;

    /** The leaves of a page are kept alive too: about a byte for this many of text. */
    static final int TEXT_PER_LEAF_BYTE = 12;

    private final PageIndexes pages;
    private final Budget budget;
    private final Scope top = new Scope();
    private Scope volumes = new Scope();

    /** The results for the nodes in volumes, or for those above all volumes. */
    final class Scope {
        private final IdentityHashMap<Grammar, T> results = new IdentityHashMap<>();
        private final IdentityHashMap<Grammar.Source, Grammar> roots = new IdentityHashMap<>();
        private final IdentityHashMap<Grammar, Grammar> opened = new IdentityHashMap<>();
        private final Set<Page> pagesMet = Collections.newSetFromMap(new IdentityHashMap<>());
        private long weight;
        private long extra;

        @Nullable
        T get(Grammar node) {
            return results.get(node);
        }

        void put(Grammar node, T result) {
            results.put(node, result);
            weight += ENTRY_BYTES;
            Page page = node.rangePage();
            if (page != null && pagesMet.add(page)) {
                weight += page.length() / TEXT_PER_LEAF_BYTE;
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
                Grammar root = Objects.requireNonNull(roots.get(leaf.source()));
                text = root.slice(leaf.offset(), leaf.offset() + leaf.length());
                opened.put(leaf, text);
                weight += RANGE_BYTES;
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

    /** The scope for the volume that a leaf points into. */
    Scope enter(Grammar.Deferred leaf) throws IOException {
        if (!volumes.roots.containsKey(leaf.source())) {
            if (volumes.weight > budget.usable(Budget.Share.WORKING) / 2) {
                volumes = new Scope();
            }
            Grammar root = leaf.source().open();
            volumes.roots.put(leaf.source(), root);
            pages.plan(root);
        }
        return volumes;
    }
}
