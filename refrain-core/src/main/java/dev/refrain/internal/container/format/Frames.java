package dev.refrain.internal.container.format;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.base.coding.ByteReader;
import dev.refrain.internal.base.coding.ByteWriter;
import dev.refrain.internal.base.coding.Crc32c;
import dev.refrain.internal.container.parity.ParityGroup;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** The wrapping that volume headers and the index share: a mark, a length, a body, and a checksum of all three. */
final class Frames {
    private static final int MAX_LENGTH_BYTES = 5;
    private static final int FIRST_ALLOCATION = 1 << 20;

    private Frames() {}

    static byte[] wrap(byte[] mark, byte[] body) {
        ByteWriter frame = new ByteWriter();
        frame.writeBytes(mark);
        frame.writeVarint(body.length);
        frame.writeBytes(body);
        frame.writeInt(Crc32c.of(frame.toArray()));
        return frame.toArray();
    }

    static int size(byte[] mark, int bodyLength) {
        int lengthBytes = (Integer.SIZE - Integer.numberOfLeadingZeros(bodyLength | 1) + 6) / 7;
        return mark.length + lengthBytes + bodyLength + ArchiveFormat.CHECKSUM_BYTES;
    }

    /** Reads a frame and returns its verified body; {@code what} names it in messages. */
    static byte[] read(InputStream in, byte[] mark, int maxBody, String what) throws IOException {
        if (!Arrays.equals(readExactly(in, mark.length), mark)) {
            throw damaged(what);
        }
        long length = 0;
        for (int count = 0, next = 0x80; next >= 0x80; count++) {
            next = readExactly(in, 1)[0] & 0xFF;
            length |= (long) (next & 0x7F) << (7 * count);
            if (count == MAX_LENGTH_BYTES || length > maxBody || (next == 0 && count > 0)) {
                throw damaged(what);
            }
        }
        byte[] body = readExactly(in, (int) length);
        ByteWriter head = new ByteWriter();
        head.writeBytes(mark);
        head.writeVarint(length);
        if (readInt(in) != Crc32c.combine(Crc32c.of(head.toArray()), Crc32c.of(body), length)) {
            throw damaged(what);
        }
        return body;
    }

    /** Allocates only in proportion to the bytes that have arrived, so a false length costs nothing. */
    static byte[] readExactly(InputStream in, int length) throws IOException {
        byte[] bytes = new byte[Math.min(length, FIRST_ALLOCATION)];
        for (int filled = 0; filled < length; ) {
            if (filled == bytes.length) {
                bytes = Arrays.copyOf(bytes, (int) Math.min(length, 8L * filled));
            }
            // The JDK copies each read through a native buffer of the same size.
            int count = in.read(bytes, filled, Math.min(bytes.length - filled, FIRST_ALLOCATION));
            if (count < 0) {
                throw ArchiveFormat.truncated();
            }
            filled += count;
        }
        return bytes;
    }

    /** Passes a packet of recovery data. */
    static void readPacket(InputStream in) throws IOException {
        if (!ParityGroup.isPacket(readExactly(in, ParityGroup.PACKET_BYTES), 0)) {
            throw damaged("the recovery data");
        }
    }

    static int readInt(InputStream in) throws IOException {
        return new ByteReader(readExactly(in, Integer.BYTES), "a checksum").readInt();
    }

    static CorruptArchiveException damaged(String what) {
        return new CorruptArchiveException(what + " is damaged");
    }
}
