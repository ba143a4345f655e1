package dev.refrain.internal.classic.scheme.esp;

import dev.refrain.LimitExceededException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.equality.levels.LevelPass;
import dev.refrain.internal.equality.levels.LevelSymbols;
import dev.refrain.internal.equality.levels.LocalParser;
import dev.refrain.internal.equality.levels.Tape;
import dev.refrain.internal.equality.levels.Window;
import dev.refrain.internal.model.grammar.Rules;
import java.io.IOException;

/**
 * Edit-sensitive parsing of one text, as {@code docs/internals/esp.md} defines it. The anchors are the starts of metablocks and
 * the places that alphabet reduction picks; every piece between them is parsed left-aligned.
 *
 * <p>A symbol's value is its label. A block of three is kept as its first two, paired, and the complement of its third.
 */
final class EspParser implements LocalParser {
    private static final String WORK = "edit-sensitive parsing";

    /** The rules as they are built, copied on growing, and their new numbers. */
    private static final int RESULT_BYTES_PER_SYMBOL = 32;

    private final LevelSymbols pairs;
    private final AlphabetReduction reduction = new AlphabetReduction();
    private final Budget budget;
    private final boolean binary;
    private final long labelMask;
    private long inputBytes;

    /** The run that {@link #take} reads, and how many of its letters are taken. */
    private int run;

    private long taken;

    /** With {@code binary}, a block of three becomes two rules. */
    EspParser(Budget budget, boolean binary) {
        this(budget, binary, -1);
    }

    /** Keeps only some bits of each rule's label, so that tests can make labels collide. */
    EspParser(Budget budget, boolean binary, long labelMask) {
        this.budget = budget;
        this.pairs = new LevelSymbols(budget);
        this.binary = binary;
        this.labelMask = labelMask;
        for (int symbol = 0; symbol < Rules.FIRST_RULE; symbol++) {
            pairs.setByteValue(symbol, symbol);
        }
    }

    Rules parse(byte[] text) throws IOException {
        inputBytes = text.length;
        return rulesOf(LevelPass.parse(this, text));
    }

    Rules parse(Rules text) throws IOException {
        inputBytes = text.heapBytes();
        checkBudget(2 * inputBytes);
        return rulesOf(LevelPass.parse(this, text)[0]);
    }

    /** Four rounds of reduction, three of recolouring, two for a landmark, less its shift, and one incomplete run. */
    @Override
    public int runsBefore() {
        return 9;
    }

    /** The anchor's run and its landmark, two to tell a landmark, three of recolouring, and one incomplete run. */
    @Override
    public int runsAfter() {
        return 8;
    }

    @Override
    public void beginLevel() {
        pairs.beginLevel();
    }

    @Override
    public void markAnchors(Window window) {
        int gap = 0;
        for (int i = 0; i < window.size(); i++) {
            boolean repetition = window.count(i) > 1;
            // A lone first letter joins the repetition after it.
            window.setAnchor(i, repetition && (i > 1 || gap == 1));
            if (repetition) {
                markGap(window, gap, i);
                gap = i + 1;
            }
        }
        markGap(window, gap, window.size());
    }

    /** A lone letter has no anchor, and so joins the repetition before it. */
    private void markGap(Window window, int from, int to) {
        if (to - from >= AlphabetReduction.MIN_LENGTH) {
            reduction.markAnchors(window, from, to, pairs);
        }
        if (to - from > 1) {
            window.setAnchor(from, true);
        }
    }

    @Override
    public void replace(Window window, int from, int to, Tape next) throws LimitExceededException {
        long letters = 0;
        for (int i = from; i < to; i++) {
            letters += window.count(i);
        }
        run = from;
        taken = 0;
        if (letters == 1) {
            next.addLetter(take(window, 1), 1);
            return;
        }
        boolean odd = (letters & 1) != 0;
        for (long blocks = letters / 2 - (odd ? 1 : 0); blocks > 0; ) {
            long same = Math.max(1, Math.min(blocks, (window.count(run) - taken) / 2));
            next.addLetter(pair(take(window, same), take(window, same)), same);
            blocks -= same;
        }
        if (odd) {
            next.addLetter(triple(pair(take(window, 1), take(window, 1)), take(window, 1)), 1);
        }
    }

    private int take(Window window, long count) {
        int letter = window.letter(run);
        taken += count;
        if (taken == window.count(run)) {
            run++;
            taken = 0;
        }
        return letter;
    }

    private int pair(int first, int second) throws LimitExceededException {
        return pairs.intern(first, second, extend(extend(0, pairs.value(first)), pairs.value(second)));
    }

    private int triple(int firstTwo, int third) throws LimitExceededException {
        return pairs.intern(firstTwo, ~third, extend(pairs.value(firstTwo), pairs.value(third)));
    }

    /** One step of SplitMix64 from the sum. */
    private long extend(long label, long childLabel) {
        long mixed = label + childLabel + 0x9E3779B97F4A7C15L;
        mixed = (mixed ^ mixed >>> 30) * 0xBF58476D1CE4E5B9L;
        mixed = (mixed ^ mixed >>> 27) * 0x94D049BB133111EBL;
        return (mixed ^ mixed >>> 31) & labelMask;
    }

    @Override
    public void checkBudget(long otherBytes) throws IOException {
        int symbols = pairs.symbols() - Rules.FIRST_RULE;
        budget.requireSize(binary ? symbols : symbols / 2, WORK);
        budget.requireMemory(
                inputBytes + otherBytes + pairs.bytesToGrow(), "the unfinished edit-sensitive parse already");
    }

    private Rules rulesOf(int top) throws IOException {
        Rules.Builder rules = new Rules.Builder();
        if (top < Rules.FIRST_RULE) {
            if (top != LevelPass.EMPTY) {
                rules.add(top);
            }
            rules.endRule();
            return rules.build();
        }
        pairs.trim();
        budget.requireMemory(inputBytes + (16L + RESULT_BYTES_PER_SYMBOL) * pairs.symbols(), WORK);
        define(top, new int[pairs.symbols()], rules);
        budget.requireSize(rules.count(), WORK);
        return rules.build();
    }

    /** Numbers rules as a walk from the left completes them. Each of at most 62 levels recurses at most twice. */
    private int define(int symbol, int[] numbers, Rules.Builder rules) {
        if (symbol < Rules.FIRST_RULE) {
            return symbol;
        }
        if (numbers[symbol] == 0) {
            int left = pairs.left(symbol);
            int right = pairs.right(symbol);
            if (right >= 0 || binary) {
                int first = define(left, numbers, rules);
                numbers[symbol] = rules.pair(first, define(right >= 0 ? right : ~right, numbers, rules));
            } else {
                int first = define(pairs.left(left), numbers, rules);
                int second = define(pairs.right(left), numbers, rules);
                int third = define(~right, numbers, rules);
                rules.add(first);
                numbers[symbol] = rules.pair(second, third);
            }
        }
        return numbers[symbol];
    }
}
