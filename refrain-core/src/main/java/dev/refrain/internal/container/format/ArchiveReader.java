package dev.refrain.internal.container.format;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.coding.Crc32c;
import dev.refrain.internal.base.io.ByteSource;
import dev.refrain.internal.container.parity.ParityGroup;
import dev.refrain.internal.model.grammar.Cache;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.GrammarBuilder;
import dev.refrain.internal.model.volume.Volume;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Random access to an archive, or to concatenated archives as one. Opening reads only the index; volumes are opened
 * when their text is first wanted. Volumes count from 0 here and from 1 in messages. Thread-safe.
 */
public final class ArchiveReader implements Closeable {
    /** The scheme of concatenated archives of different schemes. */
    private static final String MIXED = "mixed";

    private final ByteSource source;
    private final Budget budget;
    private final Cache cache;
    private final List<Segment> segments;
    private final List<VolumeSlot> slots = new ArrayList<>();
    private final Grammar text;

    private final @Nullable CorruptArchiveException damage;

    ArchiveReader(ByteSource source, Budget budget) throws IOException {
        this(source, budget, Segment.locate(source, budget), null);
    }

    private ArchiveReader(
            ByteSource source, Budget budget, List<Segment> segments, @Nullable CorruptArchiveException damage)
            throws IOException {
        this.source = source;
        this.budget = budget;
        this.cache = new Cache(budget.usable(Budget.Share.CACHE));
        this.segments = segments;
        this.damage = damage;
        GrammarBuilder whole = new GrammarBuilder();
        Map<Long, VolumeSlot> firstOfShape = new HashMap<>();
        for (Segment segment : segments) {
            Tally.requireRoom(whole.length(), segment.index().length());
            AddressSpace space = new AddressSpace(cache, budget);
            for (Placement placement : segment.index().placements()) {
                VolumeSlot previous = slots.isEmpty() ? null : slots.get(slots.size() - 1);
                VolumeSlot slot = new VolumeSlot(this, previous, segment, placement, space);
                slots.add(slot);
                slot.mayRepeat(firstOfShape.putIfAbsent(placement.length() * 31 + placement.storedLength(), slot));
                whole.append(Grammar.deferred(slot, placement.length()));
            }
        }
        this.text = whole.build();
    }

    public static ArchiveReader open(Path path, Budget budget) throws IOException {
        return open(ByteSource.open(path), budget);
    }

    public static ArchiveReader open(byte[] bytes, Budget budget) throws IOException {
        return open(ByteSource.of(bytes), budget);
    }

    /** Takes the source over, and closes it on failure too. */
    public static ArchiveReader open(ByteSource source, Budget budget) throws IOException {
        try {
            return new ArchiveReader(source, budget);
        } catch (IOException | RuntimeException e) {
            source.close();
            throw e;
        }
    }

    /** The same, but a file whose structure breaks off opens as far as it is whole, if any of it is. */
    public static ArchiveReader openIntact(ByteSource source, Budget budget) throws IOException {
        try {
            try {
                return new ArchiveReader(source, budget);
            } catch (CorruptArchiveException fault) {
                List<Segment> intact = Segment.beforeFault(source, budget);
                if (intact.isEmpty()) {
                    throw fault;
                }
                return new ArchiveReader(source, budget, intact, fault);
            }
        } catch (IOException | RuntimeException e) {
            source.close();
            throw e;
        }
    }

    /** Why the text ends before the file does, if it does. */
    public @Nullable CorruptArchiveException damage() {
        return damage;
    }

    /** The highest format version in the file. */
    public int version() {
        int version = 1;
        for (Segment segment : segments) {
            version = Math.max(version, segment.index().version());
        }
        return version;
    }

    List<Segment> segments() {
        return segments;
    }

    ByteSource source() {
        return source;
    }

    /** The whole text, with a deferred leaf for each volume that has any. */
    public Grammar text() {
        return text;
    }

    public long length() {
        return text.length();
    }

    /** The CRC-32C of the whole text, as the index gives it. */
    public int checksum() {
        int checksum = 0;
        for (Segment segment : segments) {
            checksum = Crc32c.combine(
                    checksum, segment.index().checksum(), segment.index().length());
        }
        return checksum;
    }

    public long archiveBytes() throws IOException {
        return source.size();
    }

    public Budget budget() {
        return budget;
    }

    /** The cache that this archive's volumes and pages share. */
    public Cache cache() {
        return cache;
    }

    public int volumeCount() {
        return slots.size();
    }

    /** Reads a volume's header; its parts are read when they are asked for. */
    public Volume volume(int index) throws IOException {
        return slots.get(index).volume();
    }

    /** Where a volume's text starts in the whole; for {@link #volumeCount}, where the whole ends. */
    public long volumeOffset(int index) {
        return index == slots.size() ? length() : slots.get(index).offset();
    }

    /** Where a volume starts in the file. */
    public long volumeStart(int index) {
        return slots.get(index).start();
    }

    /** The bytes that a volume takes in the file. */
    public int volumeBytes(int index) {
        return slots.get(index).storedBytes();
    }

    /** A volume's text, opened through the cache. */
    public Grammar volumeText(int index) throws IOException {
        return slots.get(index).open();
    }

    /** The codec that would stand for the archive's scheme if it had no volume. */
    public int emptyCodec() throws IOException {
        return slots.isEmpty() ? segments.get(0).index().emptyCodec() : codec(0);
    }

    /** The scheme's name, or {@code mixed}. Reads every volume's header. */
    public String scheme() throws IOException {
        String scheme = Codecs.schemeName(emptyCodec());
        for (int index = 1; index < slots.size(); index++) {
            if (!scheme.equals(Codecs.schemeName(codec(index)))) {
                return MIXED;
            }
        }
        return scheme;
    }

    /** The scheme's own measure, summed over the volumes. Reads every volume's header. */
    public long size() throws IOException {
        long size = 0;
        for (VolumeSlot slot : slots) {
            size += Math.min(slot.volume().header().size(), Long.MAX_VALUE - size);
        }
        return size;
    }

    /** Decodes the list of members. Unnamed members that follow each other are one. */
    public List<MemberEntry> members() throws IOException {
        List<MemberEntry> members = new ArrayList<>();
        for (Segment segment : segments) {
            for (MemberEntry member : segment.index().members(budget)) {
                int last = members.size() - 1;
                if (last >= 0 && !member.isNamed() && !members.get(last).isNamed()) {
                    members.set(last, MemberEntry.unnamed(members.get(last).length() + member.length()));
                } else {
                    members.add(member);
                }
            }
        }
        return members;
    }

    /** Checks every volume's header against the index, and that the list of members can be read. */
    public void verifyIndex() throws IOException {
        int next = 0;
        for (Segment segment : segments) {
            Tally tally = new Tally();
            for (Placement placement : segment.index().placements()) {
                tally.add(slots.get(next++).volume().frame(), placement.start());
            }
            segment.index().requireMatch(tally, segment.index().start());
            segment.index().members(budget);
            verifyBetweenVolumes(segment);
        }
        if (damage != null) {
            throw damage;
        }
    }

    /** Between volumes lie recovery data and the indexes that additions have left behind. */
    private void verifyBetweenVolumes(Segment segment) throws IOException {
        List<Placement> placements = segment.index().placements();
        for (int next = 0; next <= placements.size(); next++) {
            long at = next == 0
                    ? ArchiveFormat.START_BYTES
                    : placements.get(next - 1).end();
            long end = next < placements.size()
                    ? placements.get(next).start()
                    : segment.index().start();
            InputStream in = at == end
                    ? InputStream.nullInputStream()
                    : new BufferedInputStream(source.range(segment.start() + at, segment.start() + end));
            while (at < end) {
                in.mark(1);
                boolean isPacket = ParityGroup.startsPacket(in.read());
                in.reset();
                if (isPacket) {
                    Frames.readPacket(in);
                    at += ParityGroup.PACKET_BYTES;
                    continue;
                }
                Index old = Index.read(in, ArchiveFormat.VERSION);
                if (old.start() != at || old.ending() == Ending.FINAL) {
                    throw Frames.damaged("an earlier index");
                }
                at += old.ownBytes();
            }
        }
    }

    /** Checks every stored byte, and the text of every volume. */
    public void verify() throws IOException {
        Verifier verifier = new Verifier(budget);
        for (int index = 0; index < slots.size(); index++) {
            preloadAfter(index);
            verifier.verifyNext(volume(index));
        }
        verifyIndex();
    }

    /** Has other threads decode the pages that follow a volume's. */
    void preloadAfter(int index) {
        slots.get(index).preloadNext();
    }

    /** The share of recovery data, in percent, that the archive is to be kept with. */
    public int parity() {
        int percent = 0;
        for (Segment segment : segments) {
            percent = Math.max(percent, segment.index().parity());
        }
        return percent;
    }

    /** The volumes in order, for one thread. */
    public VolumeSequence volumes() {
        return new VolumeSequence() {
            private int next;

            @Override
            public @Nullable Volume next() throws IOException {
                if (next < slots.size()) {
                    return volume(next++);
                }
                verifyIndex();
                return null;
            }
        };
    }

    @Override
    public void close() throws IOException {
        cache.close();
        source.close();
    }

    private int codec(int index) throws IOException {
        return volume(index).header().codec();
    }
}
