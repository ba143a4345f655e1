package dev.refrain.naive;

import static dev.refrain.naive.Bytes.check;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The frames of one archive of either version, from docs/format.md. */
final class NaiveArchive {
    private static final int FINAL = 0xFE;
    private static final int CONTINUED = 0x39;
    private static final int PENDING = 0xC1;
    private static final int PACKET_BYTES = 541;
    private static final long FILTER = 6;

    /** What an index must say of a volume. */
    private record Entry(long bytes, long length, long gap, long hole, long span) {}

    final List<NaiveDecoder.Volume> volumes = new ArrayList<>();
    final ByteArrayOutputStream text = new ByteArrayOutputStream();

    /** Those of the last index. */
    Bytes fields;

    private final List<Entry> entries = new ArrayList<>();
    private final NaiveVolumes decoded;
    private final Set<String> met;
    private final Bytes in;
    private final boolean old;
    private int volumesEnd;
    private long addressesEnd;

    NaiveArchive(Bytes in, Set<String> met) {
        this.in = in;
        this.met = met;
        in.expect(0x89, 0x52, 0x46, 0x4E);
        int version = in.next();
        check(version == 1 || version == 2, "the version");
        met.add("version " + version);
        old = version == 1;
        decoded = new NaiveVolumes(!old, met);
        volumesEnd = in.at;
        int ending = CONTINUED;
        while (ending == CONTINUED) {
            switch (in.peek()) {
                case 0xF5 -> volume();
                case 0xF6 -> packet();
                default -> ending = index();
            }
        }
        if (ending == PENDING && in.hasMore() && in.peek() != 0x89) {
            met.add("uncommitted addition");
            in.rest();
        }
    }

    private void packet() {
        check(!old, "a packet in version 1");
        met.add("packet");
        int start = in.at;
        in.expect(0xF6, 0x70, 0xC3, 0x9B);
        in.take(PACKET_BYTES - 8);
        check(Bytes.crc(in.data, start, in.at) == in.u32(), "a packet's crc");
    }

    private void volume() {
        int start = in.at;
        Bytes header = old ? in.frame(0xF5, 0x76, 0xC1, 0x9E) : in.frame(0xF5, 0x62, 0xC2, 0x9D);
        NaiveDecoder.Volume volume = new NaiveDecoder.Volume(
                header.count(), header.varint(), header.u32(), header.varint(), new ArrayList<>());
        long lines = old ? 0 : header.varint();
        check(old || header.varint() == text.size(), "a volume's offset");
        long address = old ? text.size() : unlessZero(header.varint(), text.size());
        long span = old ? volume.length() : unlessZero(header.varint(), volume.length());
        List<Long> sideTypes = old ? List.of() : sideTypes(header);
        for (int parts = header.count(); parts > 0; parts--) {
            volume.parts().add(part(header.count()));
        }
        Map<Long, byte[]> sides = new HashMap<>();
        for (long type : sideTypes) {
            sides.put(type, part(header.count()));
        }
        check(!header.hasMore(), "bytes after a header");
        check(address >= addressesEnd, "addresses that do not rise");
        if (address > addressesEnd) {
            met.add("hole");
        }
        byte[] own = decoded.add(volume, address, span);
        check(lines == 0 || lines == linesField(own), "the count of newlines");
        if (sides.containsKey(FILTER)) {
            NaiveFilter.requireCovers(sides.get(FILTER), own);
        }
        volumes.add(volume);
        text.writeBytes(own);
        entries.add(new Entry(in.at - start, volume.length(), start - volumesEnd, address - addressesEnd, span));
        volumesEnd = in.at;
        addressesEnd = address + span;
    }

    private static long unlessZero(long field, long otherwise) {
        return field == 0 ? otherwise : field - 1;
    }

    private static long linesField(byte[] text) {
        long newlines = 0;
        for (byte value : text) {
            newlines += value == '\n' ? 1 : 0;
        }
        return 1 + 2 * newlines + (text.length > 0 && text[text.length - 1] == '\n' ? 1 : 0);
    }

    private List<Long> sideTypes(Bytes header) {
        List<Long> types = new ArrayList<>();
        long last = 0;
        for (int left = header.count(); left > 0; left--) {
            long type = header.varint();
            check(type > last && type % 2 == 0, "a side part's type");
            met.add("side part " + type);
            types.add(type);
            last = type;
        }
        return types;
    }

    private byte[] part(int length) {
        byte[] part = in.take(length);
        check(in.u32() == Bytes.crc(part), "a part's crc");
        return part;
    }

    /** Returns the trailer's ending. */
    private int index() {
        int start = in.at;
        Bytes table = in.frame(old ? 0x49 : 0x58);
        check(in.at - start == in.u32(), "the trailer");
        in.expect(0x72);
        check(table.varint() == entries.size(), "the number of volumes");
        for (Entry entry : entries) {
            check(entry.equals(entry(table)), "a volume's entry in the index");
        }
        check(old || table.varint() == start - volumesEnd, "the gap before the index");
        if (entries.isEmpty()) {
            table.varint();
        }
        check(table.u32() == Bytes.crc(text.toByteArray()), "the archive's checksum");
        fields = table;
        int ending = in.next();
        check(ending == FINAL || (!old && (ending == CONTINUED || ending == PENDING)), "the ending");
        met.add(ending == FINAL ? "final" : ending == CONTINUED ? "continued" : "pending");
        return ending;
    }

    private Entry entry(Bytes table) {
        long bytes = table.varint();
        long length = table.varint();
        if (old || bytes % 2 == 0) {
            return new Entry(old ? bytes : bytes / 2, length, 0, 0, length);
        }
        return new Entry(bytes / 2, length, table.varint(), table.varint(), table.varint());
    }
}
