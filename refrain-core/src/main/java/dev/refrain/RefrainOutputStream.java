package dev.refrain;

import dev.refrain.internal.classic.form.ClassicCodec;
import dev.refrain.internal.classic.scheme.Schemes;
import dev.refrain.internal.container.format.ArchiveWriter;
import dev.refrain.internal.container.format.BestOfLevels;
import dev.refrain.internal.container.format.Codecs;
import dev.refrain.internal.model.volume.VolumeEncoder;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Compresses what is written to it into an archive. The archive is complete only after {@link #finish}, {@link #close}
 * or {@link #checkpoint}. After any failure it is never completed, so that a reader cannot take part of a text for the
 * whole, and {@link #flush} and {@link #close} fail too. Not thread-safe.
 *
 * <p>The stream cannot know that the source of its text has failed: a try-with-resources statement would close it, and
 * so complete an archive of half the text. Call {@link #abort} then, or use {@link #compress}, which does.
 */
public final class RefrainOutputStream extends OutputStream {
    private static final int FIRST_COPY_BYTES = 1 << 10;
    private static final int COPY_BYTES = 1 << 16;

    /** How every archive begins, and so the least that shows that one has been begun. */
    private static final byte[] SIGNATURE = {(byte) 0x89, 'R', 'F', 'N'};

    private enum State {
        OPEN,
        FINISHED,
        FAILED,
        ABORTED
    }

    /** One of the concatenated archives into which checkpoints cut the text. */
    private record Stretch(ArchiveWriter writer, VolumeEncoder encoder) {}

    private final OutputStream out;
    private final Options options;
    private final ProgressCounter progress;
    private final byte[] single = new byte[1];
    private State state = State.OPEN;
    private @Nullable IOException failure;
    private boolean closed;

    /** Null from a checkpoint until the next text. */
    private @Nullable Stretch stretch;

    private boolean checkpointed;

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
        this.options = options;
        this.progress = new ProgressCounter(options);
        this.stretch = newStretch();
    }

    /**
     * Compresses all of a stream. The archive is completed only if the text was read to its end. Neither stream is
     * closed.
     *
     * @param text what to compress
     * @param out takes the archive
     * @param options the scheme, level and limits
     * @return the length of the text
     * @throws IOException if reading, compressing or writing fails; what was written is then no complete archive
     */
    public static long compress(InputStream text, OutputStream out, Options options) throws IOException {
        RefrainOutputStream archive = new RefrainOutputStream(out, options);
        try {
            byte[] buffer = new byte[FIRST_COPY_BYTES];
            long length = 0;
            for (int count = text.read(buffer); count >= 0; count = text.read(buffer)) {
                archive.write(buffer, 0, count);
                length += count;
                if (count == FIRST_COPY_BYTES && buffer.length < COPY_BYTES) {
                    buffer = new byte[COPY_BYTES];
                }
            }
            archive.finish();
            return length;
        } finally {
            archive.abort();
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
        try {
            for (int done = 0; done < length; ) {
                if (stretch == null) {
                    stretch = newStretch();
                }
                int count = Math.min(length - done, ProgressCounter.STEP);
                stretch.encoder().write(bytes, offset + done, count);
                progress.add(count);
                done += count;
            }
        } catch (IOException e) {
            throw failed(e);
        }
        state = State.OPEN;
    }

    /**
     * Flushes the volumes that are complete. Text still being compressed stays, so flushing changes no archive.
     *
     * @throws IOException if writing fails, or anything has failed before
     * @see #checkpoint
     */
    @Override
    public void flush() throws IOException {
        if (state == State.FAILED) {
            throw earlierFailure();
        }
        try {
            out.flush();
        } catch (IOException e) {
            throw state == State.OPEN ? failed(e) : e;
        }
    }

    /**
     * Writes out all the text so far and flushes, so that the output is now a complete archive of that text. More text
     * may follow; readers see one text. Text after a checkpoint shares nothing with the text before, so each makes the
     * archive larger, unless nothing has been written since the last.
     *
     * @throws IOException if compressing or writing fails, or has failed before
     */
    public void checkpoint() throws IOException {
        begin();
        Stretch ending = stretch;
        if (ending != null) {
            try (VolumeEncoder encoder = ending.encoder()) {
                encoder.finish();
                progress.report();
                ending.writer().finish();
            } catch (IOException e) {
                throw failed(e);
            }
        }
        stretch = null;
        checkpointed = true;
        state = State.OPEN;
    }

    /**
     * Completes the archive and leaves the underlying stream open. Calling it again does nothing.
     *
     * @throws IOException if compressing or writing fails, or has failed before
     */
    public void finish() throws IOException {
        if (state != State.FINISHED) {
            checkpoint();
            state = State.FINISHED;
        }
    }

    /**
     * Gives up: stops any threads and leaves the archive incomplete, even right after a checkpoint. Call it when the
     * text's source has failed. It does nothing once the archive is finished.
     */
    public void abort() {
        if (state == State.FINISHED || state == State.ABORTED) {
            return;
        }
        state = State.ABORTED;
        try {
            if (stretch != null) {
                stretch.encoder().close();
                stretch.writer().release();
            }
            if (checkpointed) {
                // The output may end with a whole archive, so the next is begun.
                if (stretch == null || stretch.writer().archiveBytes() == 0) {
                    out.write(SIGNATURE);
                }
                out.flush();
            }
        } catch (IOException e) {
            // The caller is already dealing with the failure that made it give up.
        }
    }

    /**
     * Completes the archive, unless it has been aborted, and closes the underlying stream. Calling it again does
     * nothing.
     *
     * @throws IOException if compressing, writing or closing fails, or anything has failed before and {@link #abort}
     *     has not been called
     */
    @Override
    public void close() throws IOException {
        if (closed) {
            return;
        }
        closed = true;
        try (out) {
            try {
                if (state != State.ABORTED) {
                    finish();
                }
            } finally {
                abort();
            }
        }
    }

    private Stretch newStretch() {
        Schemes.Entry scheme = options.classicScheme();
        ArchiveWriter writer =
                new ArchiveWriter(out, scheme == null ? Codecs.DEFAULT : scheme.codec(), options.budget());
        writer.protect(options.parity().orElse(0));
        return new Stretch(
                writer,
                scheme == null
                        ? BestOfLevels.encoder(options.encoding(), options.budget(), writer)
                        : ClassicCodec.encoder(scheme, options.budget(), writer));
    }

    /** The stream counts as failed until the step that begins here has ended well. */
    private void begin() throws IOException {
        if (state == State.FAILED) {
            throw earlierFailure();
        }
        if (state != State.OPEN) {
            throw new IOException(state == State.FINISHED ? "the archive is finished" : "the archive was abandoned");
        }
        state = State.FAILED;
    }

    private IOException failed(IOException cause) {
        state = State.FAILED;
        failure = cause;
        return cause;
    }

    /** Never the first exception itself: a PrintStream ignores an interrupt, and nothing may suppress itself. */
    private IOException earlierFailure() {
        String cause = failure == null || failure.getMessage() == null ? "" : ": " + failure.getMessage();
        return new IOException("the archive was abandoned after a failure" + cause, failure);
    }
}
