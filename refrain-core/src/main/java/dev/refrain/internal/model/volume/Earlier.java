package dev.refrain.internal.model.volume;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.model.grammar.Cache;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.GrammarBuilder;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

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
            throw missing();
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

    /** The text at all earlier addresses, with a deferred leaf for each place. Reading a hole reports damage. */
    default Grammar text() {
        GrammarBuilder text = new GrammarBuilder();
        for (Place place : places()) {
            text.append(hole(place.address() - text.length()));
            text.append(Grammar.deferred(place, place.span()));
        }
        text.append(hole(end() - text.length()));
        return text.build();
    }

    /** The place that starts at the point itself, if there is one yet: for a volume's earlier text, its own. */
    default @Nullable Place here() {
        return null;
    }

    /** Stands for addresses whose text is gone. */
    static Grammar hole(long length) {
        return Grammar.deferred(
                new Grammar.Source() {
                    @Override
                    public Grammar open() throws IOException {
                        throw missing();
                    }
                },
                length);
    }

    static CorruptArchiveException missing() {
        return new CorruptArchiveException("a volume copies from text that the archive does not hold");
    }

    /** A volume that has addresses, and its text. Compared by identity. */
    interface Place extends Grammar.Source {
        long address();

        /** The number of addresses: the length of {@link #volume}'s text. */
        long span();

        /** The volume as it was first written: for an edited volume, the one that it wraps. */
        Volume volume() throws IOException;

        /** The codec of {@link #volume}. */
        VolumeCodec codec() throws IOException;

        /** Whether {@link #open} has nothing left to do. */
        default boolean isOpen() {
            return false;
        }

        /** What a codec makes of the volume for all that depend on it: made once, and kept while the archive is open. */
        <T> T shared(Opener<T> opener) throws IOException;
    }

    /** Makes a small handle on a volume, whose bulk is in the cache. One of each class is kept for a place. */
    interface Opener<T> {
        T open(Volume volume, Cache cache) throws IOException;
    }
}
