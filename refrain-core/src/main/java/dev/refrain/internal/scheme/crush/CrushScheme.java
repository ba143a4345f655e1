package dev.refrain.internal.scheme.crush;

import dev.refrain.internal.Budget;
import dev.refrain.internal.form.Form;
import dev.refrain.internal.scheme.phrase.Cover;
import dev.refrain.internal.scheme.phrase.Gain;
import dev.refrain.internal.scheme.phrase.PhraseScheme;
import dev.refrain.internal.scheme.phrase.RepeatTree;
import dev.refrain.internal.scheme.phrase.Tuning;
import java.io.IOException;

/**
 * CRUSH, from "An approach to phrase selection for offline data compression", Figure 3: Crochemore's refinement finds
 * the repeats, and then the string with the highest {@link Gain} at the leftmost uncovered position becomes a phrase.
 */
public final class CrushScheme extends PhraseScheme {
    /** The paper's term against short phrases that would cut into longer ones. */
    private static final double DEFAULT_BIAS = 2;

    private final double bias;
    private final int maxLength;
    private final int pointerBits;

    public CrushScheme() {
        this(DEFAULT_BIAS, Tuning.DEFAULT_LENGTH, 0);
    }

    /** Takes settings within the ranges of {@link Tuning}. */
    public CrushScheme(double bias, int maxLength, int pointerBits) {
        this.bias = bias;
        this.maxLength = maxLength;
        this.pointerBits = pointerBits;
    }

    @Override
    public CrushScheme tuned(Tuning tuning) {
        return new CrushScheme(
                tuning.bias().orElse(bias),
                tuning.maxLength().orElse(maxLength),
                tuning.pointerBits().orElse(pointerBits));
    }

    @Override
    public Form fromBytes(byte[] text, Budget budget) throws IOException {
        Cover cover = select(text);
        budget.requireSize(cover.phrases(), "crush");
        return cover.toForm();
    }

    private Cover select(byte[] text) throws IOException {
        RepeatTree tree = Refinement.classes(text, maxLength);
        Cover cover = new Cover(text);
        new LeftmostSelection(tree, cover, new Gain(text, bias, pointerBits, cover)).run();
        return cover;
    }
}
