package dev.refrain;

import java.io.Closeable;
import java.io.IOException;

/**
 * An archive's bytes, wherever they are kept: in an object store, say. Several threads may call it at once.
 *
 * @see Archive#open(ArchiveSource, Options)
 */
public interface ArchiveSource extends Closeable {
    /**
     * Finds the length.
     *
     * @return the number of bytes
     * @throws IOException if that cannot be found
     */
    long size() throws IOException;

    /**
     * Reads at least one byte, unless there is none at the position.
     *
     * @param position where to read from, counted from 0
     * @param target the array
     * @param offset where in the array the first byte goes
     * @param length the most bytes to read, which is at least 1
     * @return the bytes read, or -1 at or past the end
     * @throws IOException if reading fails
     */
    int read(long position, byte[] target, int offset, int length) throws IOException;
}
