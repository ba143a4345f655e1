package dev.refrain.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.refrain.internal.base.coding.ByteWriter;
import dev.refrain.internal.base.coding.Crc32c;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.model.volume.Volume;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * An archive without its lengths and checksums, so that a fuzzer's changes reach the decoders. It is the index's
 * fields, and then each volume after {@link #VOLUME}: its codec as a byte, its text's length, checksum and size, and
 * each part after {@link #PART}.
 */
final class Blueprint {
    private static final String VOLUME = "<VOL";
    private static final String PART = "<PRT";
    private static final int HEADER_BYTES = 21;

    private final byte[] fields;
    private final List<Volume.Header> headers = new ArrayList<>();
    private final List<List<byte[]>> parts = new ArrayList<>();

    Blueprint(byte[] input) {
        List<byte[]> volumes = split(input, VOLUME);
        fields = volumes.get(0);
        for (byte[] volume : volumes.subList(1, volumes.size())) {
            List<byte[]> pieces = split(volume, PART);
            ByteBuffer header = ByteBuffer.wrap(Arrays.copyOf(pieces.get(0), HEADER_BYTES));
            header.order(ByteOrder.LITTLE_ENDIAN);
            headers.add(new Volume.Header(
                    header.get() & 31,
                    header.getLong() & Long.MAX_VALUE,
                    header.getInt(),
                    header.getLong() & Long.MAX_VALUE));
            parts.add(pieces.subList(1, pieces.size()));
        }
    }

    /** The blueprint of a sound archive's volumes, and of the fields of its index if it has just one. */
    static byte[] of(byte[] archive) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (ArchiveReader reader = ArchiveReader.open(archive, Fuzzing.BUDGET)) {
            if (reader.members().get(0).isNamed()) {
                out.write(fieldsOf(archive, reader.checksum()));
            }
            for (int i = 0; i < reader.volumeCount(); i++) {
                Volume volume = reader.volume(i);
                Volume.Header header = volume.header();
                out.write(VOLUME.getBytes(ISO_8859_1));
                out.write(ByteBuffer.allocate(HEADER_BYTES)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .put((byte) header.codec())
                        .putLong(header.length())
                        .putInt(header.checksum())
                        .putLong(header.size())
                        .array());
                for (int part = 0; part < volume.partCount(); part++) {
                    out.write(PART.getBytes(ISO_8859_1));
                    out.write(volume.part(part));
                }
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

    /** Gives the volumes the checksums of this text, which has their length. */
    void vouchFor(byte[] text) {
        int at = 0;
        for (int i = 0; i < headers.size(); i++) {
            Volume.Header old = headers.get(i);
            int checksum = Crc32c.of(Arrays.copyOfRange(text, at, at + (int) old.length()));
            headers.set(i, new Volume.Header(old.codec(), old.length(), checksum, old.size()));
            at += (int) old.length();
        }
    }

    byte[] build() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(new byte[] {(byte) 0x89, 'R', 'F', 'N', 1});
        ByteWriter table = new ByteWriter();
        table.writeVarint(headers.size());
        int checksum = 0;
        for (int i = 0; i < headers.size(); i++) {
            int start = out.size();
            writeVolume(headers.get(i), parts.get(i), out);
            table.writeVarint(out.size() - start);
            table.writeVarint(headers.get(i).length());
            checksum = Crc32c.combine(
                    checksum, headers.get(i).checksum(), headers.get(i).length());
        }
        if (headers.isEmpty()) {
            table.writeVarint(1);
        }
        table.writeInt(checksum);
        table.writeBytes(fields);
        int start = out.size();
        writeFrame(new byte[] {0x49}, table.toArray(), out);
        writeInt(out.size() - start, out);
        out.writeBytes(new byte[] {0x72, (byte) 0xFE});
        return out.toByteArray();
    }

    private static void writeVolume(Volume.Header header, List<byte[]> parts, ByteArrayOutputStream out) {
        ByteWriter body = new ByteWriter();
        body.writeVarint(header.codec());
        body.writeVarint(header.length());
        body.writeInt(header.checksum());
        body.writeVarint(header.size());
        body.writeVarint(parts.size());
        parts.forEach(part -> body.writeVarint(part.length));
        writeFrame(new byte[] {(byte) 0xF5, 0x76, (byte) 0xC1, (byte) 0x9E}, body.toArray(), out);
        for (byte[] part : parts) {
            out.writeBytes(part);
            writeInt(Crc32c.of(part), out);
        }
    }

    private static void writeFrame(byte[] mark, byte[] body, ByteArrayOutputStream out) {
        ByteWriter frame = new ByteWriter();
        frame.writeBytes(mark);
        frame.writeVarint(body.length);
        frame.writeBytes(body);
        out.writeBytes(frame.toArray());
        writeInt(Crc32c.of(frame.toArray()), out);
    }

    private static void writeInt(int value, ByteArrayOutputStream out) {
        for (int shift = 0; shift < 32; shift += 8) {
            out.write(value >>> shift);
        }
    }

    /** Repairs the frames of a whole archive in place, so that their own fields can be fuzzed too. */
    static byte[] withFramesRepaired(byte[] input) {
        byte[] archive = input.clone();
        for (int at = 0; at + 5 < archive.length; at++) {
            int mark = archive[at] == 0x49 ? 1 : archive[at] == (byte) 0xF5 && archive[at + 1] == 0x76 ? 4 : 0;
            int end = at + mark + 1 + archive[at + mark];
            boolean fits = mark > 0 && archive[at + mark] >= 0 && end + 4 <= archive.length;
            // A 49 is common, so it counts only before a trailer.
            if (fits && (mark == 4 || (end + 8 < archive.length && archive[end + 8] == 0x72))) {
                int checksum = Crc32c.of(Arrays.copyOfRange(archive, at, end));
                ByteBuffer.wrap(archive).order(ByteOrder.LITTLE_ENDIAN).putInt(end, checksum);
            }
        }
        return archive;
    }
}
