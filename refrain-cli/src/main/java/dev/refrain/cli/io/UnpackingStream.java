package dev.refrain.cli.io;

import com.github.luben.zstd.ZstdIOException;
import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import dev.refrain.LimitExceededException;
import dev.refrain.LimitExceededException.Limit;
import dev.refrain.RefrainException;
import dev.refrain.cli.Sizes;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.BasicArrayCache;
import org.tukaani.xz.MemoryLimitException;
import org.tukaani.xz.XZInputStream;

/** The contents of a packed file. Only this class knows the libraries, so they are loaded when one is met. */
final class UnpackingStream extends BlockInput {
    /** A decoder's window may take this part of the memory; the rest is for what is done with the text. */
    private static final int WINDOW_SHARE = 2;

    private static final int MAX_ZSTD_WINDOW_LOG = 31;

    private final Packing packing;
    private final Source source;
    private final BufferedInputStream packed;
    private final long memory;
    private @Nullable InputStream decoder;

    UnpackingStream(Packing packing, InputStream in, long memory) {
        this.packing = packing;
        this.source = new Source(in);
        this.packed = new BufferedInputStream(source, 1 << 16);
        this.memory = memory;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        try {
            while (length > 0) {
                if (decoder == null) {
                    if (!skipPadding()) {
                        return -1;
                    }
                    decoder = newDecoder();
                }
                int count = decoder.read(target, offset, length);
                if (count > 0) {
                    return count;
                }
                if (count < 0) {
                    closeDecoder();
                }
            }
            return 0;
        } catch (IOException | RuntimeException e) {
            throw source.failure != null ? source.failure : explain(e);
        } catch (LinkageError e) {
            throw new RefrainException("the " + packing + " decoder cannot be loaded (" + e.getMessage() + ")"
                    + (packing == Packing.ZSTD ? "; TMPDIR must name a folder that programs may run from" : ""));
        }
    }

    @Override
    public void close() throws IOException {
        try {
            closeDecoder();
        } finally {
            source.in.close();
        }
    }

    /** Whether anything follows the zeros that may pad a file, as on a tape. */
    private boolean skipPadding() throws IOException {
        int next = 0;
        while (next == 0) {
            packed.mark(1);
            next = packed.read();
        }
        packed.reset();
        return next > 0;
    }

    /** Those of gzip and bzip2 read one member and stop right after it; the others read to the end. */
    private InputStream newDecoder() throws IOException {
        InputStream in = new Unclosed(packed);
        long window = memory / WINDOW_SHARE;
        int windowLog = Long.SIZE - 1 - Long.numberOfLeadingZeros(memory);
        return switch (packing) {
            case GZIP -> new GzipCompressorInputStream(in);
            case BZIP2 -> new BZip2CompressorInputStream(in);
            case XZ ->
                new XZInputStream(in, (int) Math.min(Integer.MAX_VALUE, window >> 10), BasicArrayCache.getInstance());
            // Its window lies outside the heap, and is touched only as far as the text fills it.
            case ZSTD ->
                new ZstdInputStreamNoFinalizer(new LastByteApart(in))
                        .setLongMax(Math.min(MAX_ZSTD_WINDOW_LOG, windowLog));
        };
    }

    private void closeDecoder() throws IOException {
        InputStream finished = decoder;
        decoder = null;
        if (finished != null) {
            finished.close();
        }
    }

    private IOException explain(Exception cause) {
        String reason = String.valueOf(cause.getMessage());
        if (cause instanceof MemoryLimitException limit) {
            long needed = WINDOW_SHARE * ((long) limit.getMemoryNeeded() << 10);
            String message = "unpacking it needs " + Sizes.format(needed) + " of memory";
            return new LimitExceededException(message, Limit.MEMORY, needed, memory);
        }
        if (cause instanceof ZstdIOException && reason.contains("too much memory")) {
            return new LimitExceededException("its zstd window is larger than the memory", Limit.MEMORY, -1, memory);
        }
        boolean cut = cause instanceof EOFException || cause.getMessage() == null || reason.equals("Truncated source");
        IOException damage =
                new RefrainException("damaged " + packing + " file: " + (cut ? "it is cut short" : reason));
        damage.initCause(cause);
        return damage;
    }

    /** Remembers a failure to read, which is no damage to the file. */
    private static final class Source extends BlockInput {
        final InputStream in;

        @Nullable
        IOException failure;

        Source(InputStream in) {
            this.in = in;
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            try {
                return in.read(target, offset, length);
            } catch (IOException e) {
                failure = e;
                throw e;
            }
        }
    }

    /**
     * Gives the last byte of each read in a read of its own. The zstd decoder takes a cut frame for a whole one if the
     * frame before it ended within the same, final read.
     */
    private static final class LastByteApart extends FilterInputStream {
        private int held = -1;

        LastByteApart(InputStream in) {
            super(in);
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            if (held >= 0) {
                target[offset] = (byte) held;
                held = -1;
                return 1;
            }
            int count = in.read(target, offset, length);
            if (count > 1) {
                held = target[offset + --count] & 0xFF;
            }
            return count;
        }
    }

    /** Lets one member's decoder be closed, and the next go on from where it stopped. */
    private static final class Unclosed extends FilterInputStream {
        Unclosed(InputStream in) {
            super(in);
        }

        @Override
        public void close() {}
    }
}
