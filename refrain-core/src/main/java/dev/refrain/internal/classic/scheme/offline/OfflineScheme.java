package dev.refrain.internal.classic.scheme.offline;

import dev.refrain.internal.classic.scheme.phrase.Cover;
import dev.refrain.internal.classic.scheme.phrase.Gain;
import dev.refrain.internal.classic.scheme.phrase.GainScheme;
import dev.refrain.internal.classic.scheme.phrase.GreedySelection;
import dev.refrain.internal.classic.scheme.phrase.Occurrences;
import dev.refrain.internal.classic.scheme.phrase.RepeatTree;
import dev.refrain.internal.classic.scheme.phrase.Tuning;
import java.io.IOException;

/**
 * Apostolico and Lonardi's OFFLINE, as Figure 2 of the CRUSH paper gives it: the string with the highest {@link Gain}
 * anywhere in the uncovered text becomes a phrase, until none gains.
 *
 * <p>By default a pointer costs at least as much as a position in the text. Were the first pointers nearly free, short
 * phrases would come first and cut up every long repeat, and a doubled file would not shrink as the paper finds.
 */
public final class OfflineScheme extends GainScheme {
    public OfflineScheme() {
        this(0, Tuning.DEFAULT_LENGTH, POSITION_BITS);
    }

    /** Takes settings within the ranges of {@link Tuning}. */
    public OfflineScheme(double bias, int maxLength, int pointerBits) {
        super("offline", bias, maxLength, pointerBits);
    }

    @Override
    protected OfflineScheme with(double bias, int maxLength, int pointerBits) {
        return new OfflineScheme(bias, maxLength, pointerBits);
    }

    @Override
    protected RepeatTree repeats(byte[] text, int maxLength) throws IOException {
        return RepeatTree.of(text, maxLength);
    }

    @Override
    protected void select(RepeatTree tree, Cover cover, Gain gain) throws IOException {
        Occurrences occurrences = new Occurrences(tree, cover);
        new GreedySelection(tree, gain).run(occurrences, node -> {
            occurrences.loadUncovered(node, tree.shortest(node));
            return occurrences.best(gain, tree.shortest(node), tree.longest(node));
        });
    }
}
