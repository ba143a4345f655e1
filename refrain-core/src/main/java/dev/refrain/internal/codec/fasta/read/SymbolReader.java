package dev.refrain.internal.codec.fasta.read;

import java.io.IOException;

/** A way of reading a volume's sequence. */
public interface SymbolReader {
    /** Puts {@code count} symbols, from {@code position} on, at the start of {@code target}. */
    void read(long position, byte[] target, int count) throws IOException;
}
