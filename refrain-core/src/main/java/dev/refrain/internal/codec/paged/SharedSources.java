package dev.refrain.internal.codec.paged;

import dev.refrain.internal.Budget;
import dev.refrain.internal.codec.copy.Assembler;
import dev.refrain.internal.codec.kind.PageKinds;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.volume.Earlier;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.TreeMap;

/** Gives a volume's far copies as nodes of the earlier volumes' own grammars, so that what they share is one tree. */
final class SharedSources implements Assembler.Preceding {
    private static final String WORK = "opening a volume with all that it copies from";

    private final Earlier earlier;
    private final PageKinds kinds;
    private final Budget budget;
    private long slices;

    SharedSources(Earlier earlier, PageKinds kinds, Budget budget) {
        this.earlier = earlier;
        this.kinds = kinds;
        this.budget = budget;
    }

    /** Opens what a volume copies from, and what that does, oldest first: none of them then has to open another. */
    void openAll(PagedVolume volume) throws IOException {
        TreeMap<Long, Earlier.Place> closed = new TreeMap<>();
        ArrayDeque<PagedVolume> waiting = new ArrayDeque<>(List.of(volume));
        long heapBytes = 0;
        while (!waiting.isEmpty()) {
            Budget.checkInterrupt();
            PagedVolume next = waiting.pop();
            heapBytes += PagedCodec.openedBytes(next);
            if (!closed.isEmpty()) {
                // They must all stay in the cache, beside their pages.
                budget.requireMemory(3 * heapBytes, WORK);
            }
            long[] ranges = PagedCodec.copiedRanges(next);
            for (int range = 0; range < ranges.length; range += 2) {
                for (long at = ranges[range]; at < ranges[range + 1]; ) {
                    Earlier.Place place = placeAt(at);
                    at = place.address() + place.span();
                    if (!place.isOpen()
                            && closed.put(place.address(), place) == null
                            && kinds.of(place.volume().header().codec()) != null) {
                        waiting.push(PagedVolume.at(place, kinds, budget));
                    }
                }
            }
        }
        for (Earlier.Place place : closed.values()) {
            place.open();
        }
    }

    @Override
    public Grammar slice(long back, long length) throws IOException {
        Grammar text = Grammar.EMPTY;
        while (text.length() < length) {
            long address = earlier.end() - back + text.length();
            Earlier.Place place = placeAt(address);
            long from = address - place.address();
            text = text.concat(place.open().slice(from, Math.min(place.span(), from + length - text.length())));
        }
        return text;
    }

    /** Each copy could cross every earlier volume, so the crossings are counted against the memory. */
    private Earlier.Place placeAt(long address) throws IOException {
        budget.requireMemory(++slices * (PagedCodec.HEAP_PER_COPY / 4), WORK);
        return earlier.at(address);
    }
}
