package dev.refrain.internal.classic.scheme.phrase;

import dev.refrain.internal.Budget;
import java.io.IOException;

/**
 * Chooses the best string of the whole text, covers it, and repeats. Ties go to the longer string, then to the one that
 * occurs first in the text.
 *
 * <p>Scores are updated lazily. Each node of the tree waits in a heap under a score that was once an upper bound, and
 * so still is. Only the top node is scored afresh, and is chosen if it stays on top.
 */
public final class GreedySelection {
    /** Finds a node's best string as the cover now stands. */
    public interface Judge {
        Choice best(int node);
    }

    private final RepeatTree tree;
    private final double[] scores;
    private final char[] lengths;
    private final int[] nodes;
    private int size;

    /** Queues every node that could have a positive score. */
    public GreedySelection(RepeatTree tree, Score score) {
        this.tree = tree;
        scores = new double[tree.nodes()];
        lengths = new char[tree.nodes()];
        nodes = new int[tree.nodes()];
        for (int node = 0; node < tree.nodes(); node++) {
            double bound = score.of(tree.frequencyBound(node), tree.longest(node));
            if (tree.longest(node) >= 2 && bound > 0) {
                set(size++, bound, tree.longest(node), node);
            }
        }
        for (int slot = size / 2 - 1; slot >= 0; slot--) {
            sink(slot, scores[slot], lengths[slot], nodes[slot]);
        }
    }

    /** Chooses until no string has a positive score. */
    public void run(Occurrences occurrences, Judge judge) throws IOException {
        while (size > 0) {
            Budget.checkInterrupt();
            int node = nodes[0];
            Choice choice = judge.best(node);
            if (!choice.exists()) {
                size--;
                sink(0, scores[size], lengths[size], nodes[size]);
                continue;
            }
            sink(0, choice.score(), choice.length(), node);
            if (nodes[0] == node) {
                occurrences.loadUncovered(node, choice.length());
                occurrences.choose(choice.length());
            }
        }
    }

    private void sink(int slot, double score, int length, int node) {
        while (slot < size / 2) {
            int child = 2 * slot + 1;
            if (child + 1 < size && precedes(child + 1, scores[child], lengths[child], nodes[child])) {
                child++;
            }
            if (!precedes(child, score, length, node)) {
                break;
            }
            set(slot, scores[child], lengths[child], nodes[child]);
            slot = child;
        }
        set(slot, score, length, node);
    }

    private boolean precedes(int slot, double score, int length, int node) {
        if (scores[slot] != score) {
            return scores[slot] > score;
        }
        return lengths[slot] != length ? lengths[slot] > length : tree.first(nodes[slot]) < tree.first(node);
    }

    private void set(int slot, double score, int length, int node) {
        scores[slot] = score;
        lengths[slot] = (char) length;
        nodes[slot] = node;
    }
}
