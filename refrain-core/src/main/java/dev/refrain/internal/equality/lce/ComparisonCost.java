package dev.refrain.internal.equality.lce;

import dev.refrain.internal.Budget;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.grammar.Page;
import java.io.IOException;
import java.util.IdentityHashMap;

/**
 * Weighs parsing two texts against reading them, in units of about a nanosecond. It stops as soon as parsing costs
 * more, so on an ordinary text it sees only a small part of the grammar.
 */
final class ComparisonCost {
    private static final double READ_BYTE = 0.25;
    private static final double READ_LEAF = 30;
    private static final double PARSE_BYTE = 50;
    private static final double PARSE_NODE = 2000;
    private static final int HEAP_BYTES_PER_NODE = 96;

    private final Budget budget;
    private final double readBytes;
    private final IdentityHashMap<Grammar, Long> leafCounts = new IdentityHashMap<>();
    private final IdentityHashMap<Grammar.Source, Long> volumeLeafCounts = new IdentityHashMap<>();
    private final IdentityHashMap<Page, Long> pageBytes = new IdentityHashMap<>();
    private long mostLeaves;
    private double parsing;

    /** Final once set: a part that was skipped may hold a view, which cannot be parsed. */
    private boolean skipped;

    private ComparisonCost(double bytes, Budget budget) {
        this.budget = budget;
        this.readBytes = READ_BYTE * bytes;
    }

    static boolean favoursParsing(Grammar a, Grammar b, Budget budget) throws IOException {
        ComparisonCost cost = new ComparisonCost((double) a.length() + (double) b.length(), budget);
        cost.leaves(a);
        cost.leaves(b);
        return cost.parsingIsCheaper();
    }

    private boolean parsingIsCheaper() {
        return !skipped && parsing < readBytes + READ_LEAF * (double) mostLeaves;
    }

    /** The leaves that reading a text passes. */
    private long leaves(Grammar text) throws IOException {
        Long known = leafCounts.get(text);
        if (known != null) {
            return known;
        }
        if (!parsingIsCheaper()) {
            skipped = true;
            return 0;
        }
        long leaves = 1;
        if (text instanceof Grammar.Pair pair) {
            leaves = leaves(pair.left()) + leaves(pair.right());
        } else if (text instanceof Grammar.Deferred deferred) {
            leaves = Math.min(text.length(), leavesOfVolume(deferred.source()));
        } else if (text instanceof Grammar.Slice slice) {
            addSlice(slice);
        }
        parsing += PARSE_NODE;
        mostLeaves = Math.max(mostLeaves, leaves);
        leafCounts.put(text, leaves);
        budget.requireMemory((long) HEAP_BYTES_PER_NODE * leafCounts.size(), "comparing the grammars");
        return leaves;
    }

    private long leavesOfVolume(Grammar.Source source) throws IOException {
        Long leaves = volumeLeafCounts.get(source);
        if (leaves == null) {
            leaves = leaves(source.open());
            volumeLeafCounts.put(source, leaves);
        }
        return leaves;
    }

    /** Slices of one page share its content, however many they are. A view has no rules to parse. */
    private void addSlice(Grammar.Slice slice) {
        long before = pageBytes.getOrDefault(slice.page(), 0L);
        long after = Math.min(slice.page().length(), before + slice.length());
        pageBytes.put(slice.page(), after);
        parsing += slice.page().isView() ? Double.POSITIVE_INFINITY : PARSE_BYTE * (double) (after - before);
    }
}
