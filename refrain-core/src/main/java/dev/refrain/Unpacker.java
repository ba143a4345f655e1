package dev.refrain;

import java.io.IOException;
import java.io.InputStream;

/**
 * Opens the files of another compressor, so that a collection stores their contents. The library knows gzip; other
 * formats are a few lines around a library that reads them. Its {@code toString} should name the format.
 *
 * @see FileCollection#recognizing
 */
public interface Unpacker {
    /**
     * Tells a file of this format by its content.
     *
     * @param start the file's first bytes: at least 64, unless it is shorter
     * @return whether to unpack it
     */
    boolean recognizes(byte[] start);

    /**
     * Opens a recognised file. Damage must be an exception, since an early end is stored as the end.
     *
     * @param packed the file from its first byte, which closing the result must close
     * @return its contents
     * @throws IOException if it cannot be read
     */
    InputStream open(InputStream packed) throws IOException;

    /**
     * Names the contents.
     *
     * @param name the packed file's name, with any directories, as {@link Member#nameOf} spells it
     * @return the member's name: usually the same without a suffix
     */
    String unpackedName(String name);
}
