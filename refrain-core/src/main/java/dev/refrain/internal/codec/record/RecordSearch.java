package dev.refrain.internal.codec.record;

import dev.refrain.internal.Budget;
import dev.refrain.internal.base.regex.Dfa;
import dev.refrain.internal.base.regex.Regex;
import dev.refrain.internal.base.regex.RequiredStrings;
import dev.refrain.internal.codec.kind.PageParts;
import dev.refrain.internal.codec.kind.PageSearch;
import java.io.IOException;
import java.io.UncheckedIOException;

/**
 * Answers a pattern from pages' summaries. Shapes that must match or cannot are counted from the census. Those that depend
 * on their fields are ruled out if they cannot hold what a match needs. Rare lines are decoded and tried.
 */
final class RecordSearch implements PageSearch {
    private static final long DFA_BYTES = 2 << 20;

    private final ShapeMatcher shapes;
    private final Dfa dfa;
    private final RequiredStrings required;
    private final boolean invert;
    private final Budget budget;

    /** The rare lines, or of the common ones those that are listed or all. */
    private enum LineSet {
        RARE,
        LISTED,
        LISTED_OR_FREE
    }

    RecordSearch(Regex regex, boolean invert, Budget budget) {
        shapes = new ShapeMatcher(regex.dfa(DFA_BYTES));
        dfa = regex.dfa(DFA_BYTES);
        required = regex.requiredStrings();
        this.invert = invert;
        this.budget = budget;
    }

    @Override
    public long count(PageParts page) throws IOException {
        Census census = PageLayout.census(page, budget);
        byte[] verdicts = shapes.verdicts(census, PageLayout.bookOf(page));
        long common = countCommon(page, census, verdicts, false);
        if (common == UNKNOWN) {
            return UNKNOWN;
        }
        long open = sum(census, verdicts, true, ShapeMatcher.EITHER);
        if (open == 0 || !mayMatch(page, census, verdicts, LineSet.RARE)) {
            return common + sum(census, verdicts, true, selecting()) + (invert ? open : 0);
        }
        RareLines rare = new RareLines(page, census, budget);
        long count = common;
        for (int i = 0; i < rare.count; i++) {
            count += isSelected(rare, i) ? 1 : 0;
        }
        return count;
    }

    @Override
    public boolean list(PageParts page, Sink sink) throws IOException {
        Census census = PageLayout.census(page, budget);
        byte[] verdicts = shapes.verdicts(census, PageLayout.bookOf(page));
        if (countCommon(page, census, verdicts, true) != 0) {
            return false;
        }
        boolean isOpen = sum(census, verdicts, true, ShapeMatcher.EITHER) > 0;
        if (sum(census, verdicts, true, selecting()) > 0
                || (isOpen && (invert || mayMatch(page, census, verdicts, LineSet.RARE)))) {
            RareLines rare = new RareLines(page, census, budget);
            for (int i = 0; i < rare.count; i++) {
                if (isSelected(rare, i)) {
                    int length = rare.starts[i + 1] - 1 - rare.starts[i];
                    sink.accept(rare.indexes[i], rare.offsets[i], rare.text, rare.starts[i], length);
                }
            }
        }
        return true;
    }

    /** The verdict on a shape whose lines are all selected. */
    private int selecting() {
        return invert ? ShapeMatcher.CAN_FAIL : ShapeMatcher.CAN_MATCH;
    }

    /** The selected lines among those that are not rare; if {@code onlyNone}, it may give up once there are some. */
    private long countCommon(PageParts page, Census census, byte[] verdicts, boolean onlyNone) throws IOException {
        long selected = sum(census, verdicts, false, selecting());
        if (onlyNone && selected > 0) {
            return UNKNOWN;
        }
        long open = sum(census, verdicts, false, ShapeMatcher.EITHER);
        if (open + census.freeLines == 0 || !mayMatch(page, census, verdicts, LineSet.LISTED_OR_FREE)) {
            return selected + (invert ? open + census.freeLines : 0);
        }
        int free = census.freeLines == 0 ? ShapeMatcher.EITHER : shapes.verdictOnFreeLines(census);
        if (free == ShapeMatcher.EITHER || (open > 0 && mayMatch(page, census, verdicts, LineSet.LISTED))) {
            return UNKNOWN;
        }
        return selected + (invert ? open : 0) + (free == selecting() ? census.freeLines : 0);
    }

    /** Whether some of the lines that their shapes leave open may hold what a match needs. */
    private boolean mayMatch(PageParts page, Census census, byte[] verdicts, LineSet lines) throws IOException {
        Vocabulary vocabulary = census.vocabulary;
        boolean[] nodes = new boolean[vocabulary.nodes()];
        for (int shape = 0; shape < verdicts.length; shape++) {
            if (verdicts[shape] == ShapeMatcher.EITHER && census.rare[shape] == (lines == LineSet.RARE)) {
                int node = vocabulary.lastNode(shape);
                for (; node != Vocabulary.START && !nodes[node]; node = vocabulary.parent(node)) {
                    nodes[node] = true;
                }
            }
        }
        FieldFilter filter = new FieldFilter(page, lines == LineSet.RARE, budget);
        try {
            return required.mayMatch(
                    new StringProbe(census, nodes, lines == LineSet.LISTED_OR_FREE && census.freeLines > 0, filter));
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    private static long sum(Census census, byte[] verdicts, boolean rare, int verdict) {
        long lines = 0;
        for (int shape = 0; shape < verdicts.length; shape++) {
            lines += census.rare[shape] == rare && verdicts[shape] == verdict ? census.counts[shape] : 0;
        }
        return lines;
    }

    private boolean isSelected(RareLines rare, int line) {
        return (dfa.run(Dfa.START, rare.text, rare.starts[line], rare.starts[line + 1]) == Dfa.MATCHED) != invert;
    }
}
