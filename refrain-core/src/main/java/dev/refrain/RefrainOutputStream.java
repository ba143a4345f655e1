package dev.refrain;

import dev.refrain.internal.classic.form.ClassicCodec;
import dev.refrain.internal.classic.scheme.Schemes;
import dev.refrain.internal.codec.fasta.DetectingEncoder;
import dev.refrain.internal.container.format.ArchiveWriter;
import dev.refrain.internal.model.volume.VolumeEncoder;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Objects;

/**
 * Compresses what is written to it into an archive. The archive is complete only after {@link #finish} or
 * {@link #close}. After any failure it is never completed, so that a reader cannot take part of a text for the whole.
 * Not thread-safe.
 */
public final class RefrainOutputStream extends OutputStream {
    private enum State {
        OPEN,
        FINISHED,
        FAILED
    }

    private final OutputStream out;
    private final ArchiveWriter writer;
    private final VolumeEncoder encoder;
    private final ProgressCounter progress;
    private final byte[] single = new byte[1];
    private State state = State.OPEN;

    /**
     * Starts an archive with the default options.
     *
     * @param out takes the archive
     */
    public RefrainOutputStream(OutputStream out) {
        this(out, Options.defaults());
    }

    /**
     * Starts an archive.
     *
     * @param out takes the archive
     * @param options the scheme, level and limits
     * @throws IllegalArgumentException if the options tune phrases in a way that their scheme does not take
     */
    public RefrainOutputStream(OutputStream out, Options options) {
        this.out = Objects.requireNonNull(out, "out");
        this.progress = new ProgressCounter(options);
        Schemes.Entry scheme = options.classicScheme();
        if (scheme == null) {
            writer = new ArchiveWriter(out);
            encoder = DetectingEncoder.create(options.level(), options.budget(), writer);
        } else {
            writer = new ArchiveWriter(out, scheme.codec());
            encoder = ClassicCodec.encoder(scheme, options.budget(), writer);
        }
    }

    @Override
    public void write(int value) throws IOException {
        single[0] = (byte) value;
        write(single, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        Objects.checkFromIndexSize(offset, length, bytes.length);
        begin();
        for (int done = 0; done < length; ) {
            int count = Math.min(length - done, ProgressCounter.STEP);
            encoder.write(bytes, offset + done, count);
            progress.add(count);
            done += count;
        }
        state = State.OPEN;
    }

    /** Flushes the volumes that are complete. Text still being compressed stays, so flushing changes no archive. */
    @Override
    public void flush() throws IOException {
        out.flush();
    }

    /**
     * Completes the archive and leaves the underlying stream open. Calling it again does nothing.
     *
     * @throws IOException if compressing or writing fails, or has failed before
     */
    public void finish() throws IOException {
        if (state != State.FINISHED) {
            begin();
            try (encoder) {
                encoder.finish();
                progress.report();
                writer.finish();
            }
            state = State.FINISHED;
        }
    }

    /** Gives up: stops any threads and leaves the archive incomplete. Call it when the text's source has failed. */
    public void abort() {
        if (state != State.FINISHED) {
            state = State.FAILED;
            encoder.close();
        }
    }

    /** Completes the archive, unless it has failed or been aborted, and closes the underlying stream. */
    @Override
    public void close() throws IOException {
        try (out) {
            if (state == State.OPEN) {
                finish();
            } else {
                abort();
            }
        }
    }

    /** The stream counts as failed until the step that begins here has ended well. */
    private void begin() throws IOException {
        if (state != State.OPEN) {
            throw new IOException(state == State.FINISHED ? "the archive is finished" : "the archive was abandoned");
        }
        state = State.FAILED;
    }
}
