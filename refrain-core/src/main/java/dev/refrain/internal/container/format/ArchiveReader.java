package dev.refrain.internal.container.format;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.coding.Crc32c;
import dev.refrain.internal.base.io.ByteSource;
import dev.refrain.internal.model.grammar.Cache;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.GrammarBuilder;
import dev.refrain.internal.model.volume.Volume;
import java.io.Closeable;
import java.io.IOException;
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
    private final List<Slot> slots = new ArrayList<>();
    private final Grammar text;

    ArchiveReader(ByteSource source, Budget budget) throws IOException {
        this.source = source;
        this.budget = budget;
        this.cache = new Cache(budget.usableMemory() / 2);
        this.segments = Segment.locate(source);
        GrammarBuilder whole = new GrammarBuilder();
        Map<Long, Slot> firstOfShape = new HashMap<>();
        for (Segment segment : segments) {
            Index index = segment.index();
            Tally.requireRoom(whole.length(), index.length());
            long start = segment.start() + Layout.START_BYTES;
            for (int volume = 0; volume < index.count(); volume++) {
                Slot slot = new Slot(start, index.storedLength(volume), whole.length(), index.textLength(volume));
                slots.add(slot);
                slot.twin = firstOfShape.putIfAbsent(slot.length * 31 + slot.storedLength, slot);
                whole.append(Grammar.deferred(slot, slot.length));
                start += slot.storedLength;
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

    /** The cache that this archive's volumes and pages share: half of the budget's memory. */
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
        return index == slots.size() ? length() : slots.get(index).offset;
    }

    /** Where a volume starts in the file. */
    public long volumeStart(int index) {
        return slots.get(index).start;
    }

    /** The bytes that a volume takes in the file. */
    public int volumeBytes(int index) {
        return slots.get(index).storedLength;
    }

    /** A volume's text, opened through the cache. */
    public Grammar volumeText(int index) throws IOException {
        return slots.get(index).open();
    }

    /** The scheme's name, or {@code mixed}. Reads every volume's header. */
    public String scheme() throws IOException {
        String scheme =
                Codecs.schemeName(slots.isEmpty() ? segments.get(0).index().emptyCodec() : codec(0));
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
        for (Slot slot : slots) {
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
            while (tally.count() < segment.index().count()) {
                StoredVolume volume = slots.get(next++).volume();
                tally.add(volume.header(), volume.storedLength());
            }
            segment.index().requireMatch(tally);
            segment.index().members(budget);
        }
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
        source.close();
    }

    private int codec(int index) throws IOException {
        return volume(index).header().codec();
    }

    /** A volume's place in the file and in the text. */
    private final class Slot extends Cache.Entry<Grammar> implements Grammar.Source {
        // An estimate of the grammar's nodes, which would cost as much to count as to build. Pages weigh themselves.
        private static final int HEAP_PER_STORED_BYTE = 4;
        private static final int HEAP_PER_ITEM = 256;

        private final int number = slots.size() + 1;
        private final long start;
        private final int storedLength;
        private final long offset;
        private final long length;
        private long items;

        /** An earlier volume that may have the same bytes, as when an archive is joined to itself. */
        private @Nullable Slot twin;

        Slot(long start, int storedLength, long offset, long length) {
            super(cache);
            this.start = start;
            this.storedLength = storedLength;
            this.offset = offset;
            this.length = length;
        }

        StoredVolume volume() throws IOException {
            String name = "volume " + number;
            StoredVolume volume = new StoredVolume(source, start, source.size(), name, budget);
            if (volume.storedLength() != storedLength || volume.header().length() != length) {
                throw new CorruptArchiveException(name + " is not the one that the index lists");
            }
            return volume;
        }

        @Override
        public Grammar open() throws IOException {
            return get();
        }

        @Override
        protected Grammar load() throws IOException {
            Volume volume = volume();
            items = Math.min(volume.header().size(), Integer.MAX_VALUE);
            if (twin != null && twin.storedLength == storedLength && source.repeats(twin.start, start, storedLength)) {
                return twin.open();
            }
            return Codecs.open(volume, cache, budget);
        }

        /** At most half of the cache, so that a volume and its own pages do not keep evicting each other. */
        @Override
        protected long weigh(Grammar loaded) {
            return Math.min(
                    (long) HEAP_PER_STORED_BYTE * storedLength + HEAP_PER_ITEM * items, budget.usableMemory() / 4);
        }
    }
}
