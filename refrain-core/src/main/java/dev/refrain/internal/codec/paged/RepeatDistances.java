package dev.refrain.internal.codec.paged;

import static dev.refrain.internal.base.coding.NumberModel.bitLength;

import java.util.List;

/**
 * How far back a text's strings were last seen, from a sample of them. A page costs about as much as it has strings that
 * are new in it, so this tells what cutting the text into pages loses.
 */
final class RepeatDistances {
    /** One string in two to this power is sampled, picked by its hash and so alike in every copy. */
    private static final int SPARSENESS = 7;

    private static final int UNIT_BITS = 16;

    /** The samples by the distance to their last occurrence, in units. */
    private final int[] repeats;

    /** The rolling hash forgets a byte once it has shifted it out. */
    private final int shiftPerByte;

    private int novel = 1;

    /** For strings of so many bytes, which must divide 64. */
    RepeatDistances(List<byte[]> pieces, int length, int stringBytes) {
        shiftPerByte = Long.SIZE / stringBytes;
        repeats = new int[(length >> UNIT_BITS) + 1];
        int slotBits = Math.max(1, bitLength(length) - SPARSENESS + 1);
        long[] seen = new long[1 << slotBits];
        int start = 0;
        for (byte[] piece : pieces) {
            sample(piece, start, seen, slotBits);
            start += piece.length;
        }
    }

    private void sample(byte[] piece, int start, long[] seen, int slotBits) {
        long rolling = 0;
        for (int at = 0; at < piece.length; at++) {
            rolling = (rolling << shiftPerByte) + piece[at];
            long hash = rolling * 0x9E3779B97F4A7C15L;
            if (hash >>> (Long.SIZE - SPARSENESS) == 1) {
                long mixed = (hash ^ (hash >>> 29)) * 0xBF58476D1CE4E5B9L;
                int slot = (int) (mixed >>> (Long.SIZE - slotBits));
                int check = (int) (mixed >>> 8);
                if ((int) seen[slot] == check) {
                    repeats[(start + at - (int) (seen[slot] >>> 32)) >> UNIT_BITS]++;
                } else {
                    novel++;
                }
                seen[slot] = (long) (start + at) << 32 | (check & 0xFFFFFFFFL);
            }
        }
    }

    /** The text's cost as so many equal pages, where that as one page is 1. */
    double costAsPages(int pages) {
        double lost = 0;
        for (int units = 0; units < repeats.length; units++) {
            // Of the places where a repeat this long can lie, the share in which it crosses a border.
            double span = (units + 0.25) / repeats.length;
            lost += repeats[units] * Math.min(1, (pages - 1) * span / (1 - span));
        }
        return 1 + lost / novel;
    }
}
