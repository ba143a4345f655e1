package dev.refrain.internal.container.format;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.model.volume.TextCursor;
import dev.refrain.internal.model.volume.Volume;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** Passes a volume's text on while checking it against the volume's header. The end is checked before it is given. */
final class CheckedText implements TextCursor {
    /** Small enough to be in the processor's cache still when it is written after being checksummed. */
    private static final int CHUNK = 1 << 18;

    private final Volume volume;
    private final TextCursor text;
    private final CRC32C crc = new CRC32C();
    private ByteBuffer rest = ByteBuffer.allocate(0);
    private long left;

    CheckedText(Volume volume, TextCursor text) {
        this.volume = volume;
        this.text = text;
        this.left = volume.header().length();
    }

    static void requireChecksum(Volume.Header header, int found) throws CorruptArchiveException {
        if (found != header.checksum()) {
            throw new CorruptArchiveException("a volume's text has the checksum " + Integer.toHexString(found)
                    + ", but its header gives " + Integer.toHexString(header.checksum()));
        }
    }

    @Override
    public @Nullable ByteBuffer next() throws IOException {
        Budget.checkInterrupt();
        while (!rest.hasRemaining()) {
            ByteBuffer next = text.next();
            if (next == null ? left > 0 : next.remaining() > left) {
                throw Codecs.wrongLength(volume.header());
            }
            if (next == null) {
                requireChecksum(volume.header(), (int) crc.getValue());
                return null;
            }
            rest = next;
        }
        int from = rest.arrayOffset() + rest.position();
        int count = Math.min(CHUNK, rest.remaining());
        rest.position(rest.position() + count);
        crc.update(rest.array(), from, count);
        left -= count;
        if (left == 0) {
            requireChecksum(volume.header(), (int) crc.getValue());
        }
        return ByteBuffer.wrap(rest.array(), from, count);
    }

    @Override
    public void close() {
        text.close();
    }
}
