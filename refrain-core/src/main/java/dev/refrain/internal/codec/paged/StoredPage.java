package dev.refrain.internal.codec.paged;

import dev.refrain.internal.Budget;
import dev.refrain.internal.codec.kind.PageKind;
import dev.refrain.internal.codec.kind.PageParts;
import dev.refrain.internal.model.grammar.Cache;
import dev.refrain.internal.model.grammar.Page;
import dev.refrain.internal.model.grammar.Rules;
import dev.refrain.internal.model.grammar.RulesExpander;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A page of a volume, whose bytes are decoded when they are first wanted. */
public final class StoredPage implements Page {
    private final PageKind kind;
    private final PageParts parts;
    private final Budget budget;
    private final Cache.Entry<Rules> rules;
    private final Cache.Entry<byte[]> bytes;

    public StoredPage(PageKind kind, PageParts parts, Cache cache, Budget budget) {
        this.kind = kind;
        this.parts = parts;
        this.budget = budget;
        this.rules = new Cache.Entry<>(cache) {
            @Override
            protected Rules load() throws IOException {
                return Objects.requireNonNull(kind.rules(parts, budget));
            }

            @Override
            protected long weigh(Rules loaded) {
                return loaded.heapBytes();
            }
        };
        this.bytes = new Cache.Entry<>(cache) {
            @Override
            protected byte[] load() throws IOException {
                // The page before it, and a window of recent text, may still be held.
                budget.requireMemory(3L * length(), "reading a page");
                Rules known = rules.peek();
                return known != null ? RulesExpander.expand(known, length()) : kind.decode(parts, budget);
            }

            @Override
            protected long weigh(byte[] loaded) {
                return loaded.length;
            }
        };
    }

    public PageKind kind() {
        return kind;
    }

    public PageParts parts() {
        return parts;
    }

    /** Says that a reader has gone past the page, and is not likely to want it again. */
    public void pass() {
        bytes.pass();
    }

    @Override
    public int length() {
        return parts.length();
    }

    @Override
    public byte[] bytes() throws IOException {
        return bytes.get();
    }

    @Override
    public @Nullable Rules rules() throws IOException {
        return kind.isGrammar() ? rules.get() : null;
    }

    @Override
    public @Nullable Rules derivedRules() throws IOException {
        return kind.isGrammar() ? rules.get() : kind.rules(parts, budget);
    }
}
