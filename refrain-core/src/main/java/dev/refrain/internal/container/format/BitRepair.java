package dev.refrain.internal.container.format;

import dev.refrain.CorruptArchiveException;
import dev.refrain.RefrainException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.coding.ByteReader;
import dev.refrain.internal.container.parity.MendedFile;
import dev.refrain.internal.container.parity.ParityGroup;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * Mends single flipped bits in a file without recovery data. A CRC that is wrong by one bit tells which; a bit in a mark
 * or a length, which moves the CRC, is found by trying each. For one thread.
 */
final class BitRepair {
    private static final int REFLECTED_POLYNOMIAL = 0x82F63B78;

    /** An archive's start, or a frame's mark and length, lie within this many bytes. */
    private static final int LEADING_BYTES = 9;

    private final MendedFile file;

    /** That of the archive at the position, or 0 between archives. */
    private int version;

    private long position;

    /** The header that was last read, whose parts follow. */
    private @Nullable VolumeFrame volume;

    /** A bit that the next read is to see flipped, counted from the file's start; -1 for none. */
    private long trial = -1;

    BitRepair(MendedFile file) {
        this.file = file;
    }

    /** Goes through the file as far as the first fault that it cannot mend. */
    void run() throws IOException {
        while (position < file.size()) {
            Budget.checkInterrupt();
            long start = position;
            if (!step() && !mend()) {
                return;
            }
            VolumeFrame frame = volume;
            if (frame != null && !mendParts(frame, start)) {
                return;
            }
        }
    }

    private boolean mend() throws IOException {
        long start = position;
        if (tryBits(start, LEADING_BYTES)) {
            return true;
        }
        byte[] head = file.read(start, LEADING_BYTES);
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
        for (trial = 8 * from; trial < 8 * Math.min(from + bytes, file.size()); trial++) {
            if (step()) {
                flip(trial);
                trial = -1;
                return true;
            }
        }
        trial = -1;
        return false;
    }

    private boolean mendParts(VolumeFrame frame, long start) throws IOException {
        for (int part = 0; part < frame.partCount() + frame.sideTypes().length; part++) {
            if (!mendChecked(start + frame.partStart(part), frame.partLength(part))) {
                return false;
            }
        }
        position = start + frame.storedLength();
        return true;
    }

    /** Returns whether some bytes, and the CRC that follows them, agree or could be made to. */
    private boolean mendChecked(long start, int length) throws IOException {
        if (start + length + ArchiveFormat.CHECKSUM_BYTES > file.size()) {
            return false;
        }
        CRC32C crc = new CRC32C();
        for (int done = 0, count; done < length; done += count) {
            count = Math.min(1 << 20, length - done);
            crc.update(file.read(start + done, count));
        }
        int syndrome = (int) crc.getValue() ^ Frames.readInt(file.range(start + length, file.size()));
        // A flip of the CRC's last bit changes just that; each bit earlier is that, multiplied by x once more.
        int effect = 1 << 31;
        for (long bit = 8L * (length + ArchiveFormat.CHECKSUM_BYTES) - 1; bit >= 0 && syndrome != 0; bit--) {
            if (effect == syndrome) {
                flip(8 * start + bit);
                return true;
            }
            effect = effect >>> 1 ^ (-(effect & 1) & REFLECTED_POLYNOMIAL);
        }
        return syndrome == 0;
    }

    private void flip(long bit) throws IOException {
        file.write(bit / 8, new byte[] {(byte) (file.read(bit / 8, 1)[0] ^ 1 << (bit % 8))}, 0, 1);
    }

    /** Passes one sound piece of the structure, or stays and returns false. */
    private boolean step() throws IOException {
        volume = null;
        InputStream in = new BufferedInputStream(new Flipped(), 512);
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
        if (trial >= 0 && ArchiveFormat.versionOfFrame(next) != found) {
            return false;
        }
        version = found;
        position += ArchiveFormat.START_BYTES;
        return true;
    }

    /** The file from the position on, with the bit on trial flipped. */
    private final class Flipped extends InputStream {
        private long at = position;

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            int count = file.read(at, target, offset, length);
            if (trial >= 8 * at && trial < 8 * (at + count)) {
                target[offset + (int) (trial / 8 - at)] ^= (byte) (1 << (trial % 8));
            }
            at += Math.max(count, 0);
            return count;
        }
    }
}
