package dev.refrain;

import java.io.IOException;

/** Hears how far compression or decompression has come, on the thread that uses the stream. */
@FunctionalInterface
public interface Progress {
    /**
     * Reports progress, about once for each mebibyte of text and once at the end.
     *
     * @param textBytes the bytes of text taken or given so far
     * @throws IOException to cancel the work: the stream's caller gets the same exception
     */
    void update(long textBytes) throws IOException;
}
