package dev.refrain.internal.container.edit;

import dev.refrain.internal.Budget;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.container.format.Codecs;
import dev.refrain.internal.container.format.VolumeAddresses;
import java.io.IOException;
import java.util.BitSet;

/** Finds which of the originals that an edit leaves no piece of must stay, because later volumes depend on them. */
final class NeededOriginals {
    private final BitSet needed = new BitSet();

    /** The volumes that come before one that depends on others, and so may not outgrow their addresses. */
    private final BitSet confined = new BitSet();

    /** {@code unused} has the volumes of whose originals the edited text has nothing. */
    NeededOriginals(ArchiveReader archive, BitSet unused) throws IOException {
        VolumeAddresses addresses = new VolumeAddresses(archive);
        boolean dependantFollows = false;
        for (int volume = archive.volumeCount() - 1; !unused.isEmpty() && volume >= unused.nextSetBit(0); volume--) {
            Budget.checkInterrupt();
            confined.set(volume, dependantFollows);
            if (volume > unused.nextSetBit(0) && (!unused.get(volume) || needed.get(volume))) {
                long[] sources = Codecs.sources(archive.volume(volume), archive.budget());
                dependantFollows |= sources.length > 0;
                mark(sources, volume, addresses);
            }
            dependantFollows &= !addresses.startsArchive(volume);
        }
    }

    boolean isNeeded(int volume) {
        return needed.get(volume);
    }

    boolean isConfined(int volume) {
        return confined.get(volume);
    }

    private void mark(long[] sources, int dependant, VolumeAddresses addresses) {
        int first = addresses.firstOfArchive(dependant);
        for (int range = 0; range < sources.length; range += 2) {
            int low = first;
            for (int high = dependant; low < high; ) {
                int middle = (low + high) >>> 1;
                if (addresses.end(middle) <= sources[range]) {
                    low = middle + 1;
                } else {
                    high = middle;
                }
            }
            for (; low < dependant && addresses.start(low) < sources[range + 1]; low++) {
                needed.set(low, needed.get(low) || addresses.start(low) < addresses.end(low));
            }
        }
    }
}
