package dev.refrain.internal.base.io;

import java.io.IOException;
import java.io.InputStream;

/** A stream that is meant to be read an array at a time. */
public abstract class BulkInput extends InputStream {
    @Override
    public final int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public abstract int read(byte[] target, int offset, int length) throws IOException;
}
