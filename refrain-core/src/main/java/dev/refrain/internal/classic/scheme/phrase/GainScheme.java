package dev.refrain.internal.classic.scheme.phrase;

import dev.refrain.internal.Budget;
import dev.refrain.internal.classic.form.Form;
import java.io.IOException;

/** A scheme that covers the text with the phrases of highest {@link Gain}. Its kinds differ in where they look first. */
public abstract class GainScheme extends PhraseScheme {
    /** In place of a number of pointer bits: as many as name a position in the text. */
    protected static final int POSITION_BITS = -1;

    private final String name;
    private final double bias;
    private final int maxLength;
    private final int pointerBits;

    /** Takes settings within the ranges of {@link Tuning}. */
    protected GainScheme(String name, double bias, int maxLength, int pointerBits) {
        this.name = name;
        this.bias = bias;
        this.maxLength = maxLength;
        this.pointerBits = pointerBits;
    }

    /** The same scheme with other settings. */
    protected abstract GainScheme with(double bias, int maxLength, int pointerBits);

    /** Finds the repeats of up to {@code maxLength} bytes. */
    protected abstract RepeatTree repeats(byte[] text, int maxLength) throws IOException;

    /** Adds to the cover those that are to be phrases. */
    protected abstract void select(RepeatTree repeats, Cover cover, Gain gain) throws IOException;

    @Override
    public final GainScheme tuned(Tuning tuning) {
        return with(
                tuning.bias().orElse(bias),
                tuning.maxLength().orElse(maxLength),
                tuning.pointerBits().orElse(pointerBits));
    }

    @Override
    public final Form fromBytes(byte[] text, Budget budget) throws IOException {
        Cover cover = cover(text);
        budget.requireSize(cover.phrases(), name);
        return cover.toForm();
    }

    /** Apart from {@link #fromBytes}, so that the tree is garbage before the form is made. */
    private Cover cover(byte[] text) throws IOException {
        RepeatTree repeats = repeats(text, maxLength);
        Cover cover = new Cover(text);
        int positionBits = Integer.SIZE - Integer.numberOfLeadingZeros(text.length);
        select(repeats, cover, new Gain(text, bias, pointerBits == POSITION_BITS ? positionBits : pointerBits, cover));
        return cover;
    }
}
