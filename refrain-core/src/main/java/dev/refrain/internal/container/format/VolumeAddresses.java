package dev.refrain.internal.container.format;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** The addresses of a file's volumes, from its indexes: they are known even of a volume that is damaged. */
public final class VolumeAddresses {
    private final List<Placement> placements = new ArrayList<>();
    private final BitSet firsts = new BitSet();

    public VolumeAddresses(ArchiveReader archive) {
        for (Segment segment : archive.segments()) {
            firsts.set(placements.size());
            placements.addAll(segment.index().placements());
        }
    }

    /** Whether a volume is the first of one of the archives that are joined in the file, whose addresses start anew. */
    public boolean startsArchive(int volume) {
        return firsts.get(volume);
    }

    public int firstOfArchive(int volume) {
        return firsts.previousSetBit(volume);
    }

    public long start(int volume) {
        return placements.get(volume).address();
    }

    public long end(int volume) {
        return placements.get(volume).addressEnd();
    }
}
