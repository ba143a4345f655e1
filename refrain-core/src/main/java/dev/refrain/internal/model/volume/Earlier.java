package dev.refrain.internal.model.volume;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.model.grammar.Cache;
import dev.refrain.internal.model.grammar.Grammar;
import java.io.IOException;
import java.util.List;

/**
 * What an archive stores before some point: the text that a volume there may copy from. Each stored byte has an
 * <i>address</i>, which stays the same when the text is edited. Removing a volume leaves a hole in the addresses. The
 * format holds only distances between addresses. Thread-safe.
 */
public interface Earlier {
    /** Nothing. */
    Earlier NONE = new Earlier() {
        @Override
        public long end() {
            return 0;
        }

        @Override
        public Place at(long address) throws CorruptArchiveException {
            throw new CorruptArchiveException("a volume copies from text that the archive does not hold");
        }

        @Override
        public List<Place> places() {
            return List.of();
        }
    };

    /** The address of the point: all before it is earlier. */
    long end();

    /** The volume that holds an address; a {@link CorruptArchiveException} if no earlier one does. */
    Place at(long address) throws IOException;

    /** The earlier volumes that have addresses, in their order. */
    List<Place> places();

    /** Reads stored text, across volumes. */
    default void read(long address, byte[] target, int offset, int count) throws IOException {
        for (int done = 0, step; done < count; done += step) {
            Place place = at(address + done);
            long within = address + done - place.address();
            step = (int) Math.min(count - done, place.span() - within);
            place.read(within, target, offset + done, step);
        }
    }

    /** A volume that has addresses, and its text. Compared by identity. */
    interface Place extends Grammar.Source {
        long address();

        /** The number of addresses: the length of {@link #volume}'s text. */
        long span();

        /** The volume as it was first written: for an edited volume, the one that it wraps. */
        Volume volume() throws IOException;

        /** What a codec makes of the volume for all that depend on it: made once, and kept while the archive is open. */
        <T> T shared(Opener<T> opener) throws IOException;
    }

    /** Makes a small handle on a volume, whose bulk is in the cache. One of each class is kept for a place. */
    interface Opener<T> {
        T open(Volume volume, Cache cache) throws IOException;
    }
}
