package dev.refrain.internal.codec.paged;

import dev.refrain.internal.Budget;
import dev.refrain.internal.codec.copy.CopyEffort;
import dev.refrain.internal.codec.copy.CopyFinder;
import dev.refrain.internal.codec.copy.SplitBlock;
import dev.refrain.internal.codec.kind.PageKind;
import dev.refrain.internal.codec.kind.PageKinds;
import dev.refrain.internal.codec.lz.LzKind;
import dev.refrain.internal.codec.match.QuickParser;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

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

    /** With up to this many, the middle levels have time for rivals and for slow kinds. */
    private static final int SHORT_TEXT_BYTES = 4 << 20;

    /** With more than this many, the middle levels have no time for a rival. */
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

    /** Below the high levels, a long text goes to a special kind only if at most this share is slow for that. */
    private static final double MOST_SLOW_SHARE = 0.25;

    /** A plan is given up at this share of a short stretch, in which less has come before. */
    private static final double UNBEARABLE_SLOW_SHARE = 0.45;

    private static final double SCOUTED_SLOW_SHARE = 0.1;
    private static final int MOST_SCOUTED_RATIO = 25;
    private static final int CHECKED_BYTES = 1 << 17;

    private final PageKinds kinds;
    private final int level;
    private final Budget budget;
    private final PhraseEffort effort;
    private final long memory;
    /** Phrases, or at the quickest level matches. */
    private final PageKind usual;

    private final PageKind quick = new MatchKind();
    private final PageKind lz = new LzKind();
    private final VolumePlan open;

    /** The open plan for an archive that starts with what looks like records, among which few copies are worth having. */
    private final VolumePlan scouting;

    private final VolumePlan noise;
    private VolumePlan present;
    private List<PageKind> suited = List.of();
    private int blocksSinceSurvey;
    private boolean surveyed;

    /** How copies have been sought under the open plans since the last survey. */
    private boolean soughtSparsely;

    private boolean soughtClosely;

    KindChooser(PageKinds kinds, int level, Budget budget) {
        this.kinds = kinds;
        this.level = level;
        this.budget = budget;
        this.effort = PhraseEffort.of(level);
        this.memory = budget.planned(Budget.Share.CODING);
        this.usual = effort.recipe() == null ? quick : new PhraseKind();
        long pageBits = Math.min(effort.pageBits(), memory / 2 / PHRASE_HEAP_PER_BIT);
        open = new VolumePlan(List.of(), effort.copyEffort(), pageBytes(usual), (double) pageBits, !effort.thorough());
        scouting = open.seeking(sparseEffort(0));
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

    /** The plan for the next block of text, which may be the first of its archive. */
    VolumePlan plan(byte[] block, boolean isFirst) throws IOException {
        if (isFirst && level >= 5 && !effort.thorough() && looksLikeRecords(block)) {
            present = scouting;
        }
        if (!present.isOpen() && ++blocksSinceSurvey % BLOCKS_BETWEEN_CHECKS == 0) {
            PageKind kind = present.kinds().get(0);
            boolean holds = kind.isSpecial()
                    ? stillSuits(kind, block)
                    : blocksSinceSurvey < BLOCKS_BETWEEN_SURVEYS
                            && quickKindsFor(startOf(block)).size() <= suited.size();
            present = holds ? present : open;
        }
        soughtSparsely |= present.equals(scouting);
        soughtClosely |= present.equals(open);
        return present;
    }

    private boolean looksLikeRecords(byte[] block) throws IOException {
        if (block.length < CopyFinder.BLOCK_BYTES / 2) {
            return false;
        }
        byte[] start = startOf(block);
        List<PageKind> kinds = quickKindsFor(start);
        // Short versions of any text have few new tokens too.
        return kinds.size() == 1
                && !kinds.get(0).findsRepeats()
                && kinds.get(0).slowShare(start, 0, start.length) < SCOUTED_SLOW_SHARE
                && QuickParser.write(start).length > start.length / MOST_SCOUTED_RATIO;
    }

    /** Whether the blocks that wait for a survey have the copies that a plan wants. */
    boolean hasCopiesFor(VolumePlan plan) {
        CopyEffort wanted = plan.copyEffort();
        return soughtSparsely
                ? !soughtClosely && wanted.equals(sparseEffort(wanted.byteBits()))
                : wanted.equals(open.copyEffort());
    }

    private static byte[] startOf(byte[] block) {
        return Arrays.copyOf(block, Math.min(block.length, CHECKED_BYTES));
    }

    private boolean stillSuits(PageKind kind, byte[] block) {
        int checked = Math.min(block.length, CHECKED_BYTES);
        return kind.suits(block, 0, block.length)
                && (effort.thorough() || kind.slowShare(block, 0, checked) <= UNBEARABLE_SLOW_SHARE);
    }

    /** The plan for a block, now that its literals are known. */
    VolumePlan revise(VolumePlan plan, SplitBlock block) {
        if (present.equals(scouting) && 4 * block.copies().copiedBytes() > block.end() - block.start()) {
            // These may be versions, whose edits only a close search gets round.
            present = open;
        }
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
        boolean isShort = level >= 5 && !surveyed && length <= SHORT_TEXT_BYTES;
        suited = isShort ? specialKindsFor(sample) : quickKindsFor(sample);
        List<PageKind> tried = new ArrayList<>(generalKinds(Math.min(length, open.pageBytes())));
        tried.addAll(suited);
        if (tried.size() == 1) {
            return List.of(open.by(tried));
        }
        KindTrial trial = new KindTrial(sample, level, budget);
        VolumePlan obvious = effort.thorough() ? null : obviousPlan(trial, blocks, pieces, length, sample);
        if (obvious != null) {
            return List.of(obvious);
        }
        trial.run(tried);
        return choose(trial, blocks, pieces, length, sample);
    }

    /** Has the next blocks follow a plan. */
    void settle(VolumePlan plan) {
        present = plan;
        blocksSinceSurvey = 0;
        surveyed = true;
        soughtSparsely = false;
        soughtClosely = false;
    }

    /** A special kind's plan, if that is so far ahead of a quick parse that the slower trials would be wasted. */
    private @Nullable VolumePlan obviousPlan(
            KindTrial trial, List<SplitBlock> blocks, List<byte[]> pieces, int length, byte[] sample)
            throws IOException {
        if (suited.size() != 1 || suited.get(0).findsRepeats()) {
            return null;
        }
        PageKind special = suited.get(0);
        trial.run(List.of(special, quick));
        if (trial.byteBits(special) >= DECISIVE_SHARE * trial.byteBits(quick)) {
            return null;
        }
        VolumePlan own = sparsePlanOf(special, sample, trial);
        return losesLittle(own, blocks, pieces, length) ? own : null;
    }

    private VolumePlan sparsePlanOf(PageKind special, byte[] sample, KindTrial trial) {
        return planOf(special, sample, sparseEffort(trial.byteBits(special)));
    }

    private static CopyEffort sparseEffort(double byteBits) {
        return new CopyEffort(8, 0, 2048, byteBits, true);
    }

    private static boolean losesLittle(VolumePlan plan, List<SplitBlock> blocks, List<byte[]> pieces, int length) {
        return new RepeatDistances(pieces, length, LONG_REPEAT).costAsPages(pages(plan, blocks)) < SLIGHT_LOSS;
    }

    private List<VolumePlan> choose(
            KindTrial trial, List<SplitBlock> blocks, List<byte[]> pieces, int length, byte[] sample) {
        RepeatDistances repeats = new RepeatDistances(pieces, length, SHORT_REPEAT);
        double usualBits = trial.byteBits(usual) * PHRASE_GROWTH;
        PageKind matcher = lz;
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
        VolumePlan own = sparsePlanOf(special, sample, trial);
        // This overrates what a special kind loses at borders, since its pages share a book.
        double ownBits = trial.byteBits(special) * repeats.costAsPages(pages(own, blocks));
        boolean wins = effort.thorough()
                ? ownBits < CLEAR_WIN * bits
                : level < 5 || ownBits < bits * MATCHER_HANDICAP || losesLittle(own, blocks, pieces, length);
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
        boolean hasTime = effort.thorough() || length <= SHORT_TEXT_BYTES;
        if (level < 5 || (!hasTime && (surveyed || pages == 1 || first.isSpecial() || length > LONG_TEXT_BYTES))) {
            return plan;
        }
        List<PageKind> rivals = new ArrayList<>(plan.kinds());
        List<PageKind> others = new ArrayList<>(generalKinds(length / pages));
        others.addAll(hasTime ? suited : List.of());
        for (PageKind kind : others) {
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
        boolean holds = !first.isSpecial() || first.suits(literals, 0, literals.length);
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
        return kind.isSpecial() && !kind.findsRepeats() && !effort.thorough() ? RIVAL_HANDICAP : 1;
    }

    /** Whether a kind has done so much better than a quick parse that no rival need try. */
    boolean isDecisive(PageKind kind, long storedBytes, byte[] literals) throws IOException {
        return kind.isSpecial()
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

    /** The special kinds that suit a text, and that the level has time for. */
    private List<PageKind> quickKindsFor(byte[] text) {
        List<PageKind> inTime = new ArrayList<>();
        for (PageKind kind : specialKindsFor(text)) {
            if (effort.thorough() || kind.slowShare(text, 0, text.length) <= MOST_SLOW_SHARE) {
                inTime.add(kind);
            }
        }
        return inTime;
    }

    private List<PageKind> specialKindsFor(byte[] text) {
        List<PageKind> suiting = new ArrayList<>();
        for (int number : kinds.numbers()) {
            PageKind kind = kinds.of(number);
            if (kind != null
                    && kind.isSpecial()
                    && largestPage(kind) >= SMALL_PAGE_BYTES / 2
                    && kind.suits(text, 0, text.length)) {
                suiting.add(kind);
            }
        }
        return suiting;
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
