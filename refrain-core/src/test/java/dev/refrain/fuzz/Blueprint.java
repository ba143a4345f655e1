package dev.refrain.fuzz;

import static dev.refrain.fuzz.Specimens.bytes;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.refrain.internal.base.coding.ByteWriter;
import dev.refrain.internal.base.coding.Crc32c;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.container.format.Codecs;
import dev.refrain.internal.model.volume.Volume;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An archive without its lengths and checksums, so that changes reach the decoders. As a fuzzer's input it is the
 * index's fields, and then each volume after {@link #VOLUME}: its header in {@link #HEADER_BYTES}, each part after
 * {@link #PART}, and each side part, with its type as a first byte, after {@link #SIDE}.
 */
final class Blueprint {
    private static final String VOLUME = "<VOL";
    private static final String PART = "<PRT";
    private static final String SIDE = "<SID";
    private static final int HEADER_BYTES = 41;
    static final int PACKET_BYTES = 541;

    /** A volume, whose {@code lines} and {@code span} are as a header stores them. */
    static final class Sketch {
        final List<byte[]> parts = new ArrayList<>();
        final List<Integer> sideTypes = new ArrayList<>();
        Volume.Header header;
        long lines;
        long hole;
        long span;

        /** The side parts follow the others in {@link #parts}. */
        int ownParts() {
            return parts.size() - sideTypes.size();
        }

        long addresses() {
            return span == 0 ? header.length() : span - 1;
        }
    }

    final List<Sketch> volumes = new ArrayList<>();
    private byte[] fields = {};

    /** From a fuzzer's input. */
    static Blueprint parse(byte[] input) {
        Blueprint blueprint = new Blueprint();
        List<byte[]> volumes = split(input, VOLUME);
        blueprint.fields = volumes.get(0);
        for (byte[] volume : volumes.subList(1, volumes.size())) {
            List<byte[]> sides = split(volume, SIDE);
            List<byte[]> pieces = split(sides.get(0), PART);
            ByteBuffer header = ByteBuffer.wrap(Arrays.copyOf(pieces.get(0), HEADER_BYTES));
            header.order(ByteOrder.LITTLE_ENDIAN);
            Sketch sketch = new Sketch();
            sketch.header = new Volume.Header(
                    header.get() & 63,
                    header.getLong() & Long.MAX_VALUE,
                    header.getInt(),
                    header.getLong() & Long.MAX_VALUE);
            sketch.lines = header.getLong() & Long.MAX_VALUE;
            sketch.hole = header.getInt() & Integer.MAX_VALUE;
            sketch.span = header.getLong() & Long.MAX_VALUE;
            sketch.parts.addAll(pieces.subList(1, pieces.size()));
            for (byte[] side : sides.subList(1, sides.size())) {
                if (side.length > 0) {
                    sketch.sideTypes.add(side[0] & 15);
                    sketch.parts.add(Arrays.copyOfRange(side, 1, side.length));
                }
            }
            blueprint.volumes.add(sketch);
        }
        return blueprint;
    }

    /** Of a sound archive's volumes, and of the fields of its index if it has named members. */
    static Blueprint of(byte[] archive) throws IOException {
        Blueprint blueprint = new Blueprint();
        try (ArchiveReader reader = ArchiveReader.open(archive, Fuzzing.BUDGET)) {
            if (reader.members().get(0).isNamed()) {
                blueprint.fields = fieldsOf(archive, reader.checksum());
            }
            long address = 0;
            for (int i = 0; i < reader.volumeCount(); i++) {
                Volume volume = reader.volume(i);
                Sketch sketch = blueprint.add(volume);
                long span = Codecs.span(volume, Fuzzing.BUDGET);
                sketch.span = span == volume.header().length() ? 0 : span + 1;
                sketch.hole = Math.max(0, volume.earlier().end() - address);
                address += sketch.hole + span;
            }
        }
        return blueprint;
    }

    Sketch add(Volume volume) throws IOException {
        Sketch sketch = new Sketch();
        sketch.header = volume.header();
        sketch.lines =
                volume.newlines() == Volume.UNCOUNTED ? 0 : 1 + 2 * volume.newlines() + (volume.endsLine() ? 1 : 0);
        for (int part = 0; part < volume.partCount(); part++) {
            sketch.parts.add(volume.part(part));
        }
        for (int type : volume.sideTypes()) {
            sketch.sideTypes.add(type);
            sketch.parts.add(volume.side(type));
        }
        volumes.add(sketch);
        return sketch;
    }

    /** As a fuzzer's input. */
    byte[] toInput() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(fields);
        for (Sketch sketch : volumes) {
            out.writeBytes(bytes(VOLUME));
            out.writeBytes(ByteBuffer.allocate(HEADER_BYTES)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .put((byte) sketch.header.codec())
                    .putLong(sketch.header.length())
                    .putInt(sketch.header.checksum())
                    .putLong(sketch.header.size())
                    .putLong(sketch.lines)
                    .putInt((int) sketch.hole)
                    .putLong(sketch.span)
                    .array());
            for (int part = 0; part < sketch.parts.size(); part++) {
                int side = part - sketch.ownParts();
                out.writeBytes(bytes(
                        side < 0
                                ? PART
                                : SIDE + (char) sketch.sideTypes.get(side).intValue()));
                out.writeBytes(sketch.parts.get(part));
            }
        }
        return out.toByteArray();
    }

    /** The fields lie between the text's checksum and the index's own. */
    private static byte[] fieldsOf(byte[] archive, int checksum) {
        ByteWriter mark = new ByteWriter();
        mark.writeInt(checksum);
        int from = new String(archive, ISO_8859_1).lastIndexOf(new String(mark.toArray(), ISO_8859_1)) + 4;
        return Arrays.copyOfRange(archive, from, archive.length - 10);
    }

    private static List<byte[]> split(byte[] bytes, String separator) {
        return Arrays.stream(new String(bytes, ISO_8859_1).split(separator, -1))
                .map(piece -> piece.getBytes(ISO_8859_1))
                .toList();
    }

    /** Whether a search may believe a summary, and so a forged one. A page of records has its own. */
    boolean mayHaveSummaries() {
        return volumes.stream()
                .anyMatch(sketch -> !sketch.sideTypes.isEmpty()
                        || List.of(3, 4, PagedDraft.RECORDS).contains(sketch.header.codec()));
    }

    /** Gives the volumes the checksums and the counts of newlines of this text, which has their length. */
    void vouchFor(byte[] text) {
        int at = 0;
        for (Sketch sketch : volumes) {
            Volume.Header old = sketch.header;
            byte[] own = Arrays.copyOfRange(text, at, at + (int) old.length());
            sketch.header = new Volume.Header(old.codec(), old.length(), Crc32c.of(own), old.size());
            long newlines =
                    IntStream.range(0, own.length).filter(i -> own[i] == '\n').count();
            sketch.lines =
                    sketch.lines == 0 ? 0 : 1 + 2 * newlines + (newlines > 0 && own[own.length - 1] == '\n' ? 1 : 0);
            at += own.length;
        }
    }

    byte[] build() {
        ByteWriter out = new ByteWriter();
        out.writeBytes(new byte[] {(byte) 0x89, 'R', 'F', 'N', 2});
        ByteWriter table = new ByteWriter();
        table.writeVarint(volumes.size());
        int checksum = 0;
        long offset = 0;
        long address = 0;
        for (Sketch sketch : volumes) {
            long length = sketch.header.length();
            address = (address + sketch.hole) & Long.MAX_VALUE;
            byte[] volume = volume(sketch, offset, address);
            out.writeBytes(volume);
            boolean irregular = sketch.hole > 0 || sketch.addresses() != length;
            table.writeVarint(2L * volume.length + (irregular ? 1 : 0));
            table.writeVarint(length);
            if (irregular) {
                table.writeVarint(0);
                table.writeVarint(sketch.hole);
                table.writeVarint(sketch.addresses());
            }
            checksum = Crc32c.combine(checksum, sketch.header.checksum(), length);
            offset = (offset + length) & Long.MAX_VALUE;
            address += sketch.addresses();
        }
        table.writeVarint(0);
        if (volumes.isEmpty()) {
            table.writeVarint(1);
        }
        table.writeInt(checksum);
        table.writeBytes(fields);
        byte[] index = frame(new byte[] {0x58}, table.toArray());
        out.writeBytes(index);
        out.writeInt(index.length);
        out.writeBytes(new byte[] {0x72, (byte) 0xFE});
        return out.toArray();
    }

    private static byte[] volume(Sketch sketch, long offset, long address) {
        ByteWriter body = new ByteWriter();
        body.writeVarint(sketch.header.codec());
        body.writeVarint(sketch.header.length());
        body.writeInt(sketch.header.checksum());
        body.writeVarint(sketch.header.size());
        body.writeVarint(sketch.lines);
        body.writeVarint(offset);
        body.writeVarint(address == offset ? 0 : (address + 1) & Long.MAX_VALUE);
        body.writeVarint(sketch.span);
        body.writeVarint(sketch.sideTypes.size());
        sketch.sideTypes.forEach(body::writeVarint);
        body.writeVarint(sketch.ownParts());
        sketch.parts.forEach(part -> body.writeVarint(part.length));
        ByteWriter out = new ByteWriter();
        out.writeBytes(frame(new byte[] {(byte) 0xF5, 0x62, (byte) 0xC2, (byte) 0x9D}, body.toArray()));
        for (byte[] part : sketch.parts) {
            out.writeBytes(part);
            out.writeInt(Crc32c.of(part));
        }
        return out.toArray();
    }

    private static byte[] frame(byte[] mark, byte[] body) {
        ByteWriter frame = new ByteWriter();
        frame.writeBytes(mark);
        frame.writeVarint(body.length);
        frame.writeBytes(body);
        frame.writeInt(Crc32c.of(frame.toArray()));
        return frame.toArray();
    }

    /** Repairs the checksums of the frames and packets in a file of either version, so that their fields can be forged. */
    static byte[] withFramesRepaired(byte[] input) {
        byte[] archive = input.clone();
        for (int at = 0; at + 5 < archive.length; at++) {
            int end = checksumAfter(archive, at);
            if (end > at && end + 4 <= archive.length) {
                int checksum = Crc32c.of(Arrays.copyOfRange(archive, at, end));
                ByteBuffer.wrap(archive).order(ByteOrder.LITTLE_ENDIAN).putInt(end, checksum);
                at = end + 3;
            }
        }
        return archive;
    }

    static boolean isPacket(byte[] archive, int at) {
        return archive[at] == (byte) 0xF6 && archive[at + 1] == 0x70 && archive[at + 2] == (byte) 0xC3;
    }

    /** Where the checksum is of a short frame or a packet that starts here; before here if none does. */
    private static int checksumAfter(byte[] archive, int at) {
        if (isPacket(archive, at)) {
            return at + PACKET_BYTES - 4;
        }
        if (archive[at] == (byte) 0xF5
                && (archive[at + 1] == 0x76 || archive[at + 1] == 0x62)
                && archive[at + 4] >= 0) {
            return at + 5 + archive[at + 4];
        }
        // An index's mark is a common byte, so it counts only before a trailer.
        int end = at + 2 + archive[at + 1];
        boolean isIndex = (archive[at] == 0x49 || archive[at] == 0x58) && end > at && end + 8 < archive.length;
        return isIndex && archive[end + 7] == 0 && archive[end + 8] == 0x72 ? end : -1;
    }
}
