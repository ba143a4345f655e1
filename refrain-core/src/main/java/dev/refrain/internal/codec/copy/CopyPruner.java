package dev.refrain.internal.codec.copy;

import java.util.BitSet;

/**
 * Gives copies back to the literals of a page of matches, which codes a repeat that it can see in fewer bits, and learns
 * from it.
 */
public final class CopyPruner {
    /** Copied text is told from literals in units of two to this power. */
    private static final int UNIT_BITS = 5;
    /** A copy this long costs next to nothing, and saves the page's time. */
    private static final int LONG_COPY = 1 << 16;

    private final long start;
    private final BitSet copied = new BitSet();
    private long room;

    /** For a volume of under 2 GiB that starts at an address, and whose page may grow by {@code room} bytes. */
    public CopyPruner(long start, long room) {
        this.start = start;
        this.room = room;
    }

    /** Takes the volume's next block, and keeps the copies whose sources a page of matches would not see. */
    public SplitBlock keepUnseen(SplitBlock block, byte[] text) {
        Copies copies = block.copies();
        Copies kept = new Copies();
        for (int copy = 0; copy < copies.count(); copy++) {
            long length = copies.end(copy) - copies.start(copy);
            long source = copies.start(copy) - copies.distance(copy) - start;
            if (length <= Math.min(room, LONG_COPY) && source >= 0 && isLiteral(source, length)) {
                room -= length;
            } else {
                kept.add(copies.start(copy), copies.end(copy), copies.distance(copy));
                markCopied(copies, copy);
            }
        }
        return kept.count() == copies.count()
                ? block
                : new SplitBlock(
                        block.start(),
                        block.end(),
                        kept,
                        CopyFinder.literals(kept, text, block.start()),
                        block.keys(),
                        block.byteBits());
    }

    /** Takes the volume's next block as it is. */
    public void keepAll(SplitBlock block) {
        for (int copy = 0; copy < block.copies().count(); copy++) {
            markCopied(block.copies(), copy);
        }
    }

    private void markCopied(Copies copies, int copy) {
        copied.set((int) ((copies.start(copy) - start) >> UNIT_BITS), (int) ((copies.end(copy) - start) >> UNIT_BITS));
    }

    private boolean isLiteral(long from, long length) {
        for (long unit = from >> UNIT_BITS; unit <= (from + length - 1) >> UNIT_BITS; unit++) {
            if (copied.get((int) unit)) {
                return false;
            }
        }
        return true;
    }
}
