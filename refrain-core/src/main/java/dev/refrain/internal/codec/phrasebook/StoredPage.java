package dev.refrain.internal.codec.phrasebook;

import dev.refrain.internal.Budget;
import dev.refrain.internal.codec.match.MatchReader;
import dev.refrain.internal.codec.phrase.page.PageReader;
import dev.refrain.internal.model.grammar.Cache;
import dev.refrain.internal.model.grammar.Page;
import dev.refrain.internal.model.grammar.Rules;
import dev.refrain.internal.model.grammar.RulesExpander;
import dev.refrain.internal.model.volume.Volume;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A page of a volume, whose rules and bytes are each decoded when first wanted. */
final class StoredPage implements Page {
    private final int length;
    private final boolean plain;
    private final boolean ofMatches;
    private final Cache.Entry<Rules> rules;
    private final Cache.Entry<byte[]> bytes;

    StoredPage(Volume volume, int part, int length, boolean ofMatches, Cache cache, Budget budget) {
        this.length = length;
        this.plain = volume.partLength(part) == length;
        this.ofMatches = ofMatches;
        this.rules = new Cache.Entry<>(cache) {
            @Override
            protected Rules load() throws IOException {
                return PageReader.read(volume.part(part), length, budget);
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
                budget.requireMemory(3L * length, "reading a page");
                if (plain) {
                    return volume.part(part);
                }
                return ofMatches
                        ? MatchReader.read(volume.part(part), length)
                        : RulesExpander.expand(rules.get(), length);
            }

            @Override
            protected long weigh(byte[] loaded) {
                return loaded.length;
            }
        };
    }

    boolean isPlain() {
        return plain;
    }

    boolean isOfMatches() {
        return ofMatches;
    }

    @Override
    public int length() {
        return length;
    }

    @Override
    public byte[] bytes() throws IOException {
        return bytes.get();
    }

    @Override
    public @Nullable Rules rules() throws IOException {
        return plain || ofMatches ? null : rules.get();
    }
}
