package dev.refrain.spark;

import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.model.grammar.Cache;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.Page;
import dev.refrain.internal.model.grammar.Rules;
import java.io.IOException;
import java.util.Arrays;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A text with every CR turned into LF, without expanding it: the same grammar over other pages. Spark ends a line at
 * LF, CR or CR LF, and the compressed search only at LF. The folded text has Spark's lines at the same offsets, and
 * one more, an empty one, within each CR LF.
 */
final class Folding {
    private static final int HEAP_PER_NODE = 48;

    private final ArchiveReader archive;
    private final IdentityHashMap<Grammar, Grammar> nodes = new IdentityHashMap<>();
    private final IdentityHashMap<Page, Page> pages = new IdentityHashMap<>();
    private final IdentityHashMap<Grammar.Source, Grammar.Source> volumes = new IdentityHashMap<>();

    private Folding(ArchiveReader archive) {
        this.archive = archive;
    }

    /** Volumes and pages are folded when they are first wanted, and kept in the archive's cache. */
    static Grammar of(ArchiveReader archive) {
        return new Folding(archive).fold(archive.text());
    }

    private Grammar fold(Grammar node) {
        Grammar folded = nodes.get(node);
        if (folded != null) {
            return folded;
        }
        if (node instanceof Grammar.Pair pair) {
            folded = fold(pair.left()).concat(fold(pair.right()));
        } else if (node instanceof Grammar.Slice slice) {
            Page page = pages.computeIfAbsent(slice.page(), original -> new FoldedPage(original, archive.cache()));
            folded = Grammar.of(page, slice.offset(), (int) slice.length());
        } else {
            Grammar.Deferred leaf = (Grammar.Deferred) node;
            Grammar.Source volume = volumes.computeIfAbsent(leaf.source(), source -> new FoldedVolume(source, archive));
            long end = leaf.offset() + leaf.length();
            folded = Grammar.deferred(volume, end).slice(leaf.offset(), end);
        }
        nodes.put(node, folded);
        return folded;
    }

    private static final class FoldedVolume extends Cache.Entry<Grammar> implements Grammar.Source {
        private final Grammar.Source original;
        private final ArchiveReader archive;
        private long nodeCount;

        FoldedVolume(Grammar.Source original, ArchiveReader archive) {
            super(archive.cache());
            this.original = original;
            this.archive = archive;
        }

        @Override
        public Grammar open() throws IOException {
            return get();
        }

        @Override
        protected Grammar load() throws IOException {
            Folding folding = new Folding(archive);
            Grammar folded = folding.fold(original.open());
            nodeCount = folding.nodes.size();
            return folded;
        }

        /** At most a quarter of the cache, so that a volume and its own pages do not keep evicting each other. */
        @Override
        protected long weigh(Grammar loaded) {
            return Math.min(nodeCount * HEAP_PER_NODE, archive.budget().usableMemory() / 8);
        }
    }

    /** Where the original has no CR, its arrays serve as they are. */
    private static final class FoldedPage extends Cache.Entry<byte[]> implements Page {
        private final Page original;
        private volatile boolean unchanged;

        FoldedPage(Page original, Cache cache) {
            super(cache);
            this.original = original;
        }

        @Override
        public int length() {
            return original.length();
        }

        @Override
        public boolean isView() {
            return original.isView();
        }

        @Override
        public byte[] bytes() throws IOException {
            byte[] folded = unchanged ? null : get();
            return folded == null || folded.length == 0 ? original.bytes() : folded;
        }

        @Override
        public @Nullable Rules rules() throws IOException {
            Rules rules = original.rules();
            if (rules == null) {
                return null;
            }
            if (!hasReturn(rules)) {
                unchanged = true;
                return rules;
            }
            int[] begins = new int[rules.count() + 1];
            Arrays.setAll(begins, rules::begin);
            int[] symbols = new int[rules.items()];
            for (int item = 0; item < symbols.length; item++) {
                symbols[item] = rules.symbol(item) == '\r' ? '\n' : rules.symbol(item);
            }
            return new Rules(rules.count(), begins, symbols, null);
        }

        /** An empty array if there is nothing to fold. */
        @Override
        protected byte[] load() throws IOException {
            byte[] bytes = original.bytes();
            int length = original.length();
            int first = 0;
            while (first < length && bytes[first] != '\r') {
                first++;
            }
            if (first == length) {
                unchanged = true;
                return new byte[0];
            }
            byte[] folded = Arrays.copyOf(bytes, length);
            for (int at = first; at < length; at++) {
                if (folded[at] == '\r') {
                    folded[at] = '\n';
                }
            }
            return folded;
        }

        @Override
        protected long weigh(byte[] loaded) {
            return HEAP_PER_NODE + (long) loaded.length;
        }

        private static boolean hasReturn(Rules rules) {
            for (int item = 0; item < rules.items(); item++) {
                if (rules.symbol(item) == '\r') {
                    return true;
                }
            }
            return false;
        }
    }
}
