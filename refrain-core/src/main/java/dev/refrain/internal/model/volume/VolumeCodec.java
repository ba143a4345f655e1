package dev.refrain.internal.model.volume;

import dev.refrain.internal.Budget;
import dev.refrain.internal.model.grammar.Cache;
import dev.refrain.internal.model.grammar.Grammar;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads one kind of volume. A part's checksum says nothing of its sense: whatever the parts hold, a codec gives
 * exactly the header's length of text or throws a {@link dev.refrain.RefrainException}, and it checks a count against
 * the bytes that could hold it, and against the budget, before allocating.
 */
public interface VolumeCodec {
    /**
     * Opens the text, leaving as much as it can to be loaded on demand through the cache. The result has no deferred
     * leaf: what it copies from earlier volumes, it shares with their grammars.
     */
    Grammar open(Volume volume, Cache cache, Budget budget) throws IOException;

    /** Opens the text only to read bytes from it, leaving earlier volumes deferred; null if {@link #open} is as quick. */
    default @Nullable Grammar outline(Volume volume, Cache cache, Budget budget) throws IOException {
        return null;
    }

    /** About the heap that the result of {@link #open} holds, or else of {@link #outline}. Pages weigh themselves. */
    default long heapBytes(Volume volume, boolean opened, Budget budget) throws IOException {
        long stored = volume.partBytes();
        return 4 * stored + 256 * Math.min(volume.header().size(), Integer.MAX_VALUE);
    }

    /** Whether the opened grammar has one node for text that repeats, so that a walk of it can beat a scan. */
    default boolean sharesNodes() {
        return true;
    }

    /** Starts on the whole text. The caller verifies its length and checksum. */
    default TextCursor cursor(Volume volume, Budget budget) throws IOException {
        Cache cache = new Cache(budget.usable(Budget.Share.CACHE));
        Grammar outline = outline(volume, cache, budget);
        return TextCursor.of(outline != null ? outline : open(volume, cache, budget));
    }

    /** Decodes into the archive's cache what a reader will want soon. Any thread may call it. */
    default void preload(Volume volume, Budget budget) throws IOException {}

    /** The heap that {@link #preload} fills. */
    default long preloadBytes(Volume volume, Budget budget) throws IOException {
        return 0;
    }

    /** The earlier addresses that decoding reads directly: the start and end of each range, in any order. */
    default long[] sources(Volume volume, Budget budget) throws IOException {
        return new long[0];
    }

    /** Those of the {@link #sources} whose volumes must stay as they are coded: the same text there would not do. */
    default long[] codedSources(Volume volume, Budget budget) throws IOException {
        return new long[0];
    }

    /** The volume as it was first written, whose text has the addresses; null if nothing of that is left. */
    default @Nullable Volume original(Volume volume, Budget budget) throws IOException {
        return volume;
    }

    /** What {@code info} calls this way of storing text, where that says more than the scheme's name. */
    default @Nullable String kindName() {
        return null;
    }

    /** Adds the bytes of the volume's parts to totals, under names that say what they are spent on. */
    default void account(Volume volume, String kind, Map<String, Long> bytesByUse, Budget budget) throws IOException {
        for (int part = 0; part < volume.partCount(); part++) {
            bytesByUse.put(kind, bytesByUse.getOrDefault(kind, 0L) + volume.partLength(part));
        }
    }
}
