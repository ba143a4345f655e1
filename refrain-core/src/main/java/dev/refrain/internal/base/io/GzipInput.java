package dev.refrain.internal.base.io;

import dev.refrain.RefrainException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * The contents of a gzip file (RFC 1952) of any number of members, as bgzip writes. The JDK's reader takes damage
 * between two members for the end of the file, and so would lose the rest without a word.
 */
public final class GzipInput extends BulkInput {
    private static final int MAGIC_AND_METHOD = 0x088B1F;
    private static final int HAS_HEADER_CRC = 2;
    private static final int HAS_EXTRA = 4;
    private static final int HAS_NAME = 8;
    private static final int HAS_COMMENT = 16;
    private static final int RESERVED_FLAGS = 0xE0;
    private static final int TIME_AND_SYSTEM_BYTES = 6;

    private final InputStream in;
    private final Inflater inflater = new Inflater(true);
    private final CRC32 checksum = new CRC32();
    private final byte[] buffer = new byte[1 << 16];
    private int position;
    private int limit;
    private boolean inMember;

    public GzipInput(InputStream in) {
        this.in = in;
    }

    /** Whether a file that starts with these bytes is gzip. */
    public static boolean hasMagic(byte[] start) {
        return start.length >= 3
                && ((start[0] & 0xFF) | ((start[1] & 0xFF) << 8) | (start[2] << 16)) == MAGIC_AND_METHOD;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        int count = 0;
        while (count == 0 && length > 0) {
            if (!inMember && !beginMember()) {
                return -1;
            }
            count = inflate(target, offset, length);
            checksum.update(target, offset, count);
            if (inflater.finished()) {
                endMember();
            }
        }
        return count;
    }

    @Override
    public void close() throws IOException {
        inflater.end();
        in.close();
    }

    private int inflate(byte[] target, int offset, int length) throws IOException {
        requireInput();
        inflater.setInput(buffer, position, limit - position);
        try {
            int count = inflater.inflate(target, offset, length);
            position = limit - inflater.getRemaining();
            return count;
        } catch (DataFormatException e) {
            throw damaged(String.valueOf(e.getMessage()));
        }
    }

    /** Zeros may pad the file, as gzip allows. */
    private boolean beginMember() throws IOException {
        while (hasInput() && buffer[position] == 0) {
            position++;
        }
        if (!hasInput()) {
            return false;
        }
        if (number(3) != MAGIC_AND_METHOD) {
            throw damaged("other bytes follow the data");
        }
        int flags = number(1);
        if ((flags & RESERVED_FLAGS) != 0) {
            throw damaged("unknown flags");
        }
        skipBytes(TIME_AND_SYSTEM_BYTES);
        skipBytes((flags & HAS_EXTRA) != 0 ? number(2) : 0);
        for (int strings = Integer.bitCount(flags & (HAS_NAME | HAS_COMMENT)); strings > 0; ) {
            strings -= number(1) == 0 ? 1 : 0;
        }
        skipBytes((flags & HAS_HEADER_CRC) != 0 ? 2 : 0);
        inflater.reset();
        checksum.reset();
        inMember = true;
        return true;
    }

    private void endMember() throws IOException {
        if (number(4) != (int) checksum.getValue() || number(4) != (int) inflater.getBytesWritten()) {
            throw damaged("wrong checksum or length");
        }
        inMember = false;
    }

    private void skipBytes(int count) throws IOException {
        for (int done = 0; done < count; done++) {
            number(1);
        }
    }

    /** Least significant byte first. */
    private int number(int bytes) throws IOException {
        int value = 0;
        for (int index = 0; index < bytes; index++) {
            requireInput();
            value |= (buffer[position++] & 0xFF) << (8 * index);
        }
        return value;
    }

    private void requireInput() throws IOException {
        if (!hasInput()) {
            throw damaged("it is cut short");
        }
    }

    private boolean hasInput() throws IOException {
        if (position == limit) {
            position = 0;
            limit = Math.max(0, in.read(buffer));
        }
        return position < limit;
    }

    private static RefrainException damaged(String how) {
        return new RefrainException("damaged gzip file: " + how);
    }
}
