package dev.refrain.internal.container.format;

import dev.refrain.CorruptArchiveException;
import dev.refrain.NotAnArchiveException;
import dev.refrain.RefrainException;
import dev.refrain.UnsupportedVersionException;
import dev.refrain.internal.container.parity.ParityGroup;
import java.util.Arrays;
import java.util.HexFormat;

/** The container's constants and limits, as docs/format.md gives them. */
public final class ArchiveFormat {
    /** The most that one volume may take up in an archive, so that a reader's default memory holds any. */
    public static final int MAX_VOLUME_BYTES = 1 << 30;

    public static final int MAX_PARTS = 1 << 20;

    static final int VERSION = 2;
    static final byte[] MAGIC = {(byte) 0x89, 'R', 'F', 'N'};
    static final int START_BYTES = 5;
    static final byte END_MARK = 'r';
    static final int MAX_SIDE_PARTS = 32;
    static final int TRAILER_BYTES = 6;
    static final int CHECKSUM_BYTES = 4;
    static final int MAX_HEADER_BYTES = 512 + 5 * MAX_PARTS;
    static final int MAX_INDEX_BYTES = 1 << 28;

    // Each version has marks of its own, so that a frame tells how to read it when the archive's start is lost.
    private static final byte[][] VOLUME_MARKS = {
        {(byte) 0xF5, 'v', (byte) 0xC1, (byte) 0x9E}, {(byte) 0xF5, 'b', (byte) 0xC2, (byte) 0x9D}
    };
    private static final byte[][] INDEX_MARKS = {{'I'}, {'X'}};

    /** Other formats' first bytes, names, and the commands that unpack them. */
    private static final String[][] FOREIGN = {
        {"1f8b", "gzip", "gzip -d"},
        {"fd377a585a", "xz", "xz -d"},
        {"28b52ffd", "zstd", "zstd -d"},
        {"425a68", "bzip2", "bzip2 -d"},
        {"04224d18", "lz4", "lz4 -d"},
        {"504b0304", "zip", "unzip"},
    };

    private ArchiveFormat() {}

    /** Whether bytes begin as an archive does. */
    public static boolean hasMagic(byte[] start) {
        return start.length >= MAGIC.length && Arrays.equals(start, 0, MAGIC.length, MAGIC, 0, MAGIC.length);
    }

    static byte[] volumeMark(int version) {
        return VOLUME_MARKS[version - 1];
    }

    static byte[] indexMark(int version) {
        return INDEX_MARKS[version - 1];
    }

    /** The version of the volume or index that some bytes begin as; 0 if they begin as neither. */
    static int versionOfFrame(byte[] head) {
        for (int version = 1; version <= VERSION && head.length >= 2; version++) {
            if (head[0] == indexMark(version)[0] || Arrays.equals(head, 0, 2, volumeMark(version), 0, 2)) {
                return version;
            }
        }
        return head.length > 0 && ParityGroup.startsPacket(head[0] & 0xFF) ? 2 : 0;
    }

    /** Checks the first {@link #START_BYTES} of an input, or all of a shorter one, and returns the version. */
    static int checkStart(byte[] start) throws RefrainException {
        if (start.length == 0) {
            throw new NotAnArchiveException("not a Refrain archive: it is empty");
        }
        int known = Math.min(start.length, MAGIC.length);
        if (!Arrays.equals(start, 0, known, MAGIC, 0, known)) {
            throw foreign(start);
        }
        // An abandoned stream ends with the magic alone, and the next archive may have been put after it.
        if (start.length < START_BYTES || start[MAGIC.length] == MAGIC[0]) {
            throw truncated();
        }
        int version = start[MAGIC.length] & 0xFF;
        if (version == 0) {
            throw new CorruptArchiveException("the archive is damaged: there is no format version " + version);
        }
        if (version > VERSION) {
            throw tooNew("format version " + version);
        }
        return version;
    }

    static CorruptArchiveException truncated() {
        return new CorruptArchiveException("the archive is truncated");
    }

    static CorruptArchiveException trailingBytes() {
        return new CorruptArchiveException("the archive is followed by bytes that are not part of it");
    }

    static UnsupportedVersionException tooNew(String feature) {
        return new UnsupportedVersionException("the archive uses " + feature + ", which needs a later Refrain");
    }

    private static NotAnArchiveException foreign(byte[] start) {
        String hex = HexFormat.of().formatHex(start);
        for (String[] format : FOREIGN) {
            if (hex.startsWith(format[0])) {
                return new NotAnArchiveException("not a Refrain archive but " + format[1] + " data; use " + format[2]);
            }
        }
        return new NotAnArchiveException("not a Refrain archive");
    }
}
