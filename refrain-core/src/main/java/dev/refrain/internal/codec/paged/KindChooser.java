package dev.refrain.internal.codec.paged;

import dev.refrain.internal.Budget;
import dev.refrain.internal.codec.copy.CopyEffort;
import dev.refrain.internal.codec.copy.SplitBlock;
import dev.refrain.internal.codec.kind.CodedPage;
import dev.refrain.internal.codec.kind.PageKind;
import dev.refrain.internal.codec.kind.PageKinds;
import dev.refrain.internal.codec.match.MatchTrial;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides how text is stored: a plan for each block before its copies are sought, and then the kind of each page. It
 * looks only at the text, the level and the memory.
 */
final class KindChooser {
    /** A page, and the kind that coded it. */
    record Coded(PageKind kind, CodedPage page) {}

    /** Matches and the special kinds are not tried on a smaller page, where little is to be saved. */
    private static final int LEAST_TRIAL_BYTES = 1 << 14;

    /** A page up to this size is coded by every kind that suits it. */
    private static final int SMALL_PAGE_BYTES = 1 << 20;

    private static final int SAMPLE_BYTES = 1 << 18;
    private static final int BLOCKS_BETWEEN_TRIALS = 8;
    private static final int PHRASE_HEAP_PER_BIT = 12;

    private final PageKinds kinds;
    private final int level;
    private final long pageMemory;
    private final PagePlan general;
    private final PagePlan noise;
    private PagePlan present;
    private long suited;
    private int blocksSinceTrial = BLOCKS_BETWEEN_TRIALS;

    KindChooser(PageKinds kinds, int level, Budget budget) {
        this.kinds = kinds;
        this.level = level;
        this.pageMemory = budget.planned(Budget.Share.CODING) / 2;
        PhraseEffort effort = PhraseEffort.of(level);
        PageKind kind = effort.recipe() == null ? new MatchKind() : new PhraseKind();
        int pageBytes = pageBytes(kind);
        long pageBits = Math.min(effort.pageBits(), pageMemory / PHRASE_HEAP_PER_BIT);
        long heapBytes = (long) pageBytes * kind.heapPerByte(level) + pageBits * PHRASE_HEAP_PER_BIT;
        general = new PagePlan(kind, effort.copyEffort(), pageBytes, (double) pageBits, heapBytes, !effort.thorough());
        noise = planOf(new PlainKind(), effort.copyEffort());
        present = general;
    }

    /** The plan for text that nothing more is known of. */
    PagePlan general() {
        return general;
    }

    /** The plan for the next block of text. */
    PagePlan plan(byte[] block) throws IOException {
        if (++blocksSinceTrial < BLOCKS_BETWEEN_TRIALS || block.length < LEAST_TRIAL_BYTES) {
            return present;
        }
        List<PageKind> specialists = specialistsFor(block);
        long numbers = 0;
        for (PageKind kind : specialists) {
            numbers |= 1L << kind.number();
        }
        if (numbers != suited) {
            suited = numbers;
            blocksSinceTrial = 0;
            present = specialists.isEmpty()
                    ? general
                    : trial(Arrays.copyOf(block, Math.min(block.length, SAMPLE_BYTES)), specialists);
        }
        return present;
    }

    /** The plan for a block, now that its literals are known. */
    PagePlan revise(PagePlan plan, SplitBlock block) {
        return noise.kind().suits(block.literals(), 0, block.literals().length) ? noise : plan;
    }

    /** Whether the first of several pages is to teach the rest a book. */
    boolean sharesBook(byte[] literals) {
        return literals.length > SMALL_PAGE_BYTES;
    }

    /** Codes a page that has no book. Any thread may call it. */
    Coded code(PagePlan plan, byte[] literals) throws IOException {
        Coded best = better(null, noise.kind(), literals);
        if (plan.kind().number() == PlainKind.NUMBER) {
            return best;
        }
        boolean small = literals.length <= SMALL_PAGE_BYTES;
        if (small && literals.length >= LEAST_TRIAL_BYTES) {
            for (PageKind kind : specialistsFor(literals)) {
                best = better(best, kind, literals);
            }
        }
        if (!small && plan.kind().number() != general.kind().number()) {
            return better(best, plan.kind(), literals);
        }
        best = better(best, general.kind(), literals);
        PhraseEffort effort = PhraseEffort.of(level);
        if (effort.recipe() != null && literals.length >= LEAST_TRIAL_BYTES) {
            byte[] matches = MatchTrial.write(literals, (int) best.page().storedBytes(), effort.depth());
            best = better(best, new Coded(new MatchKind(), new CodedPage(List.of(matches), 0)));
        }
        return best;
    }

    private PagePlan trial(byte[] sample, List<PageKind> specialists) throws IOException {
        Coded best = better(null, general.kind(), sample);
        for (PageKind kind : specialists) {
            best = better(best, kind, sample);
        }
        if (best.kind().number() == present.kind().number()) {
            return present;
        }
        if (best.kind().number() == general.kind().number()) {
            return general;
        }
        double byteBits = 8.0 * best.page().storedBytes() / sample.length;
        return planOf(best.kind(), new CopyEffort(8, 0, 2048, byteBits, true));
    }

    private List<PageKind> specialistsFor(byte[] text) {
        List<PageKind> suiting = new ArrayList<>();
        for (int number : kinds.numbers()) {
            PageKind kind = number > MatchKind.NUMBER ? kinds.of(number) : null;
            if (kind != null && kind.suits(text, 0, text.length)) {
                suiting.add(kind);
            }
        }
        return suiting;
    }

    private PagePlan planOf(PageKind kind, CopyEffort effort) {
        int pageBytes = pageBytes(kind);
        return new PagePlan(
                kind, effort, pageBytes, Double.MAX_VALUE, (long) pageBytes * kind.heapPerByte(level), false);
    }

    private int pageBytes(PageKind kind) {
        return (int) Math.min(kind.pageBytes(level), pageMemory / kind.heapPerByte(level));
    }

    private Coded better(@Nullable Coded best, PageKind kind, byte[] text) throws IOException {
        return better(best, new Coded(kind, kind.encode(text, null, level)));
    }

    private static Coded better(@Nullable Coded best, Coded rival) {
        return best == null || rival.page().storedBytes() < best.page().storedBytes() ? rival : best;
    }
}
