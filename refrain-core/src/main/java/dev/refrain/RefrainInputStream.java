package dev.refrain;

import dev.refrain.internal.container.format.ArchiveFormat;
import dev.refrain.internal.container.format.StreamReader;
import dev.refrain.internal.container.format.TextDecoder;
import dev.refrain.internal.container.format.VolumeSequence;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Decompresses an archive of any scheme, or several in a row, reading its input to the end. Stored bytes are verified
 * before they are decoded, and the text as each volume ends; only the end of the stream shows that none is missing.
 * {@link #transferTo} is the fastest way to get the whole text. After a failure every read fails. Not thread-safe.
 */
public final class RefrainInputStream extends InputStream {
    private final @Nullable InputStream in;
    private final TextDecoder decoder;
    private final ProgressCounter progress;
    private final byte[] single = new byte[1];
    private @Nullable IOException failure;
    private boolean closed;

    /** Left set by a call that ends in any exception, since the decoder may have passed over a volume. */
    private boolean unfinished;

    /**
     * Reads with the default options.
     *
     * @param in the archive
     */
    public RefrainInputStream(InputStream in) {
        this(in, Options.defaults());
    }

    /**
     * Reads within limits. Nothing is read until the text is asked for.
     *
     * @param in the archive
     * @param options the limits on memory, threads and output, and the progress listener
     */
    public RefrainInputStream(InputStream in, Options options) {
        this.in = Objects.requireNonNull(in, "in");
        this.decoder = new TextDecoder(new StreamReader(in, options.budget()), options.budget(), options.maxOutput());
        this.progress = new ProgressCounter(options);
    }

    /**
     * Tells an archive from other data by its signature. It says nothing of whether the rest is sound.
     *
     * @param start the first bytes of some data, of which four are enough
     * @return whether they begin as every archive does
     */
    public static boolean matches(byte[] start) {
        return ArchiveFormat.hasMagic(start);
    }

    RefrainInputStream(VolumeSequence volumes, Options options) {
        this.in = null;
        this.decoder = new TextDecoder(volumes, options.budget(), options.maxOutput());
        this.progress = new ProgressCounter(options);
    }

    @Override
    public int read() throws IOException {
        return read(single, 0, 1) < 0 ? -1 : single[0] & 0xFF;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        Objects.checkFromIndexSize(offset, length, target.length);
        requireUsable();
        unfinished = true;
        try {
            int count = decoder.read(target, offset, length);
            if (count < 0) {
                progress.report();
            } else {
                progress.add(count);
            }
            unfinished = false;
            return count;
        } catch (IOException e) {
            failure = e;
            throw e;
        }
    }

    @Override
    public long transferTo(OutputStream out) throws IOException {
        Objects.requireNonNull(out, "out");
        requireUsable();
        unfinished = true;
        try {
            long total = decoder.transferTo(new OutputStream() {
                @Override
                public void write(int value) throws IOException {
                    out.write(value);
                    progress.add(1);
                }

                @Override
                public void write(byte[] bytes, int offset, int length) throws IOException {
                    out.write(bytes, offset, length);
                    progress.add(length);
                }

                @Override
                public void flush() throws IOException {
                    out.flush();
                }
            });
            progress.report();
            unfinished = false;
            return total;
        } catch (IOException e) {
            failure = e;
            throw e;
        }
    }

    @Override
    public int available() throws IOException {
        requireUsable();
        return decoder.available();
    }

    /** Closes the underlying stream. Calling it again does nothing. */
    @Override
    public void close() throws IOException {
        if (!closed) {
            closed = true;
            failure = new IOException("the stream is closed");
            try (in) {
                decoder.close();
            }
        }
    }

    private void requireUsable() throws IOException {
        if (failure != null) {
            throw failure;
        }
        if (unfinished) {
            throw new IOException("an earlier read failed");
        }
    }
}
