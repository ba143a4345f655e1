package dev.refrain.hadoop;

import dev.refrain.Options;
import dev.refrain.RefrainInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import org.apache.hadoop.io.compress.CompressionInputStream;
import org.jspecify.annotations.Nullable;

/** Decompresses its input to the end, and after a reset whatever the input holds then. */
final class CodecInputStream extends CompressionInputStream {
    private final Options options;

    /** Started only when needed: sequence files make their streams before they fill the buffers under them. */
    private @Nullable InputStream text;

    CodecInputStream(InputStream in, Options options) throws IOException {
        super(in);
        this.options = options;
    }

    @Override
    public int read() throws IOException {
        return text().read();
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        return text().read(target, offset, length);
    }

    @Override
    public void resetState() throws IOException {
        InputStream old = text;
        text = null;
        if (old != null) {
            old.close();
        }
    }

    @Override
    public void close() throws IOException {
        try {
            if (text == null) {
                text = InputStream.nullInputStream();
            }
            text.close();
        } finally {
            super.close();
        }
    }

    private InputStream text() throws IOException {
        if (text == null) {
            PushbackInputStream stored = new PushbackInputStream(in) {
                @Override
                public void close() {
                    // The input outlives each archive that is read from it.
                }
            };
            int first = stored.read();
            if (first < 0) {
                text = InputStream.nullInputStream();
            } else {
                stored.unread(first);
                text = new RefrainInputStream(stored, options);
            }
        }
        return text;
    }
}
