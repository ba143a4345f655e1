package dev.refrain.internal.codec.summary;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.base.coding.ByteReader;
import dev.refrain.internal.base.coding.ByteWriter;
import dev.refrain.internal.base.regex.LineEnds;
import dev.refrain.internal.codec.copy.Copies;
import org.jspecify.annotations.Nullable;

/**
 * The side part by which a volume says that each of its copies is whole lines. Its page is then whole lines too, and
 * what the page's own summaries say of those holds for the volume.
 */
public final class CopiedLines {
    private static final String WHAT = "a volume's summary of copied lines";

    private CopiedLines() {}

    /** The lines in each copy of a block of text that starts at an address; null unless all of them are whole lines. */
    public static int @Nullable [] count(Copies copies, byte[] text, long address) {
        for (int copy = 0; copy < copies.count(); copy++) {
            int from = (int) (copies.start(copy) - address);
            if ((from > 0 && text[from - 1] != '\n') || text[(int) (copies.end(copy) - address) - 1] != '\n') {
                return null;
            }
        }
        int[] lines = new int[copies.count()];
        LineEnds ends = new LineEnds(text, (byte) '\n');
        for (int copy = 0; copy < lines.length; copy++) {
            lines[copy] = ends.count((int) (copies.start(copy) - address), (int) (copies.end(copy) - address));
        }
        return lines;
    }

    /** The side part for copies of so many lines each. It is empty if the counts would take more than {@code maxBytes}. */
    public static byte[] of(long[] lines, long maxBytes) {
        ByteWriter out = new ByteWriter();
        for (long count : lines) {
            out.writeVarint(count);
        }
        return out.size() <= maxBytes ? out.toArray() : new byte[0];
    }

    /** The lines in each copy, or null if the side part does not have them. */
    public static long @Nullable [] read(byte[] stored, Copies copies) throws CorruptArchiveException {
        if (stored.length == 0) {
            return null;
        }
        ByteReader in = new ByteReader(stored, WHAT);
        long[] lines = new long[copies.count()];
        for (int copy = 0; copy < lines.length; copy++) {
            lines[copy] = in.readVarint(copies.end(copy) - copies.start(copy), "a copy's lines");
        }
        if (in.remaining() > 0) {
            throw new CorruptArchiveException(WHAT + " has more counts than there are copies");
        }
        return lines;
    }
}
