package dev.refrain.internal.container.format;

import dev.refrain.CorruptArchiveException;
import dev.refrain.LimitExceededException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.coding.ByteReader;
import dev.refrain.internal.base.coding.ByteWriter;
import dev.refrain.internal.model.grammar.Grammar;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The end of an archive: the table of its volumes, the checksum of its text, its members, and the trailer. */
final class Index {
    /** Field tags rise. A reader skips an unknown even one, and refuses an unknown odd one. */
    private static final int MEMBERS_FIELD = 2;

    private static final String WHAT = "the index";

    private final int[] storedLengths;
    private final long[] textLengths;
    private long length;
    private long volumeBytes;
    private int checksum;
    private int emptyCodec;
    private byte @Nullable [] members;
    private int storedLength;

    private Index(int volumes) {
        storedLengths = new int[volumes];
        textLengths = new long[volumes];
    }

    /** The index and trailer for the volumes in a tally. */
    static byte[] encode(Tally tally, int emptyCodec, List<MemberEntry> members) throws LimitExceededException {
        ByteWriter body = new ByteWriter();
        body.writeVarint(tally.count());
        body.writeBytes(tally.table());
        if (tally.count() == 0) {
            body.writeVarint(emptyCodec);
        }
        body.writeInt(tally.checksum());
        if (members.size() != 1 || members.get(0).isNamed()) {
            byte[] table = MemberTable.encode(members);
            body.writeVarint(MEMBERS_FIELD);
            body.writeVarint(table.length);
            body.writeBytes(table);
        }
        if (body.size() > Layout.MAX_INDEX_BYTES) {
            throw new LimitExceededException(
                    "the index would pass the format's limit of 256 MiB; use several archives");
        }
        ByteWriter end = new ByteWriter();
        end.writeBytes(Frames.wrap(Layout.INDEX_MARK, body.toArray()));
        end.writeInt(end.size());
        end.writeBytes(Layout.END_MARK);
        return end.toArray();
    }

    /** Reads an index and its trailer. */
    static Index read(InputStream in) throws IOException {
        byte[] bytes = Frames.read(in, Layout.INDEX_MARK, Layout.MAX_INDEX_BYTES, WHAT);
        int frameSize = Frames.size(Layout.INDEX_MARK, bytes.length);
        if (Frames.readInt(in) != frameSize
                || !Arrays.equals(Frames.readExactly(in, Layout.END_MARK.length), Layout.END_MARK)) {
            throw Frames.damaged("the archive's trailer");
        }
        ByteReader body = new ByteReader(bytes, WHAT);
        Index index = new Index(body.readCount(bytes.length / 2, "the number of volumes"));
        index.storedLength = frameSize + Layout.TRAILER_BYTES;
        index.readVolumes(body);
        index.readFields(body);
        return index;
    }

    private void readVolumes(ByteReader body) throws CorruptArchiveException {
        for (int volume = 0; volume < count(); volume++) {
            storedLengths[volume] = body.readCount(Layout.MAX_VOLUME_BYTES, "a volume's stored length");
            textLengths[volume] = body.readVarint(Grammar.MAX_LENGTH - length, "a volume's length");
            if (storedLengths[volume] < Frames.size(Layout.VOLUME_MARK, 0)) {
                throw new CorruptArchiveException("the index lists a volume too short to have a header");
            }
            volumeBytes += storedLengths[volume];
            length += textLengths[volume];
        }
        emptyCodec = count() == 0 ? body.readCount(Integer.MAX_VALUE, "the codec") : 0;
        checksum = body.readInt();
    }

    private void readFields(ByteReader body) throws IOException {
        for (long last = 0; body.remaining() > 0; ) {
            long tag = body.readVarint();
            byte[] field = body.readBytes(body.readCount(body.remaining(), "a field's length"));
            if (tag <= last) {
                throw new CorruptArchiveException("the index has its fields out of order");
            } else if (tag == MEMBERS_FIELD) {
                members = field;
            } else if (tag % 2 == 1) {
                throw Layout.tooNew("index field " + tag);
            }
            last = tag;
        }
    }

    /** Refuses an index that does not describe the volumes that were read. */
    void requireMatch(Tally read) throws CorruptArchiveException {
        ByteWriter table = new ByteWriter();
        for (int volume = 0; volume < count(); volume++) {
            table.writeVarint(storedLengths[volume]);
            table.writeVarint(textLengths[volume]);
        }
        if (checksum != read.checksum() || !Arrays.equals(table.toArray(), read.table())) {
            throw new CorruptArchiveException("the archive's volumes are not those that its index lists");
        }
    }

    int count() {
        return storedLengths.length;
    }

    int storedLength(int volume) {
        return storedLengths[volume];
    }

    long textLength(int volume) {
        return textLengths[volume];
    }

    long length() {
        return length;
    }

    int checksum() {
        return checksum;
    }

    /** The codec that stands for the scheme of an archive without volumes. */
    int emptyCodec() {
        return emptyCodec;
    }

    /** The bytes of this index and its trailer. */
    int ownBytes() {
        return storedLength;
    }

    /** The bytes of the whole archive that this index ends. */
    long archiveBytes() {
        return Layout.START_BYTES + volumeBytes + storedLength;
    }

    List<MemberEntry> members(Budget budget) throws IOException {
        return members == null ? List.of(MemberEntry.unnamed(length)) : MemberTable.decode(members, length, budget);
    }
}
