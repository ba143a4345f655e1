package dev.refrain.internal.classic.scheme.crush;

import dev.refrain.internal.classic.scheme.phrase.Cover;
import dev.refrain.internal.classic.scheme.phrase.Gain;
import dev.refrain.internal.classic.scheme.phrase.GainScheme;
import dev.refrain.internal.classic.scheme.phrase.RepeatTree;
import dev.refrain.internal.classic.scheme.phrase.Tuning;
import java.io.IOException;

/**
 * CRUSH, from "An approach to phrase selection for offline data compression", Figure 3: Crochemore's refinement finds
 * the repeats, and then the string with the highest {@link Gain} at the leftmost uncovered position becomes a phrase.
 */
public final class CrushScheme extends GainScheme {
    /** The paper's term against short phrases that would cut into longer ones. */
    private static final double DEFAULT_BIAS = 2;

    public CrushScheme() {
        this(DEFAULT_BIAS, Tuning.DEFAULT_LENGTH, 0);
    }

    /** Takes settings within the ranges of {@link Tuning}. */
    public CrushScheme(double bias, int maxLength, int pointerBits) {
        super("crush", bias, maxLength, pointerBits);
    }

    @Override
    protected CrushScheme with(double bias, int maxLength, int pointerBits) {
        return new CrushScheme(bias, maxLength, pointerBits);
    }

    @Override
    protected RepeatTree repeats(byte[] text, int maxLength) throws IOException {
        return Refinement.classes(text, maxLength);
    }

    @Override
    protected void select(RepeatTree tree, Cover cover, Gain gain) throws IOException {
        new LeftmostSelection(tree, cover, gain).run();
    }
}
