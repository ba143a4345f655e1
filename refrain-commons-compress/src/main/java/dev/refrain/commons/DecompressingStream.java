package dev.refrain.commons;

import dev.refrain.Options;
import dev.refrain.RefrainInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.apache.commons.compress.compressors.CompressorInputStream;
import org.apache.commons.compress.utils.InputStreamStatistics;

/** A {@link RefrainInputStream} as Commons Compress wants it, with counts of the bytes on both sides. */
final class DecompressingStream extends CompressorInputStream implements InputStreamStatistics {
    private final CountedInput stored;
    private final RefrainInputStream text;

    DecompressingStream(InputStream in, Options options) {
        this.stored = new CountedInput(Objects.requireNonNull(in, "in"));
        this.text = new RefrainInputStream(stored, options);
    }

    @Override
    public int read() throws IOException {
        int value = text.read();
        count(value < 0 ? 0 : 1);
        return value;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        int count = text.read(target, offset, length);
        count(count);
        return count;
    }

    @Override
    public int available() throws IOException {
        return text.available();
    }

    @Override
    public long getCompressedCount() {
        return stored.count;
    }

    @Override
    public void close() throws IOException {
        text.close();
    }

    /** Commons Compress has deprecated its own, and older releases lack what replaces it. */
    private static final class CountedInput extends FilterInputStream {
        long count;

        CountedInput(InputStream in) {
            super(in);
        }

        @Override
        public int read() throws IOException {
            int value = in.read();
            count += value < 0 ? 0 : 1;
            return value;
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            int read = in.read(target, offset, length);
            count += Math.max(0, read);
            return read;
        }

        @Override
        public long skip(long wanted) throws IOException {
            long skipped = in.skip(wanted);
            count += skipped;
            return skipped;
        }
    }
}
