package dev.refrain.internal.codec.kind;

import java.util.List;

/**
 * A page as a kind has coded it.
 *
 * @param parts what is stored; each is loaded and verified alone, and takes about six bytes more than its length
 * @param size the phrases or rules that it adds to the scheme's measure
 */
public record CodedPage(List<byte[]> parts, long size) {
    private static final int PART_OVERHEAD = 6;

    /** About what it takes in an archive. */
    public long storedBytes() {
        long total = 0;
        for (byte[] part : parts) {
            total += part.length + PART_OVERHEAD;
        }
        return total;
    }
}
