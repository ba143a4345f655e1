package dev.refrain.internal.container.format;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.model.grammar.Cache;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.GrammarBuilder;
import dev.refrain.internal.model.volume.Earlier;
import dev.refrain.internal.model.volume.Volume;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One archive's stored text by address, as far as it has been read or written. Thread-safe. */
final class AddressSpace {
    /** Finds a volume when it is first wanted. */
    interface Loader {
        Volume load() throws IOException;
    }

    private final Cache cache;
    private final Budget budget;
    private final List<StoredText> places = new ArrayList<>();

    /** Has the first {@link #placesInText} of them; a reader that meets no far copy never builds it. */
    private final GrammarBuilder text = new GrammarBuilder();

    private int placesInText;

    AddressSpace(Cache cache, Budget budget) {
        this.cache = cache;
        this.budget = budget;
    }

    /** Adds a volume after all others. The loader gives it as it is stored, edited or not. */
    synchronized StoredText add(long address, long span, Loader loader) {
        StoredText last = places.isEmpty() ? null : places.get(places.size() - 1);
        StoredText place = new StoredText(address, span, loader, last, cache, budget);
        places.add(place);
        return place;
    }

    /** The same for a volume at hand. */
    StoredText add(long address, long span, Volume volume) {
        return add(address, span, new Loader() {
            @Override
            public Volume load() {
                return volume;
            }
        });
    }

    /** What lies before an address. Every place before it must have been added. */
    Before before(long address) {
        return new Before(address);
    }

    /** The number of places that start before an address. */
    private int countBefore(long address) {
        int low = 0;
        for (int high = places.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (places.get(middle).address() < address) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    final class Before implements Earlier {
        private final long end;

        private Before(long end) {
            this.end = end;
        }

        AddressSpace space() {
            return AddressSpace.this;
        }

        @Override
        public long end() {
            return end;
        }

        @Override
        public Place at(long address) throws CorruptArchiveException {
            synchronized (AddressSpace.this) {
                int count = address < 0 || address >= end ? 0 : countBefore(address + 1);
                Place place = count == 0 ? null : places.get(count - 1);
                if (place == null || address - place.address() >= place.span()) {
                    throw Earlier.missing();
                }
                return place;
            }
        }

        @Override
        public List<Place> places() {
            synchronized (AddressSpace.this) {
                return new ArrayList<>(places.subList(0, countBefore(end)));
            }
        }

        @Override
        public @Nullable Place here() {
            synchronized (AddressSpace.this) {
                int index = countBefore(end);
                return index < places.size() && places.get(index).address() == end ? places.get(index) : null;
            }
        }

        @Override
        public Grammar text() {
            synchronized (AddressSpace.this) {
                for (int wanted = countBefore(end); placesInText < wanted; placesInText++) {
                    Place place = places.get(placesInText);
                    text.append(Earlier.hole(place.address() - text.length()));
                    text.append(Grammar.deferred(place, place.span()));
                }
                long known = Math.min(end, text.length());
                return text.slice(0, known).concat(Earlier.hole(end - known));
            }
        }
    }
}
