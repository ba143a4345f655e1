package dev.refrain.internal.job.search;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Searches one text from its start, a batch at a time. For one thread. */
interface LineBatches extends AutoCloseable {
    /**
     * The next batch, or null at the end. Its arrays last until the next call, or for good if context is demanded.
     *
     * @param wanted how many more selected lines the caller has a use for; a batch may have more
     */
    @Nullable
    LineBatch next(long wanted) throws IOException;

    /** Whether {@link #read} works. If not, every batch has its text. */
    boolean canRead();

    /** Reads text that the batches do not hold. */
    void read(long position, byte[] target, int offset, int count) throws IOException;

    /** Gives up any work that was started ahead. */
    @Override
    void close() throws IOException;
}
