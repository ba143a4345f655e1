package dev.refrain;

import java.io.IOException;

/** Hears how far compression or decompression has come, on the thread that asked for it. */
@FunctionalInterface
public interface Progress {
    /**
     * Reports progress, now and then as the text goes by, and at its end.
     *
     * @param textBytes the bytes of text taken or given so far
     * @throws IOException to cancel the work: the caller gets the same exception
     */
    void update(long textBytes) throws IOException;
}
