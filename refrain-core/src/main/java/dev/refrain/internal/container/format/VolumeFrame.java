package dev.refrain.internal.container.format;

import dev.refrain.CorruptArchiveException;
import dev.refrain.LimitExceededException;
import dev.refrain.RefrainException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.coding.ByteReader;
import dev.refrain.internal.base.coding.ByteWriter;
import dev.refrain.internal.base.coding.Crc32c;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.volume.Volume;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A volume's stored header, which tells where each of its parts and side parts lies. */
final class VolumeFrame {
    private final String name;
    private final int version;
    private final Volume.Header header;

    /** 0 if newlines are not counted; otherwise 1, plus twice their number, plus 1 if the text ends with one. */
    private long lines;

    private long offset;
    private long address;
    private long span;
    private final int[] sideTypes;

    /** Where each part starts and then each side part, from the volume's start; one more entry gives its end. */
    private final int[] starts;

    private VolumeFrame(byte[] bytes, int version, String name) throws RefrainException {
        this.name = name;
        this.version = version;
        String what = "the header of " + name;
        ByteReader body = new ByteReader(bytes, what);
        header = new Volume.Header(
                body.readCount(Integer.MAX_VALUE, "the codec"),
                body.readVarint(Grammar.MAX_LENGTH, "the text's length"),
                body.readInt(),
                body.readVarint());
        if (version > 1) {
            lines = body.readVarint();
            if (newlines() > header.length() || lines == 2) {
                throw new CorruptArchiveException(what + " gives a number of newlines that its text cannot have");
            }
            offset = body.readVarint(Grammar.MAX_LENGTH - header.length(), "the text's offset");
            address = orElse(body.readVarint(Grammar.MAX_LENGTH + 1, "the address plus 1"), offset);
            span = orElse(body.readVarint(Grammar.MAX_LENGTH + 1, "the span plus 1"), header.length());
            Tally.requireRoom(address, span);
        }
        sideTypes = version > 1 ? readSideTypes(body) : new int[0];
        int parts = body.readCount(Math.min(ArchiveFormat.MAX_PARTS, body.remaining()), "the number of parts");
        starts = new int[parts + sideTypes.length + 1];
        starts[0] = Frames.size(ArchiveFormat.volumeMark(version), bytes.length);
        for (int part = 0; part + 1 < starts.length; part++) {
            int used = starts[part] + ArchiveFormat.CHECKSUM_BYTES;
            starts[part + 1] = used + body.readCount(ArchiveFormat.MAX_VOLUME_BYTES - used, "a part's length");
        }
        if (body.remaining() > 0) {
            throw new CorruptArchiveException(what + " goes on after its last field");
        }
    }

    /** {@code sides} are the volume's side parts, in the order of their types. */
    static byte[] encode(Volume volume, List<byte[]> sides, long offset, long address, long span)
            throws LimitExceededException {
        Volume.Header header = volume.header();
        ByteWriter body = new ByteWriter();
        body.writeVarint(header.codec());
        body.writeVarint(header.length());
        body.writeInt(header.checksum());
        body.writeVarint(header.size());
        boolean counted = volume.newlines() >= 0 && volume.newlines() < Grammar.MAX_LENGTH / 2;
        body.writeVarint(counted ? 1 + 2 * volume.newlines() + (volume.endsLine() ? 1 : 0) : 0);
        body.writeVarint(offset);
        body.writeVarint(address == offset ? 0 : address + 1);
        body.writeVarint(span == header.length() ? 0 : span + 1);
        body.writeVarint(sides.size());
        for (int type : volume.sideTypes()) {
            body.writeVarint(type);
        }
        body.writeVarint(volume.partCount());
        long stored = 0;
        for (int part = 0; part < volume.partCount() + sides.size(); part++) {
            int side = part - volume.partCount();
            int length = side < 0 ? volume.partLength(part) : sides.get(side).length;
            body.writeVarint(length);
            stored += (long) length + ArchiveFormat.CHECKSUM_BYTES;
        }
        byte[] frame = Frames.wrap(ArchiveFormat.volumeMark(ArchiveFormat.VERSION), body.toArray());
        if (stored + frame.length > ArchiveFormat.MAX_VOLUME_BYTES || volume.partCount() > ArchiveFormat.MAX_PARTS) {
            throw new LimitExceededException("a volume of " + stored + " bytes in " + volume.partCount()
                    + " parts is over the format's limit of 1 GiB and 2^20 parts; use the phrasebook scheme");
        }
        return frame;
    }

    /** Reads the header of the volume that messages call {@code name}. */
    static VolumeFrame read(InputStream in, int version, String name) throws IOException {
        byte[] mark = ArchiveFormat.volumeMark(version);
        return new VolumeFrame(
                Frames.read(in, mark, ArchiveFormat.MAX_HEADER_BYTES, "the header of " + name), version, name);
    }

    private static long orElse(long plusOne, long usual) {
        return plusOne == 0 ? usual : plusOne - 1;
    }

    private static int[] readSideTypes(ByteReader body) throws RefrainException {
        int[] types = new int[body.readCount(ArchiveFormat.MAX_SIDE_PARTS, "the number of side parts")];
        for (int side = 0; side < types.length; side++) {
            types[side] = body.readCount(Integer.MAX_VALUE, "a side part's type");
            if (types[side] <= (side == 0 ? 0 : types[side - 1])) {
                throw new CorruptArchiveException("a volume has its side parts out of order");
            }
            if (types[side] % 2 == 1) {
                throw ArchiveFormat.tooNew("side part " + types[side]);
            }
        }
        return types;
    }

    /** Where the volume says that it lies. Version 1 says nothing, so its text is taken to be at {@code assumed}. */
    Placement placement(long start, long assumed) {
        return new Placement(start, storedLength(), version > 1 ? offset : assumed, header.length(), address, span);
    }

    String name() {
        return name;
    }

    Volume.Header header() {
        return header;
    }

    long newlines() {
        return lines == 0 ? Volume.UNCOUNTED : (lines - 1) / 2;
    }

    boolean endsLine() {
        return lines > 0 && lines % 2 == 0;
    }

    int[] sideTypes() {
        return sideTypes.clone();
    }

    /** The number of a side part, which counts on from the parts; -1 if there is none of that type. */
    int sidePart(int type) {
        int side = Arrays.binarySearch(sideTypes, type);
        return side < 0 ? -1 : partCount() + side;
    }

    int partCount() {
        return starts.length - 1 - sideTypes.length;
    }

    int partStart(int part) {
        return starts[part];
    }

    int partLength(int part) {
        return starts[part + 1] - starts[part] - ArchiveFormat.CHECKSUM_BYTES;
    }

    int storedLength() {
        return starts[starts.length - 1];
    }

    /** Reads all that follows the header, verified: the parts and then the side parts. */
    List<byte[]> readParts(InputStream in) throws IOException {
        List<byte[]> parts = new ArrayList<>();
        for (int part = 0; part + 1 < starts.length; part++) {
            Budget.checkInterrupt();
            parts.add(verified(part, Frames.readExactly(in, partLength(part)), in));
        }
        return parts;
    }

    /** Returns a part's bytes if the checksum that comes next in {@code in} is theirs. */
    byte[] verified(int part, byte[] bytes, InputStream in) throws IOException {
        if (Frames.readInt(in) != Crc32c.of(bytes)) {
            throw new CorruptArchiveException(name + " is damaged: part " + (part + 1) + " fails its checksum");
        }
        return bytes;
    }
}
