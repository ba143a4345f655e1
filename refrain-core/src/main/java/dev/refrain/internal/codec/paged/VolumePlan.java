package dev.refrain.internal.codec.paged;

import dev.refrain.internal.codec.copy.CopyEffort;
import dev.refrain.internal.codec.copy.SplitBlock;
import dev.refrain.internal.codec.kind.PageKind;
import java.util.List;

/**
 * How a stretch of text is to be stored. Plans are compared by identity.
 *
 * @param kinds the kind that is expected to win, and then its rivals, which code each page too; none if the text has yet
 *     to be surveyed
 * @param pageBytes the most literals in a page
 * @param pageBits about the most that a page may take when coded; this bounds the wait for a cold read
 * @param halves whether the last literals make two pages, for two cores, once they fill a third of one
 */
record VolumePlan(List<PageKind> kinds, CopyEffort copyEffort, int pageBytes, double pageBits, boolean halves) {
    private static final double WORTH_HALVING = 0.33;

    boolean isOpen() {
        return kinds.isEmpty();
    }

    /** The share of a page that a block's literals fill. */
    double load(SplitBlock block) {
        return block.literals().length * Math.max(1.0 / pageBytes, block.byteBits() / pageBits);
    }

    /** The pages that the last literals make. */
    int pages(double load) {
        return Math.max(halves && load > WORTH_HALVING ? 2 : 1, (int) Math.ceil(load));
    }

    VolumePlan within(int mostBytes) {
        return new VolumePlan(kinds, copyEffort, Math.min(pageBytes, mostBytes), pageBits, halves);
    }

    VolumePlan seeking(CopyEffort effort) {
        return new VolumePlan(kinds, effort, pageBytes, pageBits, halves);
    }

    VolumePlan by(List<PageKind> others) {
        return new VolumePlan(others, copyEffort, pageBytes, pageBits, halves);
    }
}
