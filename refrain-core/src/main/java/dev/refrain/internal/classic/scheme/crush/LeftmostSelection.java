package dev.refrain.internal.classic.scheme.crush;

import dev.refrain.internal.Budget;
import dev.refrain.internal.classic.scheme.phrase.Choice;
import dev.refrain.internal.classic.scheme.phrase.Cover;
import dev.refrain.internal.classic.scheme.phrase.Gain;
import dev.refrain.internal.classic.scheme.phrase.Occurrences;
import dev.refrain.internal.classic.scheme.phrase.RepeatTree;
import java.io.InterruptedIOException;

/**
 * Step 4 of CRUSH. The paper counts the frequency of every string at every position. Here a class's size, or its last
 * count, bounds its gain, and it is counted only when that bound would win. Gains never rise, so lengths once found to
 * gain nothing are never tried again. A tie goes to the longer string.
 */
final class LeftmostSelection {
    private final RepeatTree tree;
    private final Cover cover;
    private final Gain gain;
    private final Occurrences occurrences;
    private final int[] deepest;
    private final int[] frequencyBounds;

    /** Each node's strings up to this length gain nothing. A node that has no others is spent. */
    private final char[] useless;

    /** An ancestor of each node, with only spent nodes in between. */
    private final int[] above;

    LeftmostSelection(RepeatTree tree, Cover cover, Gain gain) {
        this.tree = tree;
        this.cover = cover;
        this.gain = gain;
        occurrences = new Occurrences(tree, cover);
        deepest = tree.deepestNodes();
        frequencyBounds = new int[tree.nodes()];
        useless = new char[tree.nodes()];
        above = new int[tree.nodes()];
        for (int node = 0; node < tree.nodes(); node++) {
            frequencyBounds[node] = tree.frequencyBound(node);
            useless[node] = (char) (tree.shortest(node) - 1);
            above[node] = tree.parent(node);
        }
    }

    void run() throws InterruptedIOException {
        for (int position = 0; position < tree.textLength(); position++) {
            int free = cover.free(position, tree.longest(deepest[position]));
            if (free >= 2) {
                Budget.checkInterrupt();
                chooseAt(position, free);
            }
            cover.skip(position);
        }
    }

    private void chooseAt(int position, int free) {
        Choice best = Choice.NONE;
        int bestNode = RepeatTree.ROOT;
        for (int node = unspent(deepest[position]); node != RepeatTree.ROOT; node = unspent(above[node])) {
            int shortest = useless[node] + 1;
            int longest = Math.min(free, tree.longest(node));
            if (shortest <= longest && best.losesTo(gain.of(frequencyBounds[node], longest), longest)) {
                occurrences.loadUncovered(node, shortest);
                frequencyBounds[node] = occurrences.count(shortest);
                Choice choice = occurrences.best(gain, shortest, longest);
                if (!choice.exists()) {
                    useless[node] = (char) longest;
                } else if (best.losesTo(choice.score(), choice.length())) {
                    best = choice;
                    bestNode = node;
                }
            }
        }
        if (best.exists()) {
            occurrences.loadUncovered(bestNode, best.length());
            occurrences.choose(best.length());
        }
    }

    /** The node itself or its nearest ancestor that is not spent, shortening the way there for the next time. */
    private int unspent(int node) {
        int found = node;
        while (found != RepeatTree.ROOT && isSpent(found)) {
            found = above[found];
        }
        while (node != found) {
            int next = above[node];
            above[node] = found;
            node = next;
        }
        return found;
    }

    private boolean isSpent(int node) {
        return useless[node] >= tree.longest(node) || gain.of(frequencyBounds[node], tree.longest(node)) <= 0;
    }
}
