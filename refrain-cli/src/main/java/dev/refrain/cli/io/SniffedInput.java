package dev.refrain.cli.io;

import dev.refrain.Options;
import dev.refrain.RefrainInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An input whose first bytes have been looked at. Reading it still gives all of its bytes. */
public final class SniffedInput extends InputStream {
    private final InputStream in;
    private final byte[] start;
    private int given;

    /** Takes the stream over, and closes it on failure. */
    public SniffedInput(InputStream in) throws IOException {
        this.in = in;
        try {
            this.start = readStart(in);
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    /** No format's mark has a line end so early, so a live pipe's short first line is not waited on. */
    private static byte[] readStart(InputStream in) throws IOException {
        byte[] start = new byte[Packing.MAGIC_BYTES];
        int size = 0;
        while (size < start.length && (size == 0 || start[size - 1] != '\n')) {
            int count = in.read(start, size, start.length - size);
            if (count < 0) {
                break;
            }
            size += count;
        }
        return Arrays.copyOf(start, size);
    }

    public boolean isArchive() {
        return RefrainInputStream.matches(start);
    }

    /** Null for an archive or a plain file. */
    @Nullable
    public Packing packing() {
        return Packing.of(start);
    }

    /** As {@link Packing#compressorOf}. */
    @Nullable
    public String compressor() {
        return Packing.compressorOf(start);
    }

    /** The contents of a packed file; of any other, this stream. Closing the result closes this. */
    public InputStream unpacked(Options options) throws IOException {
        Packing packing = packing();
        return packing == null ? this : packing.unpack(this, options);
    }

    @Override
    public int read() throws IOException {
        return given < start.length ? start[given++] & 0xFF : in.read();
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        if (given == start.length) {
            return in.read(target, offset, length);
        }
        int count = Math.min(length, start.length - given);
        System.arraycopy(start, given, target, offset, count);
        given += count;
        return count;
    }

    @Override
    public int available() throws IOException {
        return given < start.length ? start.length - given : in.available();
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
