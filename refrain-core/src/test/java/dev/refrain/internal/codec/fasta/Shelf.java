package dev.refrain.internal.codec.fasta;

import dev.refrain.internal.Budget;
import dev.refrain.internal.model.grammar.Cache;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.volume.Earlier;
import dev.refrain.internal.model.volume.Encoding;
import dev.refrain.internal.model.volume.ForwardingVolume;
import dev.refrain.internal.model.volume.SidePart;
import dev.refrain.internal.model.volume.Volume;
import dev.refrain.internal.model.volume.VolumeCodec;
import dev.refrain.internal.model.volume.VolumeSink;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** An archive's volumes in memory, which notes the parts that are read from each. */
final class Shelf implements VolumeSink {
    private final List<Stored> stored = new ArrayList<>();
    private final Cache cache = new Cache(1 << 28);
    private final boolean keepsSeeds;
    private long end;

    /** Without seeds, it is as an archive of format 1. */
    Shelf(boolean keepsSeeds) {
        this.keepsSeeds = keepsSeeds;
    }

    /** The same volumes, with nothing read or cached yet. */
    Shelf reopened() {
        Shelf fresh = new Shelf(keepsSeeds);
        stored.forEach(each -> fresh.accept(each.original));
        return fresh;
    }

    /** Stores a text in volumes of its own, and returns the bytes that they take. */
    long add(byte[] text, int level, Budget budget) throws IOException {
        int first = stored.size();
        try (FastaEncoder encoder = new FastaEncoder(Encoding.of(level), budget, this)) {
            encoder.write(text, 0, text.length);
            encoder.finish();
        }
        long bytes = 0;
        for (Stored each : stored.subList(first, stored.size())) {
            byte[] seeds = each.original.side(SidePart.SEEDS);
            bytes += Volumes.size(List.of(each.original)) + (seeds == null ? 0 : seeds.length);
        }
        return bytes;
    }

    List<Volume> volumes() {
        return stored.stream().map(Stored::volume).toList();
    }

    Volume last() {
        return stored.get(stored.size() - 1).volume();
    }

    Volume removeLast() {
        Stored last = stored.remove(stored.size() - 1);
        end = last.address;
        return last.volume();
    }

    Set<Integer> partsRead(int volume) {
        return stored.get(volume).read;
    }

    @Override
    public void accept(Volume volume) {
        stored.add(new Stored(volume, end, earlier()));
        end += volume.header().length();
    }

    @Override
    public Earlier earlier() {
        List<Earlier.Place> places = List.copyOf(stored);
        long point = end;
        return new Earlier() {
            @Override
            public long end() {
                return point;
            }

            @Override
            public Place at(long address) throws IOException {
                for (Place place : places) {
                    if (address >= place.address() && address < place.address() + place.span()) {
                        return place;
                    }
                }
                return Earlier.NONE.at(address);
            }

            @Override
            public List<Place> places() {
                return places;
            }
        };
    }

    private final class Stored implements Earlier.Place {
        private final Volume original;
        private final long address;
        private final Earlier before;
        private final Set<Integer> read = Collections.synchronizedSet(new HashSet<>());
        private final Map<Class<?>, Object> handles = new HashMap<>();

        Stored(Volume original, long address, Earlier before) {
            this.original = original;
            this.address = address;
            this.before = before;
        }

        @Override
        public long address() {
            return address;
        }

        @Override
        public VolumeCodec codec() {
            return new FastaCodec();
        }

        @Override
        public long span() {
            return original.header().length();
        }

        @Override
        public Volume volume() {
            return new ForwardingVolume(original) {
                @Override
                public byte[] part(int index) throws IOException {
                    read.add(index);
                    return original.part(index);
                }

                @Override
                public byte[] side(int type) throws IOException {
                    return keepsSeeds ? original.side(type) : null;
                }

                @Override
                public Earlier earlier() {
                    return before;
                }
            };
        }

        @Override
        @SuppressWarnings("unchecked")
        public synchronized <T> T shared(Earlier.Opener<T> opener) throws IOException {
            if (!handles.containsKey(opener.getClass())) {
                handles.put(opener.getClass(), opener.open(volume(), cache));
            }
            return (T) handles.get(opener.getClass());
        }

        @Override
        public Grammar open() throws IOException {
            return Volumes.open(volume());
        }
    }
}
