package dev.refrain.internal.codec.fasta.write;

import dev.refrain.internal.codec.fasta.part.Diagonal;
import dev.refrain.internal.codec.fasta.part.FarPosition;
import dev.refrain.internal.codec.fasta.part.SourceVolume;
import dev.refrain.internal.codec.fasta.read.FastaVolume;
import dev.refrain.internal.model.volume.Earlier;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The earlier volumes that one volume copies from, numbered in the order of their first use. */
final class SourceList {
    private final FarSeedIndex index;
    private final Map<Long, Integer> numbers = new HashMap<>();
    private final List<Source> sources = new ArrayList<>();
    private int lastIndexed = -1;
    private int lastNumber;

    private record Source(long address, long span, long symbols, int directoryChecksum) {}

    SourceList(FarSeedIndex index) {
        this.index = index;
    }

    int size() {
        return sources.size();
    }

    /** Starts with the sources of a volume that lies at an address. */
    void resume(List<SourceVolume> old, long address) {
        for (SourceVolume source : old) {
            add(new Source(address - source.distance(), source.span(), source.symbols(), source.directoryChecksum()));
        }
    }

    /** A far diagonal, valid at a position, with its volume numbered as here instead of as in the index. */
    long renumber(long diagonal, long position) throws IOException {
        long source = Diagonal.source(diagonal, position);
        int indexed = FarPosition.source(source);
        if (indexed != lastIndexed) {
            Integer known = numbers.get(index.place(indexed).address());
            lastNumber = known != null ? known : add(describe(indexed));
            lastIndexed = indexed;
        }
        return Diagonal.of(
                position, FarPosition.of(lastNumber, FarPosition.offset(source)), Diagonal.isReverse(diagonal));
    }

    /** The list as the directory of a volume at an address has it. */
    List<SourceVolume> seenFrom(long address) {
        List<SourceVolume> list = new ArrayList<>();
        for (Source source : sources) {
            list.add(new SourceVolume(
                    address - source.address(), source.span(), source.symbols(), source.directoryChecksum()));
        }
        return list;
    }

    private Source describe(int indexed) throws IOException {
        Earlier.Place place = index.place(indexed);
        FastaVolume volume = index.open(indexed);
        return new Source(place.address(), place.span(), volume.symbolCount(), volume.directoryChecksum());
    }

    private int add(Source source) {
        numbers.put(source.address(), sources.size());
        sources.add(source);
        return sources.size() - 1;
    }
}
