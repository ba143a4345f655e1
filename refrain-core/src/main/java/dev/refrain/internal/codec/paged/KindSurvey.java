package dev.refrain.internal.codec.paged;

import dev.refrain.internal.codec.copy.CopyEffort;
import dev.refrain.internal.codec.copy.SplitBlock;
import dev.refrain.internal.codec.kind.PageKind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the plan for some blocks, from a trial on a sample of their literals and from how far back those repeat. */
final class KindSurvey {
    /** With up to this many, the middle levels have time for rivals and for slow kinds. */
    private static final int SHORT_TEXT_BYTES = 4 << 20;

    /** With more than this many, the middle levels have no time for a rival. */
    private static final int LONG_TEXT_BYTES = 8 << 20;

    /** Phrases gain more from a whole page than a sample shows, and the more the fewer bits a byte takes. */
    private static final double PHRASE_GROWTH = 0.96;

    /** A special kind has smaller pages and is slower to read, so it must come to less than this share of them. */
    private static final double SPECIAL_MARGIN = 0.92;

    /** Small pages are quicker to write and to read, and are kept unless they cost this much more than one large page. */
    private static final double SMALL_PAGE_ALLOWANCE = 1.1;

    /** Phrases are three times as quick to write as matches, which on a long text is worth this much. */
    private static final double PHRASE_ALLOWANCE = 1.02;

    /** Matches are several times slower to write than a special kind, which may therefore be this much larger. */
    private static final double MATCHER_HANDICAP = 1.06;

    /** At a high level, only a special kind that comes to less than this share of the others is spared a contest. */
    private static final double CLEAR_WIN = 0.8;

    /** The lengths of the strings by which far repeats are measured: all that matter, and those that no book holds. */
    private static final int SHORT_REPEAT = 16;

    private static final int LONG_REPEAT = 64;

    /** Where small pages raise the cost of the second by less than this, no contest is worth its time. */
    private static final double SLIGHT_LOSS = 1.15;

    /** The special kinds that were found to suit the literals. */
    final List<PageKind> suited;

    private final Repertoire repertoire;
    private final List<SplitBlock> blocks;
    private final List<byte[]> pieces;
    private final int length;
    private final boolean isFirst;
    private final byte[] sample;
    private final KindTrial trial;

    /** {@code pieces} are the blocks' literals, of {@code length} bytes. A text's first survey may take more time. */
    KindSurvey(Repertoire repertoire, List<SplitBlock> blocks, List<byte[]> pieces, int length, boolean isFirst) {
        this.repertoire = repertoire;
        this.blocks = blocks;
        this.pieces = pieces;
        this.length = length;
        this.isFirst = isFirst;
        sample = KindTrial.sample(pieces, length);
        trial = new KindTrial(sample, repertoire.level, repertoire.budget);
        boolean isShort = repertoire.level >= 5 && isFirst && length <= SHORT_TEXT_BYTES;
        suited = isShort ? repertoire.specialKindsFor(sample) : repertoire.quickKindsFor(sample);
    }

    /** The plan; or two, if only coding the blocks both ways can tell. */
    List<VolumePlan> plans() throws IOException {
        List<PageKind> tried = new ArrayList<>(repertoire.generalKinds(Math.min(length, repertoire.open.pageBytes())));
        tried.addAll(suited);
        if (tried.size() == 1) {
            return List.of(repertoire.open.by(tried));
        }
        VolumePlan obvious = repertoire.effort.thorough() ? null : obviousPlan();
        if (obvious != null) {
            return List.of(obvious);
        }
        trial.run(tried);
        return choose();
    }

    /** A special kind's plan, if that is so far ahead of a quick parse that the slower trials would be wasted. */
    private @Nullable VolumePlan obviousPlan() throws IOException {
        if (suited.size() != 1 || suited.get(0).findsRepeats()) {
            return null;
        }
        PageKind special = suited.get(0);
        trial.run(List.of(special, repertoire.quick));
        if (trial.byteBits(special) >= Repertoire.DECISIVE_SHARE * trial.byteBits(repertoire.quick)) {
            return null;
        }
        VolumePlan own = sparsePlanOf(special);
        return losesLittle(own) ? own : null;
    }

    private VolumePlan sparsePlanOf(PageKind special) {
        return repertoire.planOf(special, sample, sparseEffort(trial.byteBits(special)));
    }

    /** Among records, only long copies in whole lines are worth having. */
    static CopyEffort sparseEffort(double byteBits) {
        return new CopyEffort(8, 0, 2048, byteBits, true);
    }

    private boolean losesLittle(VolumePlan plan) {
        return new RepeatDistances(pieces, length, LONG_REPEAT).costAsPages(pages(plan)) < SLIGHT_LOSS;
    }

    private List<VolumePlan> choose() {
        RepeatDistances repeats = new RepeatDistances(pieces, length, SHORT_REPEAT);
        double usualBits = trial.byteBits(repertoire.usual) * PHRASE_GROWTH;
        PageKind matcher = repertoire.lz;
        PageKind special = null;
        for (PageKind kind : suited) {
            if (kind.findsRepeats()) {
                matcher = trial.byteBits(kind) < trial.byteBits(matcher) ? kind : matcher;
            } else if (special == null || trial.byteBits(kind) < trial.byteBits(special)) {
                special = kind;
            }
        }
        double matcherBits = trial.byteBits(matcher);
        VolumePlan plan = usualBits <= matcherBits * (length > LONG_TEXT_BYTES ? PHRASE_ALLOWANCE : 1)
                ? repertoire.open.by(List.of(repertoire.usual))
                : repertoire.open.by(List.of(matcher)).within(repertoire.largestPage(matcher));
        double bits = Math.min(usualBits, matcherBits) * repeats.costAsPages(pages(plan));
        VolumePlan whole = new VolumePlan(
                List.of(matcher),
                repertoire.open.copyEffort(),
                repertoire.largestPage(matcher),
                Double.MAX_VALUE,
                false);
        double wholeBits = matcherBits * repeats.costAsPages(pages(whole));
        if (repertoire.level >= 5 && wholeBits * SMALL_PAGE_ALLOWANCE < bits) {
            plan = whole;
            bits = wholeBits * SMALL_PAGE_ALLOWANCE;
        }
        plan = withRivals(plan);
        if (special == null
                || trial.byteBits(special) >= Math.min(usualBits * SPECIAL_MARGIN, matcherBits * MATCHER_HANDICAP)) {
            return List.of(plan);
        }
        VolumePlan own = sparsePlanOf(special);
        // This overrates what a special kind loses at borders, since its pages share a book.
        double ownBits = trial.byteBits(special) * repeats.costAsPages(pages(own));
        boolean wins = repertoire.effort.thorough()
                ? ownBits < CLEAR_WIN * bits
                : repertoire.level < 5 || ownBits < bits * MATCHER_HANDICAP || losesLittle(own);
        if (wins) {
            return List.of(withRivals(own));
        }
        // Much repeats from afar, or there is time, so copies are sought closely.
        own = repertoire.planOf(special, sample, new CopyEffort(6, 0, 256, trial.byteBits(special), true));
        return isFirst ? List.of(plan, own) : List.of(ownBits < bits ? own : plan);
    }

    /** A sample cannot settle a close contest. The rivals are those that might win, as far as the level has time for. */
    private VolumePlan withRivals(VolumePlan plan) {
        PageKind first = plan.kinds().get(0);
        int pages = pages(plan);
        boolean hasTime = repertoire.effort.thorough() || length <= SHORT_TEXT_BYTES;
        if (repertoire.level >= 5 && !hasTime && first.equals(repertoire.usual)) {
            // The rival codes only those pages on which phrases do badly.
            return plan.by(repertoire.generalKinds(length / pages));
        }
        if (repertoire.level < 5
                || (!hasTime && (!isFirst || pages == 1 || first.isSpecial() || length > LONG_TEXT_BYTES))) {
            return plan;
        }
        List<PageKind> rivals = new ArrayList<>(plan.kinds());
        List<PageKind> others = new ArrayList<>(repertoire.generalKinds(length / pages));
        others.addAll(hasTime ? suited : List.of());
        for (PageKind kind : others) {
            double within = repertoire.effort.thorough() ? 1.35 : kind.equals(repertoire.usual) ? 1.15 : 1.05;
            if (!kind.equals(first) && trial.byteBits(kind) < within * trial.byteBits(first)) {
                rivals.add(kind);
            }
        }
        return plan.by(rivals);
    }

    private int pages(VolumePlan plan) {
        double load = 0;
        for (SplitBlock block : blocks) {
            load += plan.load(block);
        }
        return plan.pages(load);
    }
}
