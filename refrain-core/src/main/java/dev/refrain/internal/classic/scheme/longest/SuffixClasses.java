package dev.refrain.internal.classic.scheme.longest;

import dev.refrain.internal.base.suffix.Lcp;
import dev.refrain.internal.base.suffix.SuffixArray;
import dev.refrain.internal.base.table.BitTree;
import dev.refrain.internal.model.grammar.Ints;
import java.io.IOException;
import java.util.Arrays;

/**
 * A text's positions, in classes that start with the same string of some length. A class is a range of the suffix
 * array, and is named by its first rank. As the length falls, neighbouring classes merge. Each knows how far apart its
 * <i>open</i> positions lie: those at which the string could still be replaced.
 */
final class SuffixClasses {
    private static final int END = 0;

    private final int[] order;
    private final int[] ranks;

    /** For each length, a list of the ranks that share just so much with the rank before. */
    private final int[] firstMerges;

    private final int[] nextMerges;
    private final BitTree starts;
    private final BitTree open;

    // By class: its least and greatest open positions, unless it is stale from one having been closed.
    private final int[] least;
    private final int[] greatest;
    private final BitTree stale;

    /** Starts with every position open and in a class of its own. */
    SuffixClasses(byte[] text) throws IOException {
        order = SuffixArray.of(text);
        nextMerges = Lcp.of(text, order);
        int longest = 0;
        for (int shared : nextMerges) {
            longest = Math.max(longest, Math.min(shared, text.length / 2));
        }
        firstMerges = new int[longest + 1];
        for (int rank = text.length - 1; rank > 0; rank--) {
            int shared = Math.min(nextMerges[rank], longest);
            nextMerges[rank] = firstMerges[shared];
            firstMerges[shared] = rank;
        }
        ranks = new int[text.length];
        starts = new BitTree(text.length + 1);
        open = new BitTree(text.length + 1);
        for (int rank = 0; rank < text.length; rank++) {
            ranks[order[rank]] = rank;
            starts.add(rank);
            open.add(rank);
        }
        // A rank past the last ends every search.
        starts.add(text.length);
        open.add(text.length);
        least = order.clone();
        greatest = order.clone();
        stale = new BitTree(text.length);
    }

    /** No longer string occurs twice without overlap. */
    int longest() {
        return firstMerges.length - 1;
    }

    int classOf(int rank) {
        return starts.floor(rank);
    }

    /** Goes down to the next length, and notes the merged classes that have two open positions or more. */
    void mergeAt(int length, Ints changed) {
        for (int rank = firstMerges[length], noted = -1; rank != END; rank = nextMerges[rank]) {
            int left = classOf(rank - 1);
            refresh(left);
            refresh(rank);
            starts.remove(rank);
            least[left] = Math.min(least[left], least[rank]);
            greatest[left] = Math.max(greatest[left], greatest[rank]);
            if (left != noted && least[left] < greatest[left]) {
                changed.add(left);
                noted = left;
            }
        }
    }

    /** The distance between a class's first and last open positions: 0 or less without two. */
    int spread(int first) {
        refresh(first);
        return greatest[first] - least[first];
    }

    /** In ascending order. */
    int[] openPositions(int first) {
        Ints positions = new Ints();
        for (int rank = open.ceiling(first), end = starts.ceiling(first + 1);
                rank < end;
                rank = open.ceiling(rank + 1)) {
            positions.add(order[rank]);
        }
        int[] sorted = positions.toArray();
        Arrays.sort(sorted);
        return sorted;
    }

    /** Returns the position's class. */
    int reopen(int position) {
        int first = classOf(ranks[position]);
        open.add(ranks[position]);
        least[first] = Math.min(least[first], position);
        greatest[first] = Math.max(greatest[first], position);
        return first;
    }

    void close(int position) {
        int rank = ranks[position];
        if (open.contains(rank)) {
            open.remove(rank);
            stale.add(classOf(rank));
        }
    }

    private void refresh(int first) {
        if (!stale.contains(first)) {
            return;
        }
        stale.remove(first);
        least[first] = order.length;
        greatest[first] = 0;
        for (int rank = open.ceiling(first), end = starts.ceiling(first + 1);
                rank < end;
                rank = open.ceiling(rank + 1)) {
            least[first] = Math.min(least[first], order[rank]);
            greatest[first] = Math.max(greatest[first], order[rank]);
        }
    }
}
