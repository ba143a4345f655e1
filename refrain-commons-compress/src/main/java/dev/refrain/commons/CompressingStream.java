package dev.refrain.commons;

import dev.refrain.Options;
import dev.refrain.RefrainOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.apache.commons.compress.compressors.CompressorOutputStream;

/** A {@link RefrainOutputStream} as Commons Compress wants it. The superclass takes no stream before release 1.27. */
final class CompressingStream<T extends OutputStream> extends CompressorOutputStream<T> {
    private final RefrainOutputStream archive;
    private boolean closed;

    CompressingStream(T out, Options options) {
        this.archive = new RefrainOutputStream(out, options);
    }

    @Override
    public void write(int value) throws IOException {
        archive.write(value);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        archive.write(bytes, offset, length);
    }

    @Override
    public void flush() throws IOException {
        archive.flush();
    }

    @Override
    public void finish() throws IOException {
        archive.finish();
    }

    @Override
    public void close() throws IOException {
        closed = true;
        archive.close();
    }

    @Override
    public boolean isClosed() {
        return closed;
    }
}
