package dev.refrain.internal.container.format;

import dev.refrain.CorruptArchiveException;
import dev.refrain.RefrainException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.coding.ByteReader;
import dev.refrain.internal.base.io.ByteSource;
import dev.refrain.internal.container.parity.ParityGroup;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds single flipped bits in a file without recovery data. A CRC that is wrong by one bit tells which; a bit in a mark
 * or a length, which moves the CRC, is found by trying each. For one thread.
 */
final class BitRepair {
    private static final int REFLECTED_POLYNOMIAL = 0x82F63B78;

    /** An archive's start, or a frame's mark and length, lie within this many bytes. */
    private static final int LEADING_BYTES = 9;

    private final FlippedBits file;

    /** That of the archive at the position, or 0 between archives. */
    private int version;

    private long position;

    /** The header that was last read, whose parts follow. */
    private @Nullable VolumeFrame volume;

    /** Whether the piece that is being read has a bit flipped by guess. */
    private boolean onTrial;

    private BitRepair(ByteSource damaged) {
        this.file = new FlippedBits(damaged);
    }

    /** The file with its bits mended, as far as the first fault that is not one bit. */
    static FlippedBits ofAll(ByteSource damaged) throws IOException {
        return new BitRepair(damaged).run(true);
    }

    /** The same for the headers and indexes alone, without reading the volumes' parts. */
    static FlippedBits ofStructure(ByteSource damaged) throws IOException {
        return new BitRepair(damaged).run(false);
    }

    private FlippedBits run(boolean withParts) throws IOException {
        while (position < file.size()) {
            Budget.checkInterrupt();
            long start = position;
            if (!step() && !mend()) {
                break;
            }
            VolumeFrame frame = volume;
            if (frame != null) {
                if (withParts && !mendParts(frame, start)) {
                    break;
                }
                position = start + frame.storedLength();
            }
        }
        return file;
    }

    private boolean mend() throws IOException {
        long start = position;
        if (tryBits(start, LEADING_BYTES)) {
            return true;
        }
        byte[] head = Arrays.copyOf(file.range(start, file.size()).readNBytes(LEADING_BYTES), LEADING_BYTES);
        boolean isPacket = ParityGroup.startsPacket(head[0] & 0xFF);
        if (version == 0 || isPacket) {
            return isPacket && mendChecked(start, ParityGroup.PACKET_BYTES - ArchiveFormat.CHECKSUM_BYTES) && step();
        }
        byte[] mark = head[0] == ArchiveFormat.indexMark(version)[0]
                ? ArchiveFormat.indexMark(version)
                : ArchiveFormat.volumeMark(version);
        int size;
        try {
            ByteReader length = new ByteReader(Arrays.copyOfRange(head, mark.length, head.length), "a frame");
            size = Frames.size(
                    mark, length.readCount(Math.min(ArchiveFormat.MAX_INDEX_BYTES, file.size()), "its length"));
        } catch (CorruptArchiveException e) {
            return false;
        }
        return mendChecked(start, size - ArchiveFormat.CHECKSUM_BYTES)
                && (step() || tryBits(start + size, ArchiveFormat.TRAILER_BYTES));
    }

    private boolean tryBits(long from, int bytes) throws IOException {
        boolean mended = false;
        onTrial = true;
        for (long bit = 8 * from; !mended && bit < 8 * Math.min(from + bytes, file.size()); bit++) {
            file.flip(bit);
            mended = step();
            if (!mended) {
                file.flip(bit);
            }
        }
        onTrial = false;
        return mended;
    }

    private boolean mendParts(VolumeFrame frame, long start) throws IOException {
        for (int part = 0; part < frame.partCount() + frame.sideTypes().length; part++) {
            if (!mendChecked(start + frame.partStart(part), frame.partLength(part))) {
                return false;
            }
        }
        return true;
    }

    /** Returns whether some bytes, and the CRC that follows them, agree or could be made to. */
    private boolean mendChecked(long start, int length) throws IOException {
        if (start + length + ArchiveFormat.CHECKSUM_BYTES > file.size()) {
            return false;
        }
        CRC32C crc = new CRC32C();
        file.range(start, start + length).transferTo(new CheckedOutputStream(OutputStream.nullOutputStream(), crc));
        int syndrome = (int) crc.getValue() ^ Frames.readInt(file.range(start + length, file.size()));
        // A flip of the CRC's last bit changes just that; each bit earlier is that, multiplied by x once more.
        int effect = 1 << 31;
        for (long bit = 8L * (length + ArchiveFormat.CHECKSUM_BYTES) - 1; bit >= 0 && syndrome != 0; bit--) {
            if (effect == syndrome) {
                file.flip(8 * start + bit);
                return true;
            }
            effect = effect >>> 1 ^ (-(effect & 1) & REFLECTED_POLYNOMIAL);
        }
        return syndrome == 0;
    }

    /** Passes one sound piece of the structure, or stays and returns false. */
    private boolean step() throws IOException {
        volume = null;
        InputStream in = new BufferedInputStream(file.range(position, file.size()), 512);
        try {
            in.mark(1);
            int first = in.read();
            in.reset();
            if (version == 0) {
                return stepBetween(in, first);
            } else if (version > 1 && ParityGroup.startsPacket(first)) {
                Frames.readPacket(in);
                position += ParityGroup.PACKET_BYTES;
            } else if (first == ArchiveFormat.indexMark(version)[0]) {
                Index index = Index.read(in, version);
                position = index.ending() == Ending.PENDING ? file.size() : position + index.ownBytes();
                version = index.ending() == Ending.CONTINUED ? version : 0;
            } else {
                volume = VolumeFrame.read(in, version, "a volume");
            }
            return true;
        } catch (RefrainException e) {
            return false;
        }
    }

    private boolean stepBetween(InputStream in, int first) throws IOException {
        if (first == 0 && position > 0) {
            while (in.read() == 0) {
                position++;
            }
            return true;
        }
        int found = ArchiveFormat.checkStart(in.readNBytes(ArchiveFormat.START_BYTES));
        // A damaged version is one bit from both, and only what follows can tell.
        byte[] next = in.readNBytes(2);
        if (onTrial && ArchiveFormat.versionOfFrame(next) != found) {
            return false;
        }
        version = found;
        position += ArchiveFormat.START_BYTES;
        return true;
    }
}
