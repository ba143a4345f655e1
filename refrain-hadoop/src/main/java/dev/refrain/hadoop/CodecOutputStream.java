package dev.refrain.hadoop;

import dev.refrain.Options;
import dev.refrain.RefrainOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.apache.hadoop.io.compress.CompressionOutputStream;
import org.jspecify.annotations.Nullable;

/** Writes an archive, and another after each reset, as sequence files do for each of their blocks. */
final class CodecOutputStream extends CompressionOutputStream {
    private final Options options;

    /** Started only when needed: sequence files reset a stream before they first use it. */
    private @Nullable RefrainOutputStream archive;

    CodecOutputStream(OutputStream out, Options options) {
        super(out);
        this.options = options;
    }

    @Override
    public void write(int value) throws IOException {
        archive().write(value);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        archive().write(bytes, offset, length);
    }

    @Override
    public void finish() throws IOException {
        archive().finish();
    }

    /** Text that was written and not finished is finished here, so that none is lost. */
    @Override
    public void resetState() throws IOException {
        if (archive != null) {
            archive.finish();
            archive = null;
        }
    }

    private RefrainOutputStream archive() {
        if (archive == null) {
            archive = new RefrainOutputStream(out, options);
        }
        return archive;
    }
}
