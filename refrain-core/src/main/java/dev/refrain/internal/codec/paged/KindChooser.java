package dev.refrain.internal.codec.paged;

import dev.refrain.internal.Budget;
import dev.refrain.internal.codec.bases.BasesKind;
import dev.refrain.internal.codec.copy.CopyEffort;
import dev.refrain.internal.codec.copy.SplitBlock;
import dev.refrain.internal.codec.kind.PageKind;
import dev.refrain.internal.codec.kind.PageKinds;
import dev.refrain.internal.codec.lz.LzKind;
import dev.refrain.internal.codec.match.QuickParser;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Decides how text is stored. Text starts under an open plan, by which its copies are taken and its literals wait. When
 * enough have come they are surveyed, and get a plan that holds until the text changes. It looks only at the text, the
 * level and the memory.
 */
final class KindChooser {
    /** Literals up to this many are not surveyed, but coded by every kind that suits them. */
    private static final int SMALL_PAGE_BYTES = 1 << 20;
    /** Fewer than this many go to the first kind alone, since little is to be saved. */
    private static final int LEAST_CONTESTED_BYTES = 1 << 12;

    /** With more than this many, only phrases are quick enough to be a rival at the middle levels. */
    private static final int LONG_TEXT_BYTES = 8 << 20;

    private static final int SURVEY_BYTES = 32 << 20;
    private static final int BLOCKS_BETWEEN_CHECKS = 8;
    /** A general plan is surveyed again after this many blocks. */
    private static final int BLOCKS_BETWEEN_SURVEYS = 192;

    private static final int PHRASE_HEAP_PER_BIT = 12;
    /** What the models of a kind take, whatever the size of its page. */
    private static final int MODEL_HEAP = 6 << 20;

    /** Phrases gain more from a whole page than a sample shows, and the more the fewer bits a byte takes. */
    private static final double PHRASE_GROWTH = 0.96;
    /** A special kind has smaller pages and is slower to read, so it must come to less than this share of them. */
    private static final double SPECIAL_MARGIN = 0.92;
    /** Small pages are quicker to write and to read, and are kept unless they cost this much more than one large page. */
    private static final double SMALL_PAGE_ALLOWANCE = 1.1;

    /** Phrases are three times as quick to write as matches, which on a long text is worth this much. */
    private static final double PHRASE_ALLOWANCE = 1.02;

    private static final double RIVAL_HANDICAP = 1.04;
    /** The general kinds seldom come to less than this share of a quick parse, and xz hardly ever. */
    private static final double DECISIVE_SHARE = 0.55;
    /** Matches are several times slower to write than a special kind, which may therefore be this much larger. */
    private static final double MATCHER_HANDICAP = 1.06;
    /** At a high level, only a special kind that comes to less than this share of the others is spared a contest. */
    private static final double CLEAR_WIN = 0.8;

    /** The lengths of the strings by which far repeats are measured: all that matter, and those that no book holds. */
    private static final int SHORT_REPEAT = 16;

    private static final int LONG_REPEAT = 64;
    /** Where small pages raise the cost of the second by less than this, no contest is worth its time. */
    private static final double SLIGHT_LOSS = 1.15;

    private final PageKinds kinds;
    private final int level;
    private final Budget budget;
    private final PhraseEffort effort;
    private final long memory;
    /** Phrases, or at the quickest level matches. */
    private final PageKind usual;

    private final PageKind lz = new LzKind();
    private final VolumePlan open;
    private final VolumePlan noise;
    private VolumePlan present;
    private List<PageKind> suited = List.of();
    private int blocksSinceSurvey;
    private boolean surveyed;

    KindChooser(PageKinds kinds, int level, Budget budget) {
        this.kinds = kinds;
        this.level = level;
        this.budget = budget;
        this.effort = PhraseEffort.of(level);
        this.memory = budget.planned(Budget.Share.CODING);
        this.usual = effort.recipe() == null ? new MatchKind() : new PhraseKind();
        long pageBits = Math.min(effort.pageBits(), memory / 2 / PHRASE_HEAP_PER_BIT);
        open = new VolumePlan(List.of(), effort.copyEffort(), pageBytes(usual), (double) pageBits, !effort.thorough());
        noise = planOf(new PlainKind(), new byte[0], effort.copyEffort());
        present = open;
    }

    /** The plan for text that nothing more is known of. */
    VolumePlan general() {
        return open;
    }

    /** How many literals are gathered before a survey. */
    long surveyBytes() {
        long wanted = level < 5 ? 0 : Math.min(SURVEY_BYTES, memory / 32);
        return Math.max(Math.max(wanted, open.pageBytes()), SMALL_PAGE_BYTES + 1);
    }

    /** The plan for the next block of text. */
    VolumePlan plan(byte[] block) {
        if (!present.isOpen() && ++blocksSinceSurvey % BLOCKS_BETWEEN_CHECKS == 0) {
            PageKind kind = present.kinds().get(0);
            boolean holds = isSpecial(kind)
                    ? kind.suits(block, 0, block.length)
                    : blocksSinceSurvey < BLOCKS_BETWEEN_SURVEYS
                            && specialKindsFor(block).size() <= suited.size();
            present = holds ? present : open;
        }
        return present;
    }

    /** The plan for a block, now that its literals are known. */
    VolumePlan revise(VolumePlan plan, SplitBlock block) {
        return noise.kinds().get(0).suits(block.literals(), 0, block.literals().length) ? noise : plan;
    }

    boolean isNoise(VolumePlan plan) {
        return plan.kinds().equals(noise.kinds());
    }

    /** The plan for blocks that were taken under the open one; or two, if only coding them both ways can tell. */
    List<VolumePlan> survey(List<SplitBlock> blocks) throws IOException {
        List<byte[]> pieces = new ArrayList<>();
        int length = 0;
        for (SplitBlock block : blocks) {
            pieces.add(block.literals());
            length += block.literals().length;
        }
        if (length <= SMALL_PAGE_BYTES) {
            return List.of(open.by(allKindsFor(VolumeJob.joined(pieces))));
        }
        byte[] sample = KindTrial.sample(pieces, length);
        suited = specialKindsFor(sample);
        List<PageKind> tried = new ArrayList<>(generalKinds(Math.min(length, open.pageBytes())));
        tried.addAll(suited);
        if (tried.size() == 1) {
            return List.of(open.by(tried));
        }
        return choose(new KindTrial(tried, sample, level, budget), blocks, pieces, length, sample);
    }

    /** Has the next blocks follow a plan. */
    void settle(VolumePlan plan) {
        present = plan;
        blocksSinceSurvey = 0;
        surveyed = true;
    }

    private List<VolumePlan> choose(
            KindTrial trial, List<SplitBlock> blocks, List<byte[]> pieces, int length, byte[] sample) {
        RepeatDistances repeats = new RepeatDistances(pieces, length, SHORT_REPEAT);
        double usualBits = trial.byteBits(usual) * PHRASE_GROWTH;
        PageKind matcher = lz;
        PageKind special = null;
        for (PageKind kind : suited) {
            if (findsRepeats(kind)) {
                matcher = trial.byteBits(kind) < trial.byteBits(matcher) ? kind : matcher;
            } else if (special == null || trial.byteBits(kind) < trial.byteBits(special)) {
                special = kind;
            }
        }
        double matcherBits = trial.byteBits(matcher);
        VolumePlan plan = usualBits <= matcherBits * (length > LONG_TEXT_BYTES ? PHRASE_ALLOWANCE : 1)
                ? open.by(List.of(usual))
                : open.by(List.of(matcher)).within(largestPage(matcher));
        double bits = Math.min(usualBits, matcherBits) * repeats.costAsPages(pages(plan, blocks));
        VolumePlan whole =
                new VolumePlan(List.of(matcher), open.copyEffort(), largestPage(matcher), Double.MAX_VALUE, false);
        double wholeBits = matcherBits * repeats.costAsPages(pages(whole, blocks));
        if (level >= 5 && wholeBits * SMALL_PAGE_ALLOWANCE < bits) {
            plan = whole;
            bits = wholeBits * SMALL_PAGE_ALLOWANCE;
        }
        plan = withRivals(plan, trial, blocks, length);
        if (special == null
                || trial.byteBits(special) >= Math.min(usualBits * SPECIAL_MARGIN, matcherBits * MATCHER_HANDICAP)) {
            return List.of(plan);
        }
        VolumePlan own = planOf(special, sample, new CopyEffort(8, 0, 2048, trial.byteBits(special), true));
        // This overrates what a special kind loses at borders, since its pages share a book.
        double ownBits = trial.byteBits(special) * repeats.costAsPages(pages(own, blocks));
        boolean wins = effort.thorough()
                ? ownBits < CLEAR_WIN * bits
                : level < 5
                        || ownBits < bits * MATCHER_HANDICAP
                        || new RepeatDistances(pieces, length, LONG_REPEAT).costAsPages(pages(own, blocks))
                                < SLIGHT_LOSS;
        if (wins) {
            return List.of(withRivals(own, trial, blocks, length));
        }
        // Much repeats from afar, or there is time, so copies are sought closely.
        own = planOf(special, sample, new CopyEffort(6, 0, 256, trial.byteBits(special), true));
        return surveyed ? List.of(ownBits < bits ? own : plan) : List.of(plan, own);
    }

    /** A sample cannot settle a close contest. The rivals are those that might win, as far as the level has time for. */
    private VolumePlan withRivals(VolumePlan plan, KindTrial trial, List<SplitBlock> blocks, int length) {
        PageKind first = plan.kinds().get(0);
        int pages = pages(plan, blocks);
        boolean hasTime = effort.thorough() || length <= 4 * SMALL_PAGE_BYTES;
        if (level < 5 || (!hasTime && (surveyed || pages == 1 || isSpecial(first)))) {
            return plan;
        }
        List<PageKind> rivals = new ArrayList<>(plan.kinds());
        List<PageKind> others = new ArrayList<>(generalKinds(length / pages));
        others.addAll(hasTime ? suited : List.of());
        for (PageKind kind : others) {
            if (!kind.equals(usual) && !effort.thorough() && length > LONG_TEXT_BYTES) {
                continue;
            }
            double within = effort.thorough() ? 1.35 : kind.equals(usual) ? 1.15 : 1.05;
            if (!kind.equals(first) && trial.byteBits(kind) < within * trial.byteBits(first)) {
                rivals.add(kind);
            }
        }
        return plan.by(rivals);
    }

    /** The kinds that are to code a page, each in turn. */
    List<PageKind> contestants(VolumePlan plan, byte[] literals) {
        PageKind first = plan.kinds().get(0);
        if (isNoise(plan)) {
            return List.of();
        }
        boolean holds = !isSpecial(first) || first.suits(literals, 0, literals.length);
        List<PageKind> all = holds ? new ArrayList<>(plan.kinds()) : allKindsFor(literals);
        for (int index = all.size() - 1; index > 0; index--) {
            if (!all.get(index).equals(usual) && literals.length > largestPage(all.get(index))) {
                all.remove(index);
            }
        }
        return all;
    }

    /** Whether pages of a plan may share a book. */
    boolean sharesBook(List<PageKind> contestants, byte[] literals) {
        return contestants.size() == 1 && literals.length > SMALL_PAGE_BYTES / 4;
    }

    /** What a contestant's size counts as. A special kind is slow on text that is not its own, so a narrow win is not enough. */
    double handicap(PageKind kind) {
        return isSpecial(kind) && !findsRepeats(kind) && !effort.thorough() ? RIVAL_HANDICAP : 1;
    }

    /** Whether a kind has done so much better than a quick parse that no rival need try. */
    boolean isDecisive(PageKind kind, long storedBytes, byte[] literals) throws IOException {
        return isSpecial(kind)
                && !effort.thorough()
                && storedBytes < DECISIVE_SHARE * QuickParser.write(literals).length;
    }

    /** What coding a page takes. */
    long heapBytes(List<PageKind> contestants, int literals, double bits) {
        long most = 0;
        for (PageKind kind : contestants) {
            long forBits = kind.equals(usual) ? (long) (bits * PHRASE_HEAP_PER_BIT) : MODEL_HEAP;
            most = Math.max(most, (long) literals * kind.heapPerByte(level) + forBits);
        }
        return most;
    }

    /** The most literals that a kind can code, with the memory to itself. */
    int largestPage(PageKind kind) {
        return (int) Math.max(0, Math.min(kind.pageBytes(level), (memory - MODEL_HEAP) / kind.heapPerByte(level)));
    }

    private List<PageKind> allKindsFor(byte[] text) {
        if (text.length < LEAST_CONTESTED_BYTES) {
            return new ArrayList<>(List.of(text.length <= ShortKind.MOST_BYTES ? new ShortKind() : usual));
        }
        // A special kind goes first, since it may spare the others.
        List<PageKind> all = specialKindsFor(text);
        all.addAll(generalKinds(text.length));
        return all;
    }

    private List<PageKind> generalKinds(int pageBytes) {
        boolean affordable = largestPage(lz) >= Math.max(SMALL_PAGE_BYTES, pageBytes / 2);
        return effort.recipe() != null && affordable ? List.of(usual, lz) : List.of(usual);
    }

    private List<PageKind> specialKindsFor(byte[] text) {
        List<PageKind> suiting = new ArrayList<>();
        for (int number : kinds.numbers()) {
            PageKind kind = kinds.of(number);
            if (kind != null
                    && isSpecial(kind)
                    && largestPage(kind) >= SMALL_PAGE_BYTES / 2
                    && kind.suits(text, 0, text.length)) {
                suiting.add(kind);
            }
        }
        return suiting;
    }

    /** Whether a kind codes the long repeats in its page as well as copies would. */
    static boolean findsRepeats(PageKind kind) {
        return kind.number() == LzKind.NUMBER || kind.number() == BasesKind.NUMBER;
    }

    private static boolean isSpecial(PageKind kind) {
        return kind.number() > MatchKind.NUMBER && kind.number() != LzKind.NUMBER && kind.number() != ShortKind.NUMBER;
    }

    private static int pages(VolumePlan plan, List<SplitBlock> blocks) {
        double load = 0;
        for (SplitBlock block : blocks) {
            load += plan.load(block);
        }
        return plan.pages(load);
    }

    private VolumePlan planOf(PageKind kind, byte[] sample, CopyEffort copyEffort) {
        int pageBytes = Math.min(pageBytes(kind), kind.pageBytes(level, sample, 0, sample.length));
        return new VolumePlan(List.of(kind), copyEffort, pageBytes, Double.MAX_VALUE, false);
    }

    /** The most literals that a kind can code beside another page. */
    private int pageBytes(PageKind kind) {
        return (int) Math.min(kind.pageBytes(level), memory / 2 / kind.heapPerByte(level));
    }
}
