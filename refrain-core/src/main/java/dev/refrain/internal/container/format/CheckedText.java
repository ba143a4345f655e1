package dev.refrain.internal.container.format;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.model.volume.Volume;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.CRC32C;

/** Passes a volume's text on while checking it against the volume's header. */
final class CheckedText extends OutputStream {
    /** Small enough to be in the processor's cache still when it is written after being checksummed. */
    private static final int CHUNK = 1 << 18;

    private final Volume.Header header;
    private final OutputStream out;
    private final CRC32C crc = new CRC32C();
    private long left;

    CheckedText(Volume.Header header, OutputStream out) {
        this.header = header;
        this.out = out;
        this.left = header.length();
    }

    static void requireChecksum(Volume.Header header, int found) throws CorruptArchiveException {
        if (found != header.checksum()) {
            throw new CorruptArchiveException("a volume's text has the checksum " + Integer.toHexString(found)
                    + ", but its header gives " + Integer.toHexString(header.checksum()));
        }
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        if (length > left) {
            throw Codecs.wrongLength(header);
        }
        left -= length;
        for (int done = 0; done < length; ) {
            Budget.checkInterrupt();
            int count = Math.min(CHUNK, length - done);
            crc.update(bytes, offset + done, count);
            out.write(bytes, offset + done, count);
            done += count;
        }
    }

    void finish() throws CorruptArchiveException {
        if (left != 0) {
            throw Codecs.wrongLength(header);
        }
        requireChecksum(header, (int) crc.getValue());
    }
}
