package dev.refrain.internal.codec.paged;

import dev.refrain.internal.codec.copy.CopyEffort;
import dev.refrain.internal.codec.copy.SplitBlock;
import dev.refrain.internal.codec.kind.PageKind;

/**
 * How a stretch of text is to be stored. A page never holds text of two plans, which are compared by identity.
 *
 * @param kind the kind of its pages, unless {@link KindChooser#code} finds a better one for a page without a book
 * @param pageBytes the most literals in a page
 * @param pageBits about the most that a page may take when coded; this bounds the wait for a cold read
 * @param heapBytes what coding a full page takes
 * @param halves whether the last literals make two pages, for two cores, once they fill a third of one
 */
record PagePlan(PageKind kind, CopyEffort copyEffort, int pageBytes, double pageBits, long heapBytes, boolean halves) {
    /** The share of a page that a block's literals fill. */
    double load(SplitBlock block) {
        return block.literals().length * Math.max(1.0 / pageBytes, block.byteBits() / pageBits);
    }
}
