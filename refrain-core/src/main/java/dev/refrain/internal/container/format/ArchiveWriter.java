package dev.refrain.internal.container.format;

import dev.refrain.internal.Budget;
import dev.refrain.internal.base.coding.ByteWriter;
import dev.refrain.internal.base.coding.Crc32c;
import dev.refrain.internal.base.io.ByteSource;
import dev.refrain.internal.container.parity.ParityWriter;
import dev.refrain.internal.model.grammar.Cache;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.volume.Earlier;
import dev.refrain.internal.model.volume.ForwardingVolume;
import dev.refrain.internal.model.volume.Volume;
import dev.refrain.internal.model.volume.VolumeSink;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Writes an archive in one pass, each volume as it is given. A volume that comes from another archive keeps its parts,
 * and its distance from the others of that archive, so that their copies stay true. Never closes its stream.
 */
public final class ArchiveWriter implements VolumeSink {
    /** The JDK copies each write through a native buffer of the same size. */
    private static final int MAX_WRITE = 1 << 20;

    private final OutputStream out;
    private final int emptyCodec;
    private final Budget budget;
    private final Tally tally;
    private final Cache cache;
    private final AddressSpace space;
    private @Nullable Spool spool;
    private @Nullable ByteSource file;
    private @Nullable ParityWriter parity;
    private int parityPercent;
    private long written;
    private long address;

    /** The archive that volumes last came from, and what is added to their addresses. */
    private @Nullable AddressSpace origin;

    private long shift;

    public ArchiveWriter(OutputStream out) {
        this(out, Codecs.DEFAULT);
    }

    public ArchiveWriter(OutputStream out, int emptyCodec) {
        this(out, emptyCodec, Budget.standard());
    }

    /** {@code emptyCodec} gives the archive its scheme if it ends without a volume. */
    public ArchiveWriter(OutputStream out, int emptyCodec, Budget budget) {
        this(out, emptyCodec, budget, new Tally());
    }

    private ArchiveWriter(OutputStream out, int emptyCodec, Budget budget, Tally tally) {
        this.out = out;
        this.emptyCodec = emptyCodec;
        this.budget = budget;
        this.tally = tally;
        this.cache = new Cache(budget.usable(Budget.Share.SOURCES));
        this.space = new AddressSpace(cache, budget);
    }

    /** A writer of what is to follow the last byte of an archive. */
    static ArchiveWriter after(ArchiveReader archive, Index index, OutputStream out) {
        ArchiveWriter writer = new ArchiveWriter(out, index.emptyCodec(), archive.budget(), new Tally(index));
        for (int volume = 0; volume < index.placements().size(); volume++) {
            Placement placement = index.placements().get(volume);
            if (placement.span() > 0) {
                writer.space.add(placement.address(), placement.span(), writer.new Old(archive, volume));
            }
        }
        writer.written = index.archiveBytes();
        writer.address = writer.tally.last().addressEnd();
        writer.protect(index.parity());
        return writer;
    }

    /**
     * Makes the next volume take the address of one from another archive, as {@link #accept} would give that. Text
     * that is encoded again in an old volume's place then stays where later volumes copy it from.
     */
    public void alignWith(Volume old) {
        alignWith(old, 0);
    }

    /** The same for the address of the old volume's byte {@code within}. */
    public void alignWith(Volume old, long within) {
        if (!(old.earlier() instanceof AddressSpace.Before before) || before.space() == space) {
            return;
        }
        long wanted = before.end() + within;
        if (before.space() != origin) {
            origin = before.space();
            shift = address - wanted;
        }
        address = Math.max(address, Math.min(wanted, Grammar.MAX_LENGTH - Math.max(0, shift)) + shift);
    }

    /** Adds this share of recovery data, in percent. Call it before anything is written. */
    public void protect(int percent) {
        parityPercent = percent;
        parity = percent == 0 ? null : new ParityWriter(percent, written, budget);
    }

    /** Has new volumes read back from the file that the stream writes, which spares keeping them anywhere else. */
    public void readBackFrom(ByteSource written) {
        file = written;
    }

    /** Says that the next volume does not follow on from the last that came from another archive, even if it did there. */
    public void endSource() {
        origin = null;
    }

    @Override
    public void accept(Volume volume) throws IOException {
        alignWith(volume);
        long span = Codecs.span(volume, budget);
        Tally.requireRoom(address, span);
        boolean isOld = volume.earlier() instanceof AddressSpace.Before before && before.space() != space;
        if (isOld) {
            requireSources(volume);
        }
        List<byte[]> sides = new ArrayList<>();
        for (int type : volume.sideTypes()) {
            sides.add(Objects.requireNonNull(volume.side(type)));
        }
        Tally.requireRoom(tally.length(), volume.header().length());
        byte[] header = VolumeFrame.encode(volume, sides, tally.length(), address, span);
        VolumeFrame frame = VolumeFrame.read(
                new ByteArrayInputStream(header),
                ArchiveFormat.VERSION,
                "volume " + (tally.placements().size() + 1));
        start();
        tally.add(frame, written);
        write(header);
        List<byte[]> parts = new ArrayList<>();
        for (int index = 0; index < volume.partCount() + sides.size(); index++) {
            byte[] part = index < volume.partCount() ? volume.part(index) : sides.get(index - volume.partCount());
            writePart(part);
            if (spool != null && file == null && !isOld) {
                parts.add(part);
            }
        }
        if (parity != null) {
            writeUnprotected(parity.afterVolume());
        }
        if (span > 0 && isOld) {
            space.add(address, span, ForwardingVolume.after(space.before(address), volume));
        } else if (span > 0 && file != null) {
            out.flush();
            space.add(
                    address, span, new StoredVolume(file, tally.last().start(), frame, space.before(address), budget));
        } else if (span > 0 && spool != null) {
            space.add(address, span, spool.keep(frame, parts, space.before(address)));
        }
        address += span;
    }

    /** From the first call on, new volumes are kept for later ones to copy from, until the archive ends. */
    @Override
    public Earlier earlier() {
        keepVolumes();
        return space.before(address);
    }

    /** Keeps new volumes even if no encoder asks for them, since an old volume may copy from their text. */
    void keepVolumes() {
        if (spool == null) {
            spool = new Spool(budget);
        }
    }

    /** Ends an archive of one unnamed member, and flushes. */
    public void finish() throws IOException {
        finish(List.of(MemberEntry.unnamed(tally.length())));
    }

    /** Ends an archive whose text is these members' texts in order, and flushes. */
    public void finish(List<MemberEntry> members) throws IOException {
        finish(members, Ending.FINAL);
    }

    void finish(List<MemberEntry> members, Ending ending) throws IOException {
        long length = 0;
        for (MemberEntry member : members) {
            length = Math.addExact(length, member.length());
        }
        if (length != tally.length()) {
            throw new IllegalArgumentException("members of " + length + " bytes for a text of " + tally.length());
        }
        release();
        start();
        byte[] index = Index.encode(tally, written, emptyCodec, members, parityPercent);
        if (parity != null) {
            // The index gives the size of the recovery data before it, which in turn depends on the index's.
            for (long assumed = 0; assumed != parity.bytesBeforeIndex(index.length); ) {
                assumed = parity.bytesBeforeIndex(index.length);
                index = Index.encode(tally, written + assumed, emptyCodec, members, parityPercent);
            }
            writeUnprotected(parity.beforeIndex(index));
        }
        index[index.length - 1] = ending.code;
        writeUnprotected(List.of(index));
        out.flush();
    }

    /** Lets go of the volumes that were kept. Call it when the archive is given up. */
    public void release() throws IOException {
        cache.close();
        if (spool != null) {
            spool.close();
        }
    }

    /** The number of volumes so far. */
    public int volumeCount() {
        return tally.placements().size();
    }

    /** The bytes of text in the volumes so far. */
    public long textLength() {
        return tally.length();
    }

    /** The bytes of the archive so far. */
    public long archiveBytes() {
        return written;
    }

    /** A volume that has lost its sources would still look sound until it was read. */
    private void requireSources(Volume old) throws IOException {
        long[] ranges = Codecs.sources(old, budget);
        if (ranges.length > 0 && address != old.earlier().end() + shift) {
            throw new IllegalStateException("a volume was moved away from those that it copies from");
        }
        Earlier earlier = space.before(address);
        for (int range = 0; range < ranges.length; range += 2) {
            for (long at = ranges[range] + shift; at < ranges[range + 1] + shift; ) {
                Earlier.Place place = earlier.at(at);
                at = place.address() + place.span();
            }
        }
    }

    private void start() throws IOException {
        if (written == 0) {
            write(ArchiveFormat.MAGIC);
            write(new byte[] {ArchiveFormat.VERSION});
        }
    }

    private void writePart(byte[] part) throws IOException {
        Budget.checkInterrupt();
        ByteWriter checksum = new ByteWriter();
        checksum.writeInt(Crc32c.of(part));
        write(part);
        write(checksum.toArray());
    }

    private void write(byte[] bytes) throws IOException {
        if (parity != null) {
            parity.add(bytes);
        }
        writeUnprotected(List.of(bytes));
    }

    private void writeUnprotected(List<byte[]> pieces) throws IOException {
        for (byte[] bytes : pieces) {
            for (int at = 0; at < bytes.length; at += MAX_WRITE) {
                out.write(bytes, at, Math.min(MAX_WRITE, bytes.length - at));
            }
            written += bytes.length;
        }
    }

    /** A volume of the archive that is being added to, seen with this writer's cache. */
    private final class Old implements AddressSpace.Loader {
        private final ArchiveReader archive;
        private final int index;

        Old(ArchiveReader archive, int index) {
            this.archive = archive;
            this.index = index;
        }

        @Override
        public Volume load() throws IOException {
            Volume volume = archive.volume(index);
            return ForwardingVolume.after(space.before(volume.earlier().end()), volume);
        }
    }
}
