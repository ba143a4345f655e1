package dev.refrain.internal.scheme.offline;

import dev.refrain.internal.Budget;
import dev.refrain.internal.form.Form;
import dev.refrain.internal.scheme.phrase.Cover;
import dev.refrain.internal.scheme.phrase.Gain;
import dev.refrain.internal.scheme.phrase.GreedySelection;
import dev.refrain.internal.scheme.phrase.Occurrences;
import dev.refrain.internal.scheme.phrase.PhraseScheme;
import dev.refrain.internal.scheme.phrase.RepeatTree;
import dev.refrain.internal.scheme.phrase.Tuning;
import java.io.IOException;

/**
 * Apostolico and Lonardi's OFFLINE, as Figure 2 of the CRUSH paper gives it: the string with the highest {@link Gain}
 * anywhere in the uncovered text becomes a phrase, until none gains.
 */
public final class OfflineScheme extends PhraseScheme {
    private final double bias;
    private final int maxLength;
    private final int pointerBits;

    public OfflineScheme() {
        this(0, Tuning.DEFAULT_LENGTH, 0);
    }

    /** Takes settings within the ranges of {@link Tuning}. */
    public OfflineScheme(double bias, int maxLength, int pointerBits) {
        this.bias = bias;
        this.maxLength = maxLength;
        this.pointerBits = pointerBits;
    }

    @Override
    public OfflineScheme tuned(Tuning tuning) {
        return new OfflineScheme(
                tuning.bias().orElse(bias),
                tuning.maxLength().orElse(maxLength),
                tuning.pointerBits().orElse(pointerBits));
    }

    @Override
    public Form fromBytes(byte[] text, Budget budget) throws IOException {
        Cover cover = select(text);
        budget.requireSize(cover.phrases(), "offline");
        return cover.toForm();
    }

    private Cover select(byte[] text) throws IOException {
        RepeatTree tree = RepeatTree.of(text, maxLength);
        Cover cover = new Cover(text);
        Gain gain = new Gain(text, bias, pointerBits, cover);
        Occurrences occurrences = new Occurrences(tree, cover);
        new GreedySelection(tree, gain).run(occurrences, node -> {
            occurrences.loadUncovered(node, tree.shortest(node));
            return occurrences.best(gain, tree.shortest(node), tree.longest(node));
        });
        return cover;
    }
}
