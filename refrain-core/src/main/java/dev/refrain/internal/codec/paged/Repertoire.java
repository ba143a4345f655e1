package dev.refrain.internal.codec.paged;

import dev.refrain.internal.Budget;
import dev.refrain.internal.codec.copy.CopyEffort;
import dev.refrain.internal.codec.kind.PageKind;
import dev.refrain.internal.codec.kind.PageKinds;
import dev.refrain.internal.codec.lz.LzKind;
import dev.refrain.internal.codec.match.QuickParser;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The kinds of page that a level and a memory limit allow, and what each may be given. Immutable. */
final class Repertoire {
    /** Literals up to this many are not surveyed, but coded by every kind that suits them. */
    static final int SMALL_PAGE_BYTES = 1 << 20;

    /** Fewer than this many go to the first kind alone, since little is to be saved. */
    private static final int LEAST_CONTESTED_BYTES = 1 << 12;

    private static final int PHRASE_HEAP_PER_BIT = 12;

    /** What the models of a kind take, whatever the size of its page. */
    private static final int MODEL_HEAP = 6 << 20;

    private static final double RIVAL_HANDICAP = 1.04;

    /** The general kinds seldom come to less than this share of a quick parse, and xz hardly ever. */
    static final double DECISIVE_SHARE = 0.55;

    /** Below the high levels, a long text goes to a special kind only if at most this share is slow for that. */
    private static final double MOST_SLOW_SHARE = 0.25;

    /** xz seldom comes to less than this share of a quick parse, so phrases that do are good enough. */
    private static final double SAFE_SHARE = 0.81;

    /** Up to this many literals, a second kind takes too little time to be worth sparing. */
    private static final int ALWAYS_CONTESTED_BYTES = 1 << 18;

    /** A quick parse shrinks prose by less than this, and tables by more. */
    private static final int MOST_PROSE_RATIO = 5;

    final int level;
    final Budget budget;
    final PhraseEffort effort;

    /** Phrases, or at the quickest level matches. */
    final PageKind usual;

    final PageKind quick = new MatchKind();
    final PageKind lz = new LzKind();

    /** The plan for text that nothing more is known of. */
    final VolumePlan open;

    final VolumePlan noise;
    private final PageKinds kinds;
    private final long memory;

    Repertoire(PageKinds kinds, int level, Budget budget) {
        this.kinds = kinds;
        this.level = level;
        this.budget = budget;
        this.effort = PhraseEffort.of(level);
        this.memory = budget.planned(Budget.Share.CODING);
        this.usual = effort.recipe() == null ? quick : new PhraseKind();
        long pageBits = Math.min(effort.pageBits(), memory / 2 / PHRASE_HEAP_PER_BIT);
        open = new VolumePlan(List.of(), effort.copyEffort(), pageBytes(usual), (double) pageBits, !effort.thorough());
        noise = planOf(new PlainKind(), new byte[0], effort.copyEffort());
    }

    boolean isNoise(VolumePlan plan) {
        return plan.kinds().equals(noise.kinds());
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

    /** Whether one of the contestants has done so much better than a quick parse that those after it need not try. */
    boolean isDecisive(PageKind kind, List<PageKind> contestants, long storedBytes, byte[] literals)
            throws IOException {
        if (effort.thorough()) {
            return false;
        }
        if (kind.isSpecial()) {
            return storedBytes < DECISIVE_SHARE * QuickParser.write(literals).length;
        }
        boolean onlyLzIsLeft =
                contestants.subList(contestants.size() - 2, contestants.size()).equals(List.of(kind, lz));
        if (!onlyLzIsLeft || literals.length <= ALWAYS_CONTESTED_BYTES) {
            return false;
        }
        int quickBytes = QuickParser.write(literals).length;
        // On a table in fixed columns lz wins by far all the same, which only a survey has ruled out.
        boolean isNoTable = literals.length > 2 * SMALL_PAGE_BYTES || quickBytes > literals.length / MOST_PROSE_RATIO;
        return isNoTable && storedBytes < SAFE_SHARE * quickBytes;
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

    List<PageKind> allKindsFor(byte[] text) {
        if (text.length < LEAST_CONTESTED_BYTES) {
            return new ArrayList<>(List.of(text.length <= ShortKind.MOST_BYTES ? new ShortKind() : usual));
        }
        // A special kind goes first, since it may spare the others.
        List<PageKind> all = specialKindsFor(text);
        all.addAll(generalKinds(text.length));
        return all;
    }

    /** As {@link #allKindsFor}, but without the slow ones where the level allows. */
    List<PageKind> likeliestKindsFor(byte[] text) {
        if (effort.thorough() || text.length <= ALWAYS_CONTESTED_BYTES) {
            return allKindsFor(text);
        }
        List<PageKind> likeliest = quickKindsFor(text);
        likeliest.add(likeliest.isEmpty() ? usual : quick);
        return likeliest;
    }

    List<PageKind> generalKinds(int pageBytes) {
        boolean affordable = largestPage(lz) >= Math.max(SMALL_PAGE_BYTES, pageBytes / 2);
        return effort.recipe() != null && affordable ? List.of(usual, lz) : List.of(usual);
    }

    /** The special kinds that suit a text, and that the level has time for. */
    List<PageKind> quickKindsFor(byte[] text) {
        List<PageKind> inTime = new ArrayList<>();
        for (PageKind kind : specialKindsFor(text)) {
            if (effort.thorough() || kind.slowShare(text, 0, text.length) <= MOST_SLOW_SHARE) {
                inTime.add(kind);
            }
        }
        return inTime;
    }

    List<PageKind> specialKindsFor(byte[] text) {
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

    VolumePlan planOf(PageKind kind, byte[] sample, CopyEffort copyEffort) {
        int pageBytes = Math.min(pageBytes(kind), kind.pageBytes(level, sample, 0, sample.length));
        return new VolumePlan(List.of(kind), copyEffort, pageBytes, Double.MAX_VALUE, false);
    }

    /** The most literals that a kind can code beside another page. */
    private int pageBytes(PageKind kind) {
        return (int) Math.min(kind.pageBytes(level), memory / 2 / kind.heapPerByte(level));
    }
}
