package dev.refrain.internal.container.format;

import dev.refrain.internal.model.grammar.Cache;
import dev.refrain.internal.model.grammar.Grammar;
import java.util.IdentityHashMap;

/**
 * Takes one link out of a chain of far copies, by putting the nodes of each source's outline in place of the leaf that
 * refers to it. Done for link after link, this leaves a text whose leaves are pages, however long its chain was.
 */
final class Shortcut {
    /** About the heap that a slice of an outline takes, with the pairs that join it to its neighbours. */
    private static final int HEAP_PER_SLICE = 640;

    private final Cache cache;
    private final IdentityHashMap<Grammar, Grammar> done = new IdentityHashMap<>();

    private Shortcut(Cache cache) {
        this.cache = cache;
    }

    /** The same text. It loads nothing, and leaves a link as it is once the cache will set no more memory aside. */
    static Grammar of(Grammar outline, Cache cache) {
        return new Shortcut(cache).bypass(outline);
    }

    @SuppressWarnings("ReferenceEquality") // Nodes are compared by identity.
    private Grammar bypass(Grammar node) {
        Grammar direct = node.rangePage() != null ? node : done.get(node);
        if (direct != null) {
            return direct;
        }
        direct = node;
        if (node instanceof Grammar.Pair pair) {
            Grammar left = bypass(pair.left());
            Grammar right = bypass(pair.right());
            direct = left == pair.left() && right == pair.right() ? pair : left.concat(right);
        } else if (node instanceof Grammar.Deferred leaf && leaf.source() instanceof OpenedText source) {
            Grammar outline = source.keepOutline();
            if (outline != null && cache.reserve(HEAP_PER_SLICE)) {
                direct = outline.slice(leaf.offset(), leaf.offset() + leaf.length());
            }
        }
        done.put(node, direct);
        return direct;
    }
}
