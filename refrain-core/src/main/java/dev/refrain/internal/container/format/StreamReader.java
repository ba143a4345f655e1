package dev.refrain.internal.container.format;

import dev.refrain.internal.Budget;
import dev.refrain.internal.model.grammar.Cache;
import dev.refrain.internal.model.volume.Volume;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads volumes from a stream of one or more archives, and keeps their stored bytes for those that copy from them. */
public final class StreamReader implements VolumeSequence, Closeable {
    private final FrameWalk walk;
    private final Budget budget;
    private final Cache cache;
    private final Spool spool;
    private AddressSpace space;
    private long spaceStart;

    /** Never closes the stream. */
    public StreamReader(InputStream in, Budget budget) {
        this.walk = new FrameWalk(in, 1 << 12, budget);
        this.budget = budget;
        this.cache = new Cache(budget.usable(Budget.Share.CACHE));
        this.spool = new Spool(budget);
        this.space = new AddressSpace(cache, budget);
    }

    @Override
    public @Nullable Volume next() throws IOException {
        VolumeFrame frame = walk.next();
        walk.finished().clear();
        if (frame == null) {
            return null;
        }
        if (spaceStart != walk.archiveStart()) {
            spaceStart = walk.archiveStart();
            space = new AddressSpace(cache, budget);
        }
        budget.requireMemory(frame.storedLength(), frame.name());
        List<byte[]> parts = frame.readParts(walk.parts());
        Placement placement = walk.placement();
        if (placement.span() == 0) {
            return new FramedVolume(frame, space.before(placement.address())) {
                @Override
                byte[] load(int index) {
                    return parts.get(index);
                }
            };
        }
        Volume volume = spool.keep(frame, parts, space.before(placement.address()));
        space.add(placement.address(), placement.span(), volume);
        return volume;
    }

    @Override
    public boolean isReady() throws IOException {
        return walk.hasVolumeReady();
    }

    /** Lets go of the earlier volumes. */
    @Override
    public void close() throws IOException {
        cache.close();
        spool.close();
    }
}
