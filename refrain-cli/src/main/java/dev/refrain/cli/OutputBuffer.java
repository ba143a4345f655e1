package dev.refrain.cli;

import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** Buffers an output without locking, and names it in every error. Closing it only flushes. */
public final class OutputBuffer extends OutputStream {
    /** The JDK copies each write through a native buffer of the same size. */
    private static final int MAX_WRITE = 1 << 18;

    private final OutputStream target;
    private final @Nullable String file;
    private final byte[] buffer = new byte[1 << 16];
    private int size;
    private long count;

    /** {@code file} is null for standard output. */
    public OutputBuffer(OutputStream target, @Nullable String file) {
        this.target = target;
        this.file = file;
    }

    /** The bytes taken so far. */
    public long count() {
        return count + size;
    }

    @Override
    public void write(int value) throws IOException {
        if (size == buffer.length) {
            flush();
        }
        buffer[size++] = (byte) value;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        if (length > buffer.length - size) {
            flush();
        }
        if (length >= buffer.length) {
            send(bytes, offset, length);
        } else {
            System.arraycopy(bytes, offset, buffer, size, length);
            size += length;
        }
    }

    @Override
    public void flush() throws IOException {
        int pending = size;
        size = 0;
        send(buffer, 0, pending);
    }

    @Override
    public void close() throws IOException {
        flush();
    }

    private void send(byte[] bytes, int offset, int length) throws Failure {
        try {
            for (int done = 0; done < length; ) {
                int step = Math.min(MAX_WRITE, length - done);
                target.write(bytes, offset + done, step);
                done += step;
            }
            count += length;
        } catch (IOException e) {
            throw file == null ? new StandardOutputFailure(e) : Failure.of(file, e);
        }
    }
}
