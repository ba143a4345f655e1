package dev.refrain.internal.container.format;

import dev.refrain.CorruptArchiveException;
import dev.refrain.LimitExceededException;
import dev.refrain.internal.base.coding.ByteReader;
import dev.refrain.internal.base.coding.ByteWriter;
import dev.refrain.internal.base.coding.Crc32c;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.volume.Volume;
import java.io.IOException;
import java.io.InputStream;

/** A volume's stored header, which tells where each of its parts lies. */
final class VolumeFrame {
    private final Volume.Header header;
    private final String name;

    /** Where each part starts, from the volume's start; one more entry gives the volume's end. */
    private final int[] starts;

    private VolumeFrame(Volume.Header header, int[] starts, String name) {
        this.header = header;
        this.starts = starts;
        this.name = name;
    }

    static byte[] encode(Volume volume) throws LimitExceededException {
        Volume.Header header = volume.header();
        ByteWriter body = new ByteWriter();
        body.writeVarint(header.codec());
        body.writeVarint(header.length());
        body.writeInt(header.checksum());
        body.writeVarint(header.size());
        body.writeVarint(volume.partCount());
        long stored = 0;
        for (int part = 0; part < volume.partCount(); part++) {
            body.writeVarint(volume.partLength(part));
            stored += (long) volume.partLength(part) + Layout.CHECKSUM_BYTES;
        }
        byte[] frame = Frames.wrap(Layout.VOLUME_MARK, body.toArray());
        if (stored + frame.length > Layout.MAX_VOLUME_BYTES || volume.partCount() > Layout.MAX_PARTS) {
            throw new LimitExceededException("a volume of " + stored + " bytes in " + volume.partCount()
                    + " parts is over the format's limit of 1 GiB and 2^20 parts; use the phrasebook scheme");
        }
        return frame;
    }

    /** Reads the header of the volume that messages call {@code name}. */
    static VolumeFrame read(InputStream in, String name) throws IOException {
        String what = "the header of " + name;
        byte[] bytes = Frames.read(in, Layout.VOLUME_MARK, Layout.MAX_HEADER_BYTES, what);
        ByteReader body = new ByteReader(bytes, what);
        Volume.Header header = new Volume.Header(
                body.readCount(Integer.MAX_VALUE, "the codec"),
                body.readVarint(Grammar.MAX_LENGTH, "the text's length"),
                body.readInt(),
                body.readVarint());
        int parts = body.readCount(Math.min(Layout.MAX_PARTS, body.remaining()), "the number of parts");
        int[] starts = new int[parts + 1];
        starts[0] = Frames.size(Layout.VOLUME_MARK, bytes.length);
        for (int part = 0; part < parts; part++) {
            int used = starts[part] + Layout.CHECKSUM_BYTES;
            starts[part + 1] = used + body.readCount(Layout.MAX_VOLUME_BYTES - used, "a part's length");
        }
        if (body.remaining() > 0) {
            throw new CorruptArchiveException(what + " goes on after its last field");
        }
        return new VolumeFrame(header, starts, name);
    }

    Volume.Header header() {
        return header;
    }

    int partCount() {
        return starts.length - 1;
    }

    int partStart(int part) {
        return starts[part];
    }

    int partLength(int part) {
        return starts[part + 1] - starts[part] - Layout.CHECKSUM_BYTES;
    }

    int storedLength() {
        return starts[partCount()];
    }

    /** Returns a part's bytes if the checksum that comes next in {@code in} is theirs. */
    byte[] verified(int part, byte[] bytes, InputStream in) throws IOException {
        if (Frames.readInt(in) != Crc32c.of(bytes)) {
            throw new CorruptArchiveException(name + " is damaged: part " + (part + 1) + " fails its checksum");
        }
        return bytes;
    }
}
