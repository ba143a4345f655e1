package dev.refrain.internal.container.format;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.volume.Volume;
import dev.refrain.internal.model.volume.VolumeSource;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** A volume's place in an open file and in its text. It reads the volume when that is first wanted. Thread-safe. */
final class VolumeSlot implements VolumeSource, AddressSpace.Loader {
    private final ArchiveReader archive;
    private final @Nullable VolumeSlot previous;
    private final int number;
    private final Segment segment;
    private final Placement placement;
    private final AddressSpace space;
    private final long offset;
    private final @Nullable StoredText place;
    private volatile @Nullable VolumeSlot next;
    private volatile @Nullable StoredVolume volume;
    private volatile @Nullable OpenedText opened;

    /** An earlier volume that may have the same bytes, as when an archive is joined to itself. */
    private volatile @Nullable VolumeSlot twin;

    private volatile boolean twinIsSame;

    VolumeSlot(
            ArchiveReader archive,
            @Nullable VolumeSlot previous,
            Segment segment,
            Placement placement,
            AddressSpace space) {
        this.archive = archive;
        this.previous = previous;
        this.number = previous == null ? 1 : previous.number + 1;
        this.segment = segment;
        this.placement = placement;
        this.space = space;
        this.offset = previous == null ? 0 : previous.offset + previous.length();
        this.place = placement.span() == 0 ? null : space.add(placement.address(), placement.span(), this);
        if (previous != null) {
            previous.next = this;
        }
    }

    /** Names an earlier volume of the same lengths, whose text is shared if its bytes prove to be the same. */
    void mayRepeat(@Nullable VolumeSlot earlier) {
        twin = earlier;
    }

    /** Has other threads decode the pages that follow this volume's. */
    void preloadNext() {
        if (place != null) {
            place.preloadNext();
        }
    }

    /** Where its text starts in the file's. */
    long offset() {
        return offset;
    }

    /** Where it starts in the file. */
    long start() {
        return segment.start() + placement.start();
    }

    @Override
    public long length() {
        return placement.length();
    }

    @Override
    public int storedBytes() {
        return placement.storedLength();
    }

    @Override
    public @Nullable VolumeSource next() {
        return next;
    }

    @Override
    public Volume load() throws IOException {
        return volume();
    }

    @Override
    public StoredVolume volume() throws IOException {
        StoredVolume known = volume;
        if (known == null) {
            InputStream in = new BufferedInputStream(archive.source().range(start(), start() + storedBytes()), 256);
            VolumeFrame frame = VolumeFrame.read(in, segment.index().version(), "volume " + number);
            if (!frame.placement(placement.start(), placement.offset()).isSameAs(placement)) {
                throw new CorruptArchiveException(frame.name() + " is not the one that the index lists");
            }
            known = new StoredVolume(
                    archive.source(), start(), frame, space.before(placement.address()), archive.budget());
            volume = known;
        }
        return known;
    }

    @Override
    public Grammar open() throws IOException {
        VolumeSlot other = twin;
        if (other != null && (twinIsSame || repeats(other))) {
            twinIsSame = true;
            return other.open();
        }
        twin = null;
        return opened().open();
    }

    @Override
    public Grammar outline() throws IOException {
        return opened().outline();
    }

    /** Equal bytes make equal text only if whatever they copy from is equal too. */
    private boolean repeats(VolumeSlot other) throws IOException {
        VolumeSlot before = placement.start() == ArchiveFormat.START_BYTES ? null : previous;
        boolean follows = before != null
                && before.twinIsSame
                && other.previous != null
                && before.twin == other.previous
                && other.placement.isSameAs(placement);
        long back = segment.index().version() == 1 || follows ? 0 : placement.start();
        return other.storedBytes() == storedBytes()
                && (back == 0 || other.placement.start() == back)
                && archive.source().repeats(other.start() - back, start() - back, back + storedBytes());
    }

    /** Unless the volume has been edited, its text is that of its addresses, and is opened once for both. */
    private OpenedText opened() throws IOException {
        OpenedText known = opened;
        if (known == null) {
            Volume stored = volume();
            known = place != null
                            && place.volume().header().codec()
                                    == stored.header().codec()
                    ? place
                    : new OpenedText(archive.cache(), archive.budget()) {
                        @Override
                        public Volume volume() {
                            return stored;
                        }
                    };
            synchronized (this) {
                opened = opened == null ? known : opened;
                known = opened;
            }
        }
        return known;
    }
}
