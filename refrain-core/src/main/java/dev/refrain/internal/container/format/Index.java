package dev.refrain.internal.container.format;

import dev.refrain.CorruptArchiveException;
import dev.refrain.LimitExceededException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.coding.ByteReader;
import dev.refrain.internal.base.coding.ByteWriter;
import dev.refrain.internal.model.grammar.Grammar;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The end of an archive: the table of its volumes, the checksum of its text, its members, and the trailer. */
final class Index {
    /** Field tags rise. A reader skips an unknown even one, and refuses an unknown odd one. */
    private static final int MEMBERS_FIELD = 2;

    private static final int ATTRIBUTES_FIELD = 4;
    private static final int PARITY_FIELD = 6;
    private static final String WHAT = "the index";
    private static final long MAX_ARCHIVE_BYTES = 1L << 62;

    private final int version;
    private final List<Placement> placements = new ArrayList<>();
    private long start;
    private int checksum;
    private int emptyCodec;
    private byte @Nullable [] members;
    private byte @Nullable [] attributes;
    private @Nullable Index superseded;
    private int parity;
    private int storedLength;
    private Ending ending = Ending.FINAL;

    private Index(int version) {
        this.version = version;
    }

    /**
     * The index that an archive would have if it ended after these volumes. It has the members of any index that an
     * addition {@code superseded} among them, and the rest of the text is one unnamed member.
     */
    static Index assumed(Tally tally, int version, @Nullable Index superseded) {
        Index index = new Index(version);
        index.superseded = superseded != null && superseded.length() <= tally.length() ? superseded : null;
        index.placements.addAll(tally.placements());
        index.start = tally.last().end();
        index.checksum = tally.checksum();
        index.emptyCodec = Codecs.DEFAULT;
        return index;
    }

    /** The index and trailer for the volumes in a tally, to be written {@code start} bytes into the archive. */
    static byte[] encode(Tally tally, long start, int emptyCodec, List<MemberEntry> members, int parity)
            throws LimitExceededException {
        ByteWriter body = new ByteWriter();
        body.writeVarint(tally.placements().size());
        Placement before = Placement.ORIGIN;
        for (Placement volume : tally.placements()) {
            long skipped = volume.start() - before.end();
            long hole = volume.address() - before.addressEnd();
            boolean irregular = skipped != 0 || hole != 0 || volume.span() != volume.length();
            body.writeVarint(2L * volume.storedLength() + (irregular ? 1 : 0));
            body.writeVarint(volume.length());
            if (irregular) {
                body.writeVarint(skipped);
                body.writeVarint(hole);
                body.writeVarint(volume.span());
            }
            before = volume;
        }
        body.writeVarint(start - before.end());
        if (tally.placements().isEmpty()) {
            body.writeVarint(emptyCodec);
        }
        body.writeInt(tally.checksum());
        if (members.size() != 1 || members.get(0).isNamed()) {
            writeField(body, MEMBERS_FIELD, MemberTable.encode(members));
            writeField(body, ATTRIBUTES_FIELD, AttributeTable.encode(members));
        }
        writeField(body, PARITY_FIELD, parity == 0 ? null : new byte[] {(byte) parity});
        if (body.size() > ArchiveFormat.MAX_INDEX_BYTES) {
            throw new LimitExceededException(
                    "the index would pass the format's limit of 256 MiB; use several archives");
        }
        ByteWriter end = new ByteWriter();
        end.writeBytes(Frames.wrap(ArchiveFormat.indexMark(ArchiveFormat.VERSION), body.toArray()));
        end.writeInt(end.size());
        end.writeByte(ArchiveFormat.END_MARK);
        end.writeByte(Ending.FINAL.code);
        return end.toArray();
    }

    private static void writeField(ByteWriter body, int tag, byte @Nullable [] field) {
        if (field != null) {
            body.writeVarint(tag);
            body.writeVarint(field.length);
            body.writeBytes(field);
        }
    }

    /** Reads an index of a version, and its trailer. */
    static Index read(InputStream in, int version) throws IOException {
        byte[] mark = ArchiveFormat.indexMark(version);
        byte[] bytes = Frames.read(in, mark, ArchiveFormat.MAX_INDEX_BYTES, WHAT);
        int frameSize = Frames.size(mark, bytes.length);
        Ending ending = Frames.readInt(in) == frameSize ? Ending.at(Frames.readExactly(in, 2), 0) : null;
        if (ending == null || (version == 1 && ending != Ending.FINAL)) {
            throw Frames.damaged("the archive's trailer");
        }
        ByteReader body = new ByteReader(bytes, WHAT);
        Index index = new Index(version);
        index.ending = ending;
        index.storedLength = frameSize + ArchiveFormat.TRAILER_BYTES;
        index.readVolumes(body);
        index.readFields(body);
        return index;
    }

    private void readVolumes(ByteReader body) throws CorruptArchiveException {
        Placement before = Placement.ORIGIN;
        for (int left = body.readCount(body.remaining() / 2, "the number of volumes"); left > 0; left--) {
            before = readPlacement(body, before);
            placements.add(before);
        }
        start = before.end() + (version == 1 ? 0 : readSkipped(body, before));
        emptyCodec = placements.isEmpty() ? body.readCount(Integer.MAX_VALUE, "the codec") : 0;
        checksum = body.readInt();
    }

    private Placement readPlacement(ByteReader body, Placement before) throws CorruptArchiveException {
        int flagBits = version == 1 ? 0 : 1;
        long entry = body.readVarint((long) ArchiveFormat.MAX_VOLUME_BYTES << flagBits, "a volume's stored length");
        int stored = (int) (entry >> flagBits);
        long length = body.readVarint(Grammar.MAX_LENGTH - before.textEnd(), "a volume's length");
        if (stored < Frames.size(ArchiveFormat.volumeMark(version), 0)) {
            throw new CorruptArchiveException("the index lists a volume too short to have a header");
        }
        long begin = before.end();
        long address = before.addressEnd();
        long span = version == 1 ? 0 : length;
        if ((entry & flagBits) != 0) {
            begin += readSkipped(body, before);
            address += body.readVarint(Grammar.MAX_LENGTH - address, "a hole");
            span = body.readVarint();
        }
        if (span > Grammar.MAX_LENGTH - address) {
            throw new CorruptArchiveException("the index gives addresses past 2^62");
        }
        return new Placement(begin, stored, before.textEnd(), length, address, span);
    }

    private static long readSkipped(ByteReader body, Placement before) throws CorruptArchiveException {
        return body.readVarint(MAX_ARCHIVE_BYTES - before.end(), "the bytes to skip");
    }

    private void readFields(ByteReader body) throws IOException {
        for (long last = 0; body.remaining() > 0; ) {
            long tag = body.readVarint();
            byte[] field = body.readBytes(body.readCount(body.remaining(), "a field's length"));
            if (tag <= last) {
                throw new CorruptArchiveException("the index has its fields out of order");
            } else if (tag == MEMBERS_FIELD) {
                members = field;
            } else if (tag == ATTRIBUTES_FIELD) {
                attributes = field;
            } else if (tag == PARITY_FIELD) {
                parity = new ByteReader(field, WHAT).readCount(100, "the share of recovery data");
            } else if (tag % 2 == 1) {
                throw ArchiveFormat.tooNew("index field " + tag);
            }
            last = tag;
        }
    }

    /** Refuses an index, found {@code at} bytes into its archive, that does not describe the volumes that were read. */
    void requireMatch(Tally read, long at) throws CorruptArchiveException {
        boolean same = checksum == read.checksum()
                && start == at
                && placements.size() == read.placements().size();
        for (int volume = 0; same && volume < placements.size(); volume++) {
            same = placements.get(volume).isSameAs(read.placements().get(volume));
        }
        if (!same) {
            throw new CorruptArchiveException("the archive's volumes are not those that its index lists");
        }
    }

    int version() {
        return version;
    }

    /** The share of recovery data, in percent. */
    int parity() {
        return parity;
    }

    Ending ending() {
        return ending;
    }

    List<Placement> placements() {
        return placements;
    }

    long length() {
        return placements.isEmpty() ? 0 : placements.get(placements.size() - 1).textEnd();
    }

    int checksum() {
        return checksum;
    }

    /** The codec that stands for the scheme of an archive without volumes. */
    int emptyCodec() {
        return emptyCodec;
    }

    /** Where this index starts in its archive. */
    long start() {
        return start;
    }

    /** The bytes of this index and its trailer. */
    int ownBytes() {
        return storedLength;
    }

    /** The bytes of the whole archive that this index ends. */
    long archiveBytes() {
        return start + storedLength;
    }

    List<MemberEntry> members(Budget budget) throws IOException {
        if (superseded != null) {
            List<MemberEntry> known = new ArrayList<>(superseded.members(budget));
            if (length() > superseded.length()) {
                known.add(MemberEntry.unnamed(length() - superseded.length()));
            }
            return known;
        }
        if (members == null) {
            return List.of(MemberEntry.unnamed(length()));
        }
        List<MemberEntry> listed = MemberTable.decode(members, length(), budget);
        return attributes == null ? listed : AttributeTable.decode(attributes, listed, budget);
    }
}
